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

/** LLFR = w_FSP·f(FSP − 1, FSP) + Σ w_t·f(FSP, t) over the later maturities t. */
export function lastLiquidForward(
  logDiscount: readonly number[],
  fsp: number,
  weights: readonly { readonly maturity: number; readonly weight: number }[],
): number {
  const forward = (from: number, to: number) => (logDiscount[from] - logDiscount[to]) / (to - from);
  return weights.reduce(
    (sum, { maturity, weight }) => sum + weight * forward(maturity > fsp ? fsp : fsp - 1, maturity),
    0,
  );
}

/** Annually compounded zero rates from 1 year, with f(FSP, FSP + h) = ω + (LLFR − ω)·B(α,h)/h and ω = ln(1 + UFR). */
export function smoothingPointRates(
  logDiscount: readonly number[],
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
