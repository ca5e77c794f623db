// Smith-Wilson as EIOPA applies it: P(t) = e^(−ωt)·(1 + Σ_u H(t,u)·Qb_u), with ω = ln(1 + UFR).

import { solveLinear } from "../numerics/linear-system.ts";
import { CURVE_YEARS, type LiquidRate } from "./liquid-rates.ts";

export interface SmithWilson {
  readonly ufr: number;
  readonly alpha: number;
  /** The calibration vector: Qb at each date u on which an instrument pays. */
  readonly vector: readonly { readonly maturity: number; readonly qb: number }[];
}

const LEAST_ALPHA = 0.05;
const TOLERANCE = 1e-4;

/** H(t,u) = α·min(t,u) − e^(−α·max(t,u))·sinh(α·min(t,u)) */
function wilson(alpha: number, t: number, u: number): number {
  return alpha * Math.min(t, u) + (Math.exp(-alpha * (t + u)) - Math.exp(-alpha * Math.abs(t - u))) / 2;
}

/** P(t)·e^(ωt) */
function correction({ alpha, vector }: SmithWilson, t: number): number {
  return vector.reduce((sum, { maturity, qb }) => sum + wilson(alpha, t, maturity) * qb, 1);
}

/** Annually compounded zero rates from 1 year. NaN where the discount factor is not positive. */
export function smithWilsonRates(curve: SmithWilson): number[] {
  const rate = (t: number) => (1 + curve.ufr) * Math.exp(-Math.log(correction(curve, t)) / t) - 1;
  return Array.from({ length: CURVE_YEARS }, (_, i) => rate(i + 1));
}

/** The curve that reprices every instrument: with Q their flows times e^(−ωu), (Q·H·Qᵀ)·b = price − Q·1. */
export function fitSmithWilson(liquid: readonly LiquidRate[], ufr: number, alpha: number): SmithWilson {
  const dates = Array.from({ length: Math.max(...liquid.map(({ maturity }) => maturity)) }, (_, i) => i + 1);
  const flows = liquid.map(({ kind, maturity, rate }) => {
    const [coupon, last] = kind === "swap" ? [rate, 1 + rate] : [0, (1 + rate) ** maturity];
    return dates.map((u) => (u < maturity ? coupon : u === maturity ? last : 0) * (1 + ufr) ** -u);
  });
  const weigh = (row: readonly number[], by: (i: number) => number) => row.reduce((sum, x, i) => sum + x * by(i), 0);
  const kernel = dates.map((t) => dates.map((u) => wilson(alpha, t, u)));
  const smoothed = flows.map((row) => kernel.map((h) => weigh(row, (i) => h[i])));
  const b = solveLinear(
    flows.map((row) => Float64Array.from(smoothed, (other) => weigh(row, (i) => other[i]))),
    Float64Array.from(flows, (row) => 1 - weigh(row, () => 1)),
  );
  const qbAt = (i: number) => flows.reduce((sum, row, j) => sum + row[i] * b[j], 0);
  return { ufr, alpha, vector: dates.map((maturity, i) => ({ maturity, qb: qbAt(i) })) };
}

/** |f(t) − ω| for the forward intensity at a `t` beyond every payment. Infinite if P(t) is not positive. */
function convergenceGap(curve: SmithWilson, t: number): number {
  const { alpha, vector } = curve;
  const slope = vector.reduce((sum, { maturity, qb }) => sum + Math.sinh(alpha * maturity) * qb, 0);
  return Math.abs(alpha * Math.exp(-alpha * t) * slope) / Math.max(correction(curve, t), 0);
}

/**
 * EIOPA's alpha: the least one from 0.05, to six decimals, that brings the forward intensity within 1 bp of the
 * ultimate one at the convergence point. Undefined if none up to 2 does.
 */
export function searchAlpha(liquid: readonly LiquidRate[], ufr: number, convergencePoint: number): number | undefined {
  const converges = (millionths: number) =>
    convergenceGap(fitSmithWilson(liquid, ufr, millionths / 1e6), convergencePoint) <= TOLERANCE;
  let alpha = LEAST_ALPHA * 1e6;
  if (converges(alpha)) return LEAST_ALPHA;
  for (let step = 1e4; step >= 1; step /= 10) {
    while (!converges(alpha + step)) {
      alpha += step;
      if (alpha > 2e6) return undefined;
    }
  }
  return (alpha + 1) / 1e6;
}
