// The extrapolation of Directive (EU) 2025/2, which applies from 30 January 2027. Forward rates are continuous.

import { CURVE_YEARS } from "./liquid-rates.ts";
import { decayIntegral } from "./mean-reversion.ts";

/** The speed of convergence of every currency but the Swedish krona. */
export const STANDARD_ALPHA = 0.11;
export const PHASING_IN = { firstYear: 2027, lastYear: 2032, firstAlpha: 0.2 };

/** Under the phasing-in, alpha falls in equal yearly steps from 20% in 2027 to 11% in 2032. */
export function phasedAlpha(year: number): number {
  const { firstYear, lastYear, firstAlpha } = PHASING_IN;
  const left = Math.max(lastYear - year, 0) / (lastYear - firstYear);
  return Number((STANDARD_ALPHA + left * (firstAlpha - STANDARD_ALPHA)).toFixed(6));
}

/** A maturity from the first smoothing point on, and its weight in the last liquid forward rate. */
export interface ForwardWeight {
  readonly maturity: number;
  readonly weight: number;
}

/** LLFR = w_FSP·f(p, FSP) + Σ w_t·f(FSP, t) over the later maturities t, p being the liquid maturity before the FSP. */
export function lastLiquidForward(
  logDiscount: ArrayLike<number>,
  { fsp, previous, weights }: { fsp: number; previous: number; weights: readonly ForwardWeight[] },
): number {
  const forward = (from: number, to: number) => (logDiscount[from] - logDiscount[to]) / (to - from);
  return weights.reduce(
    (sum, { maturity, weight }) => sum + weight * forward(maturity > fsp ? fsp : previous, maturity),
    0,
  );
}

/** The liquid maturity before the first smoothing point, or 0 if there is none. */
export function previousMaturity(maturities: readonly number[], fsp: number): number {
  return Math.max(0, ...maturities.filter((maturity) => maturity < fsp));
}

/**
 * Adds a volatility adjustment to zero rates that start at 1 year: ln(1 + VA) joins each continuous forward up to the
 * FSP, and w_FSP·ln(1 + VA) the LLFR, whence it fades at speed α. With `sign` −1 it takes the adjustment off.
 */
export function adjustForwards(
  rates: readonly number[],
  va: number,
  { fsp, alpha, weights }: { fsp: number; alpha: number; weights: readonly ForwardWeight[] },
  sign: 1 | -1 = 1,
): number[] {
  const atFsp = weights.find(({ maturity }) => maturity === fsp)?.weight ?? 0;
  const yearsAdjusted = (t: number) => (t <= fsp ? t : fsp + atFsp * decayIntegral(alpha, t - fsp));
  return rates.map((rate, i) =>
    Math.expm1(Math.log1p(rate) + (sign * Math.log1p(va) * yearsAdjusted(i + 1)) / (i + 1)),
  );
}

/** Annually compounded zero rates from 1 year, with f(FSP, FSP + h) = ω + (LLFR − ω)·B(α,h)/h and ω = ln(1 + UFR). */
export function smoothingPointRates(
  logDiscount: ArrayLike<number>,
  {
    fsp,
    llfr,
    ufr,
    alpha,
  }: { readonly fsp: number; readonly llfr: number; readonly ufr: number; readonly alpha: number },
): number[] {
  const ultimate = Math.log1p(ufr);
  const beyond = (h: number) => logDiscount[fsp] - ultimate * h - (llfr - ultimate) * decayIntegral(alpha, h);
  const rate = (t: number) => Math.expm1(-(t <= fsp ? logDiscount[t] : beyond(t - fsp)) / t);
  return Array.from({ length: CURVE_YEARS }, (_, i) => rate(i + 1));
}
