import type { ScrBasis } from "../capital/sensitivity/figures.ts";
import type { RatioScope } from "./result.ts";
import { COMMON, type RatioKind } from "./wording/common.ts";

/** Only the standard formula gives eligible own funds. */
export const basisOf = (figures: { readonly eligible_own_funds?: unknown }): ScrBasis =>
  figures.eligible_own_funds === undefined ? "nested" : "standard-formula";

const BEYOND_MARKETS = ["lapse", "mass_lapse", "mortality", "longevity", "catastrophe", "expense", "operational"];

type Scope = Pick<RatioScope, "solvency_ratio_basis"> & {
  readonly risks?: { readonly covered: readonly { readonly name: string }[] };
};

/** Which name a result's ratio takes. An SCR that covers a life or an operational risk is not named after the markets. */
export function ratioKindOf({ solvency_ratio_basis, risks }: Scope, figures: object = {}): RatioKind {
  // A result that an earlier version stored names no basis.
  const basis = solvency_ratio_basis ?? basisOf(figures);
  return basis === "nested" && risks?.covered.some(({ name }) => BEYOND_MARKETS.includes(name))
    ? "beyond-markets"
    : basis;
}

/** A ratio's name within a stored warning. */
export const ratioNamed = (kind: RatioKind): string => COMMON.en.ratioNames[kind].toLowerCase();
