import { MEASURES } from "../fund/projector.ts";
import { type Estimate, estimateMean } from "../numerics/statistics.ts";
import { OPENING, VALUATION_REPLICATES } from "../scenarios/trials.ts";
import { type Batch, type Method, sumOfFunds, type Totals, totals } from "./method.ts";
import { type PairedEstimate, replicated } from "./paired-estimate.ts";

export { OPENING, VALUATION_REPLICATES };

/** Yearly accounts come from this many paths of each replicate at most, so that task results stay small. */
const YEARLY_PATHS = 512;

/** Valuations from today on independent scramblings. Their spread gives the standard error. */
export function openingBatch(replicates: number, paths: number, firstPath = 0): Batch {
  return { starts: { kind: "today", count: replicates }, purpose: OPENING, sharedPaths: false, firstPath, paths };
}

/** The means of replicates that had `paths` paths each, once those in `more` have had `morePaths` more. Yearly accounts stay. */
export function extended(means: Totals, paths: number, more: Totals, morePaths: number): Totals {
  // An empty batch has no totals by fund.
  if (means.funds)
    return sumOfFunds(means.funds.map((fund, k) => extended(fund, paths, more.funds?.[k] ?? more, morePaths)));
  const meanOf = (column: number, i: number): number => {
    const [before, added] = [means[MEASURES[column]][i], more[MEASURES[column]][i]];
    return added === undefined ? before : (before * paths + added * morePaths) / (paths + morePaths);
  };
  return { ...means, ...totals(MEASURES.length, means.ownFunds.length, meanOf, Math.max(means.bookGap, more.bookGap)) };
}

/** OF_0 */
export function openingOwnFunds(opening: Totals): Estimate {
  return estimateMean(opening.ownFunds);
}

/** Valuations from today meet the same scramblings, whatever their paths, so their errors have one source. */
export const openingSource = (replicates: number): string => `opening ${replicates}`;

/** OF_0, replicate by replicate. */
export const openingEstimate = ({ ownFunds }: Totals): PairedEstimate =>
  replicated(openingSource(ownFunds.length), ownFunds);

/** The plain valuation: exactly `paths` paths from today, dealt in turn to the replicates. */
export function* valuation(paths: number): Method<Totals> {
  const replicates = Math.min(VALUATION_REPLICATES, paths);
  const each = Math.floor(paths / replicates);
  const first = Math.min(each, YEARLY_PATHS);
  const batches = [
    { ...openingBatch(replicates, first), yearly: true },
    openingBatch(each > first ? replicates : 0, each - first, first),
    openingBatch(paths % replicates, 1, each),
  ];
  const [means, more, odd] = yield { label: "today's value", batches };
  return extended(extended(means, first, more, each - first), each, odd, 1);
}
