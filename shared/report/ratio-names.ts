// One fund has two solvency ratios, which may be far apart. Wherever one is shown, it takes its name from here.

import type { ScrBasis } from "../capital/sensitivity/figures.ts";

export const RATIO_NAMES: Record<ScrBasis, string> = {
  nested: "Market-risk solvency ratio",
  "standard-formula": "Standard-formula ratio",
};

export const RATIO_MEANINGS: Record<ScrBasis, string> = {
  nested: "own funds before the risk margin, over an SCR for market risk only",
  "standard-formula": "eligible own funds, after the risk margin, over the standard formula's SCR",
};

/** Only the standard formula gives eligible own funds. */
export const basisOf = (figures: { readonly eligible_own_funds?: unknown }): ScrBasis =>
  figures.eligible_own_funds === undefined ? "nested" : "standard-formula";

/** A sentence to stand beside the ratio. */
export const ratioDefined = (basis: ScrBasis): string =>
  `The ${RATIO_NAMES[basis].toLowerCase()} is ${RATIO_MEANINGS[basis]}.`;
