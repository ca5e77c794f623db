import { findRoot } from "../numerics/root.ts";

/** A curve that is built reaches as far as EIOPA's. */
export const CURVE_YEARS = 150;

/** A par swap rate with annual coupons, or an annually compounded zero rate, for a whole number of years. */
export interface LiquidRate {
  readonly kind: "swap" | "zero";
  readonly maturity: number;
  readonly rate: number;
}

/**
 * ln P(0,t) from t = 0 to the last maturity, with a constant forward rate between two maturities, which must rise.
 * Stops short, before the first swap that no forward rate within ±100% reprices.
 */
export function bootstrap(liquid: readonly LiquidRate[]): number[] {
  const logDiscount = [0];
  let annuity = 0;
  for (const { kind, maturity, rate } of liquid) {
    const [start, years] = [logDiscount[logDiscount.length - 1], maturity - logDiscount.length + 1];
    const extend = (forward: number) => Array.from({ length: years }, (_, i) => start - forward * (i + 1));
    const annuityTo = (forward: number) => extend(forward).reduce((sum, x) => sum + Math.exp(x), annuity);
    const overPar = (forward: number) => rate * annuityTo(forward) + Math.exp(start - forward * years) - 1;
    if (kind === "swap" && overPar(-1) * overPar(1) > 0) break;
    const forward = kind === "swap" ? findRoot(overPar, -1, 1) : (start + maturity * Math.log1p(rate)) / years;
    annuity = annuityTo(forward);
    logDiscount.push(...extend(forward));
  }
  return logDiscount;
}
