import { inverseNormal, normalDensity } from "../../numerics/normal.ts";
import { QuantileTable } from "../../numerics/quantile-table.ts";

/** The table ends where the density has fallen by e^(−DEPTH): past a normal score of 12. */
const DEPTH = 80;

/** Nodes and weights for ∫₀^∞ of what decays like e^(−u): the trapezium rule after u = exp(t − e^(−t)). */
const RULE = Array.from({ length: 97 }, (_, i) => {
  const t = i / 12 - 3.75;
  const node = Math.exp(t - Math.exp(-t));
  return { node, weight: (node * (1 + Math.exp(-t))) / 12 };
});

/** Student's law, as t/√ν by normal score and back. It is tabulated for x = asinh(t/√ν), whose density is cosh(x)^(−ν). */
export class StudentRanks {
  private readonly table: QuantileTable;

  constructor(freedom: number) {
    const height = (x: number) => Math.cosh(x) ** -freedom;
    const tail = (x: number) => {
      const scale = 1 / (Math.sqrt(freedom) + (freedom - Math.sqrt(freedom)) * Math.tanh(x));
      return scale * RULE.reduce((sum, { node, weight }) => sum + weight * height(x + scale * node), 0);
    };
    const whole = 2 * tail(0);
    const rankOf = (value: number) => {
      const score = -inverseNormal(tail(value) / whole);
      return { value, score, slope: (normalDensity(score) * whole) / height(value), noise: 1e-14 };
    };
    this.table = new QuantileTable(rankOf, 0, Math.acosh(Math.exp(DEPTH / freedom)));
  }

  ratioAt(score: number): number {
    return Math.sign(score) * Math.sinh(this.table.valueAt(Math.abs(score)));
  }

  scoreAt(ratio: number): number {
    return Math.sign(ratio) * this.table.scoreAt(Math.asinh(Math.abs(ratio)));
  }
}
