// Defaults and events give the loss atoms. The quantile may lie inside one, or at the gap between two.

import { cloudAimedAt } from "../adaptive/many-factors/aimed-cloud.ts";
import { type CapitalEstimate, RUIN_LEVEL } from "../scr.ts";

/** The quantile is compared with those whose probability is this share lower and higher. */
const WINDOW = 0.12;
/** They are 3% of the SCR apart under a normal law, and 9% under a heavy tail. These shares are far to either side. */
const [FLAT, JUMP] = [0.002, 0.2];
/** With fewer equally likely scenarios, under five lie between those quantiles, and chance alone makes steps. */
const FEWEST_SCENARIOS = 4000;

const amount = (value: number): string => (Math.round(value) || 0).toLocaleString("en-GB");

/** Own funds at the two ends of the window, if the estimate can tell. */
function endsOf(estimate: CapitalEstimate, drivers: number, seed: number): number[] | undefined {
  const { surface, proxyQuantile, valued, outerScenarios, quantile } = estimate;
  const levels = [1 - WINDOW, 1 + WINDOW].map((share) => share * RUIN_LEVEL);
  if (surface) {
    if (proxyQuantile) return levels.map((level) => proxyQuantile(level) + quantile - proxyQuantile(RUIN_LEVEL));
    const cloud = cloudAimedAt(surface, drivers, seed, "steps").doubled().doubled();
    return levels.map((level) => cloud.quantileAt(level));
  }
  const ranks = levels.map((level) => Math.ceil(level * outerScenarios) - 1);
  if (outerScenarios < FEWEST_SCENARIOS || ranks[1] >= valued.length) return undefined;
  const sorted = Float64Array.from(valued, ({ ownFunds }) => ownFunds).sort();
  return ranks.map((rank) => sorted[rank]);
}

/** Says so if the quantile sits on a step. `rounding` is the least amount that can be told from zero. */
export function stepWarnings(estimate: CapitalEstimate, drivers: number, seed: number, rounding: number): string[] {
  const { scr, quantile } = estimate;
  const ends = drivers > 0 && scr > rounding ? endsOf(estimate, drivers, seed) : undefined;
  if (!ends) return [];
  const [worse, better] = ends.map((end) => scr + quantile - end);
  const [high, low] = [1 - WINDOW, 1 + WINDOW].map((share) => `${(100 * (1 - share * RUIN_LEVEL)).toFixed(2)}%`);
  if (worse - better < FLAT * scr)
    return [
      `The 99.5% quantile sits on a step: the loss is the same from ${low} to ${high}, as when one default sets it. The SCR then ignores a small change in a probability, and jumps after a larger one. Read the expected shortfall beside it.`,
    ];
  // A median year's gain can make the SCR small beside the spread of the losses.
  const median = estimate.quantiles.find(({ probability }) => probability === 0.5)?.ownFunds ?? quantile;
  if (worse - better > JUMP * Math.max(scr, median - quantile))
    return [
      `The 99.5% quantile sits at the edge of a step: the loss jumps from about ${amount(better)} at ${low} to about ${amount(worse)} at ${high}. A small change in a probability can move the SCR across that gap, which its interval need not span. Read the expected shortfall beside it.`,
    ];
  return [];
}
