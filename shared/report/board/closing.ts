// A company's solvency on one date, whichever command and whichever version of nestcap worked it out.

import type { Figure } from "../../capital/figure.ts";
import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import { ratioKindOf } from "../ratio-names.ts";
import type { ClosingFigures, RatioScope } from "../result.ts";

type Amount = number | Figure;

/** The keys in which the commands' results agree, more or less. */
export interface Assessed {
  readonly own_funds: Amount;
  readonly eligible_own_funds?: Amount;
  readonly scr?: Amount;
  readonly solvency_ratio?: Amount | null;
  readonly solvency_ratio_standard_error?: number | null;
  readonly mcr?: Amount;
  readonly mcr_ratio?: Amount | null;
  readonly mcr_ratio_standard_error?: number | null;
  readonly standard_errors?: { readonly mcr_ratio?: number | null };
  readonly regime?: string;
}

const levelOf = (amount: Amount): number => (typeof amount === "number" ? amount : amount?.value);

function ratioOf(ratio: Amount | null | undefined, error?: number | null): Figure | null {
  if (typeof ratio === "number") return { value: ratio, standard_error: error ?? 0 };
  return ratio ? { value: ratio.value, standard_error: ratio.standard_error } : null;
}

/** Undefined if no SCR was worked out. */
export function closingOf(assessed: Assessed, date: string, scope: RatioScope): ClosingFigures | undefined {
  const { scr, mcr, regime, eligible_own_funds: eligible } = assessed;
  if (scr === undefined) return undefined;
  const mcrError = assessed.mcr_ratio_standard_error ?? assessed.standard_errors?.mcr_ratio;
  return {
    valuation_date: date,
    ratio_kind: ratioKindOf(scope, assessed),
    ...(regime && { regime }),
    own_funds: levelOf(eligible ?? assessed.own_funds),
    scr: levelOf(scr),
    solvency_ratio: ratioOf(assessed.solvency_ratio, assessed.solvency_ratio_standard_error),
    ...(mcr !== undefined && { mcr: levelOf(mcr), mcr_ratio: ratioOf(assessed.mcr_ratio, mcrError) }),
  };
}

type Walks = { readonly [Key in keyof Assessed]?: unknown };

/** One end of a movement, whose figures are each a walk from an opening to a closing. */
export function endOf(walks: Walks, end: "opening" | "closing"): Assessed {
  const keys = ["own_funds", "eligible_own_funds", "scr", "solvency_ratio", "mcr", "mcr_ratio"] as const;
  const ends = keys.map((key) => [key, (walks[key] as Record<typeof end, Figure> | null | undefined)?.[end]]);
  return Object.fromEntries(ends);
}

export interface StoredResult extends Assessed, RatioScope {
  readonly command: string;
  readonly valuation_date: string;
  readonly opening?: Assessed;
  readonly base?: Assessed;
  readonly comparison?: { readonly nested: Assessed & RatioScope };
}

/** The company as it stands in any stored result. One of `--compare` holds both ratios, and gives that of `basis`. */
export function closingIn(result: StoredResult, basis?: ScrBasis): ClosingFigures | undefined {
  const { command, valuation_date: date, opening, base, comparison } = result;
  if (basis === "nested" && comparison) return closingOf(comparison.nested, date, comparison.nested);
  return closingOf(command === "movement" ? endOf(result, "closing") : (opening ?? base ?? result), date, result);
}
