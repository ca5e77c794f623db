// The standard formula on as many paths as its SCR needs.

import { studentBound } from "../../numerics/statistics.ts";
import { statusOf } from "../checks.ts";
import type { Method } from "../method.ts";
import { VALUATION_REPLICATES } from "../opening.ts";
import { PathReuse } from "../path-reuse.ts";
import { withRunStats } from "../run-stats.ts";
import { DEFAULT_SIMULATION } from "../simulation.ts";
import type { StandardFormula } from "./method.ts";

/** With fewer paths, a replicate's error is too far from normal for Student's interval. */
const FIRST_PATHS = 16 * VALUATION_REPLICATES;

/** Where each round loads a fine fund for every shock, a run starts with more, if its budget is ample. */
const COSTLY_FIRST_PATHS = 8 * FIRST_PATHS;

export interface PrecisionReached {
  /** The half-width of the SCR's 95% interval, over the SCR: as asked for, and as reached under the worst regime. */
  readonly target: number;
  /** Null if the SCR is 0 and its error is not. */
  readonly reached: number | null;
  /** Risk-neutral paths for each shock. */
  readonly paths: number;
}

function relativeHalfWidth({ regimes }: StandardFormula): number {
  const bound = studentBound(0.95, VALUATION_REPLICATES - 1);
  return Math.max(
    ...regimes.map(({ scr, standard_errors }) => standard_errors.scr && (bound * standard_errors.scr) / Math.abs(scr)),
  );
}

/**
 * Doubles the paths until the SCR is within `target`, or the next doubling would pass `maxPaths` in all. While the leakage
 * test is too loose to find a fault it goes on too, up to the paths of a run with no target.
 */
export function* toPrecision(
  formulaOn: (paths: number) => Method<StandardFormula>,
  target: number,
  maxPaths: number,
  costlyRounds = false,
): Method<StandardFormula & { readonly precision: PrecisionReached }> {
  const reuse = new PathReuse();
  const first = costlyRounds && maxPaths >= 256 * COSTLY_FIRST_PATHS ? COSTLY_FIRST_PATHS : FIRST_PATHS;
  for (let paths = first, spent = 0; ; paths *= 2) {
    const { answer, innerPaths } = yield* withRunStats(reuse.run(formulaOn(paths)));
    spent += innerPaths;
    const reached = relativeHalfWidth(answer);
    const loose =
      paths < DEFAULT_SIMULATION.paths && answer.balance.checks.some((check) => statusOf(check) === "inconclusive");
    if ((reached > target || loose) && 2 * spent <= maxPaths) continue;

    const percent = (share: number) => `±${Number((100 * share).toPrecision(2))}%`;
    const known = Number.isFinite(reached);
    const missed = `The run stopped at max_paths before the SCR was known to ${percent(target)}.${known ? ` It is known to ${percent(reached)}.` : ""} Raise max_paths.`;
    return {
      ...answer,
      warnings: [...answer.warnings, ...(reached > target ? [missed] : [])],
      precision: { target, reached: known ? reached : null, paths },
    };
  }
}
