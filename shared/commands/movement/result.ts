import type { Check } from "../../capital/checks.ts";
import type { MovementFigures } from "../../capital/movement/figures.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

/** The result of `movement`. Its name and date are the closing's, and each check is the worst on the way there. */
export interface MovementResult extends Provenance, RatioScope, MovementFigures {
  readonly command: "movement";
  readonly checks: readonly Check[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}
