// The checks of a fund's valuation, and how sharp each must be for a pass to mean something.

import { type Verdict, verdictOn } from "../numerics/verdict.ts";
import type { Figure } from "./figure.ts";

export { overallStatus, type Status, statusOf, type Verdict, verdictOn } from "../numerics/verdict.ts";

/**
 * A test of the projection on the user's own fund. It fails if |value| > limit; both are amounts.
 * `ratio_precision` is listed only when inconclusive: its value is a solvency ratio's standard error.
 */
export interface Check extends Verdict {
  readonly name: "leakage" | "central_leakage" | "book_identity" | "ratio_precision";
  readonly value: number;
  readonly limit: number;
  /** `leakage`: the widest limit at which a pass means something. */
  readonly conclusive_limit?: number;
}

/** A leakage test must be able to find a leak of this share of own funds, which moves the ratio by as much. */
const LEAK_OF_OWN_FUNDS = 0.1;
/** Own funds may be near zero, so a test that finds a leak of this share of the assets is always sharp enough. */
const LEAK_OF_ASSETS = 0.001;
/** A ratio whose standard error is over this share of it has a 95% interval wider than a tenth on either side. */
const RATIO_ERROR = 0.05;
/** A ratio nearer zero than this is held to the error allowed at this level: 2.5 points. */
const LOW_RATIO = 0.5;

/** The smallest leak that a test on this balance sheet must be able to find. */
export function materialLeak({ assets, own_funds }: { readonly assets: number; readonly own_funds: Figure }): number {
  return Math.max(LEAK_OF_OWN_FUNDS * Math.abs(own_funds.value), LEAK_OF_ASSETS * Math.abs(assets));
}

/** A check with its verdict. A `conclusive_limit` of 0 is that of an empty fund, which has nothing to leak. */
export function judged({ name, value, limit, conclusive_limit }: Omit<Check, keyof Verdict>): Check {
  const verdict = verdictOn(Math.abs(value) <= limit, limit, conclusive_limit || undefined);
  return { name, ...verdict, value, limit, ...(conclusive_limit !== undefined && { conclusive_limit }) };
}

/** An inconclusive check for the noisiest of these ratios, or none if all are precise enough. It goes last in `checks`. */
export function ratioPrecision(ratios: readonly (Figure | null | undefined)[]): Check[] {
  return ratios
    .flatMap((ratio): Check[] => {
      if (!ratio) return [];
      const [value, limit] = [ratio.standard_error, RATIO_ERROR * Math.max(Math.abs(ratio.value), LOW_RATIO)];
      return value > limit ? [{ name: "ratio_precision", ...verdictOn(true, value, limit), value, limit }] : [];
    })
    .sort((a, b) => b.value / b.limit - a.value / a.limit)
    .slice(0, 1);
}
