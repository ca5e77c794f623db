import type { Check } from "../../capital/balance-sheet.ts";
import type { Sensitivities } from "../../capital/sensitivity/figures.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

/** The result of `sensitivity`. Each check is the worst of all the cases. */
export interface SensitivityResult extends Provenance, Sensitivities, RatioScope {
  readonly command: "sensitivity";
  readonly checks: readonly Check[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}
