import type { Measure } from "../fund/projector.ts";
import { type Estimate, estimateMean } from "../numerics/statistics.ts";
import { OPENING, VALUATION_REPLICATES } from "../scenarios/trials.ts";
import type { Batch, Method, Totals } from "./method.ts";
import { totals } from "./tasks.ts";

export { OPENING, VALUATION_REPLICATES };

/** Valuations of today's fund on independent scramblings. Their spread gives the standard error. */
export function openingBatch(replicates: number, paths: number, firstPath = 0): Batch {
  return { starts: { kind: "today", count: replicates }, purpose: OPENING, sharedPaths: false, firstPath, paths };
}

/** The means of replicates that had `paths` paths each, once those in `more` have had `morePaths` more. */
export function extended(means: Totals, paths: number, more: Totals, morePaths: number): Totals {
  const meanOf = (measure: Measure, i: number): number =>
    i < more[measure].length
      ? (means[measure][i] * paths + more[measure][i] * morePaths) / (paths + morePaths)
      : means[measure][i];
  return totals(means.ownFunds.length, meanOf, Math.max(means.bookGap, more.bookGap));
}

/** OF_0 */
export function openingOwnFunds(opening: Totals): Estimate {
  return estimateMean(opening.ownFunds);
}

/** The plain valuation: exactly `paths` paths from today, dealt in turn to the replicates. */
export function* valuation(paths: number): Method<Totals> {
  const replicates = Math.min(VALUATION_REPLICATES, paths);
  const each = Math.floor(paths / replicates);
  const batches = [openingBatch(replicates, each), openingBatch(paths % replicates, 1, each)];
  const [means, more] = yield { label: "today's value", batches };
  return extended(means, each, more, 1);
}
