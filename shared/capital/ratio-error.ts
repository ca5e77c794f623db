import type { CapitalEstimate } from "./scr.ts";

/**
 * The standard error of R = OF_0/SCR, to first order. SCR = OF_0 − Q, so today's own funds stand on both sides:
 * dR = ((1 − R)·dOF_0 + R·dQ)/SCR. `added` is the error of an independent amount that is added to the own funds alone.
 */
export function ratioStandardError(ratio: number, scr: number, errors: CapitalEstimate["errors"], added = 0): number {
  return Math.hypot((1 - ratio) * errors.opening, ratio * errors.outer, ratio * errors.inner, added) / scr;
}
