import type { ScrBasis } from "../capital/sensitivity/figures.ts";
import { COMMON } from "./wording/common.ts";

/** Only the standard formula gives eligible own funds. */
export const basisOf = (figures: { readonly eligible_own_funds?: unknown }): ScrBasis =>
  figures.eligible_own_funds === undefined ? "nested" : "standard-formula";

/** A ratio's name within a stored warning. */
export const ratioNamed = (basis: ScrBasis): string => COMMON.en.ratioNames[basis].toLowerCase();
