import { sum } from "../../numerics/statistics.ts";
import type { IndexCorrelations } from "./pricer.ts";

/** The second shock is that of the sum of this many forward indices after the one that fixes. */
const SPAN = 10;
/** A variance under this is rounding. */
const NOTHING = 1e-12;

/** Where a path keeps the free normal of one maturity in one year. Year 0 holds the common factor of year `maturity`. */
const placeOf = (maturity: number, year: number) => (maturity * (maturity + 1)) / 2 + year;

/**
 * E_g: what the rate leaves of a year's shock to the forward index that fixes g years later. Its covariance,
 * ρ∞ − ρ² + (1 − ρ∞)·e^(−βg), is that of a common factor plus a Markov chain along the maturities, and is kept at full
 * rank, since year-on-year volatility comes from the gaps between neighbours. Two directions are the model's shocks:
 * E_0, and what that leaves of E_1 + … + E_10. The rest is drawn given those two.
 */
export class IndexShocks {
  /** 1 if all forward indices move as one. */
  readonly shocks: 1 | 2;
  private readonly common: number;
  private readonly chain: number;
  private readonly decay: number;
  /** The second shock is (E_1 + … + E_10 − slope·E_0)/deviation. */
  private readonly slope: number;
  private readonly deviation: number;
  /** By g: the regression of E_g on E_0 and on the second shock. */
  private readonly onFirst: Float64Array;
  private readonly onSecond: Float64Array;
  private readonly free: Float64Array;

  /** For g up to `longest`. */
  constructor({ rho_infinity, beta, rho_nominal_index }: IndexCorrelations, longest: number) {
    this.common = Math.max(rho_infinity - rho_nominal_index ** 2, 0);
    this.chain = 1 - rho_infinity;
    this.decay = Math.exp(-beta);
    const covariance = (gap: number) => this.common + this.chain * this.decay ** Math.abs(gap);
    const span = Array.from({ length: SPAN }, (_, i) => i + 1);
    const withSum = (gap: number) => sum(span.map((other) => covariance(other - gap)));
    const onFirst = (gap: number) => (covariance(0) > 0 ? covariance(gap) / covariance(0) : 0);
    this.slope = sum(span.map(onFirst));
    const left = sum(span.map(withSum)) - this.slope * withSum(0);
    this.shocks = left > NOTHING ? 2 : 1;
    this.deviation = left > NOTHING ? Math.sqrt(left) : Number.POSITIVE_INFINITY;
    this.free = new Float64Array(Math.max(longest, SPAN) + 1);
    this.onFirst = this.free.map((_, gap) => onFirst(gap));
    this.onSecond = this.onFirst.map((first, gap) => (withSum(gap) - first * withSum(0)) / this.deviation);
  }

  /** The free normals that a path needs, for years up to `horizon` and maturities up to `last`. */
  freeNormals(horizon: number, last: number): number {
    return this.shocks === 1 ? 0 : placeOf(Math.max(last, horizon + SPAN) + 1, 0);
  }

  /** Adds E of `year` to the sums of maturities from `year` on. It is a free draw, whose two directions are then replaced. */
  addInner(year: number, first: number, second: number, normals: Float64Array, sums: Float64Array): void {
    const { free, onFirst, onSecond, decay } = this;
    const gaps = sums.length - year;
    let total = 0;
    if (this.shocks === 2) {
      const common = Math.sqrt(this.common) * normals[placeOf(year, 0)];
      const fresh = Math.sqrt(this.chain * (1 - decay * decay));
      for (let gap = 0, chain = 0; gap < gaps || gap <= SPAN; gap++) {
        const normal = normals[placeOf(year + gap, year)];
        chain = gap === 0 ? Math.sqrt(this.chain) * normal : decay * chain + fresh * normal;
        free[gap] = common + chain;
        if (gap > 0 && gap <= SPAN) total += free[gap];
      }
    }
    const firstGap = first - free[0];
    const secondGap = second - (total - this.slope * free[0]) / this.deviation;
    for (let gap = 0; gap < gaps; gap++)
      sums[year + gap] += free[gap] + onFirst[gap] * firstGap + onSecond[gap] * secondGap;
  }

  /** E_g of a real-world year, which has only the two shocks: they are scaled up to its whole variance. */
  outer(gap: number, first: number, second: number): number {
    const whole = Math.sqrt(this.common + this.chain);
    const [p, q] = [this.onFirst[gap], this.onSecond[gap]];
    const explained = Math.hypot(p * whole, q);
    return whole * (explained > 0 ? (p * first + q * second) / explained : second);
  }
}
