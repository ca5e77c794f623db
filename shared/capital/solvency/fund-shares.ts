// Each fund's Euler share of a company's nested SCR: its mean loss in the scenarios at the company's quantile.

import { randomWords } from "../../numerics/random.ts";
import { estimateMean, mean, sum } from "../../numerics/statistics.ts";
import { totalsOfFund } from "../each-fund.ts";
import type { Figure } from "../figure.ts";
import type { Batch, Method } from "../method.ts";
import { openingEstimate } from "../opening.ts";
import { OuterCloud } from "../outer-cloud.ts";
import { type PairedEstimate, replicated, weighted } from "../paired-estimate.ts";
import { type CapitalEstimate, scrStandardError } from "../scr.ts";
import { surfaceThrough } from "./attribution.ts";

/** `GROUPS` independent groups of `SCENARIOS` scenarios at the quantile, each scenario on `PATHS` paths. */
const [GROUPS, SCENARIOS, PATHS] = [16, 16, 32];
const [SCRAMBLINGS, SAMPLE] = [2, 2048];

export interface FundShare extends Figure {
  /** The share with its errors term by term, given those of the company's SCR. */
  paired(scr: PairedEstimate): PairedEstimate;
}

/** With no surface to choose by, each group takes one of the valued scenarios that lie nearest the quantile. */
function groupsAtQuantile(estimate: CapitalEstimate, drivers: number, seed: number) {
  // A surface draws from the study's laws, which a table of scenarios replaces.
  const surface = drivers > 0 && !estimate.table ? (estimate.surface ?? surfaceThrough(estimate, drivers)) : undefined;
  const groups = Array.from({ length: GROUPS }, (_, group) => group);
  if (estimate.atQuantile) {
    const drawn = estimate.atQuantile(GROUPS * SCENARIOS, "fund shares");
    return groups.map((group) => drawn.slice(group * SCENARIOS, (group + 1) * SCENARIOS));
  }
  if (surface) {
    // Each group draws from a cloud of its own, so that the groups' spread holds the cloud's error too.
    const seeds = randomWords({ seed, purpose: "fund shares", index: 0 }, GROUPS);
    const cloud = (group: number) => new OuterCloud(seeds[group] >>> 0, drivers, surface, SCRAMBLINGS, SAMPLE);
    return groups.map((group) => cloud(group).atQuantile(SCENARIOS, "fund shares"));
  }
  const distance = ({ ownFunds }: { ownFunds: number }) => Math.abs(ownFunds - estimate.quantile);
  const nearest = estimate.valued.toSorted((a, b) => distance(a) - distance(b));
  return groups.map((group) => Array(SCENARIOS).fill(nearest[group % nearest.length]?.scenario ?? []));
}

/**
 * The scenarios lie near the quantile, and not on it. What their mean loss lacks of the SCR is shared by the regression
 * of each fund's loss on the company's, whose slopes add up to 1. So the shares add up to the SCR.
 */
export function* eulerShares(estimate: CapitalEstimate, drivers: number, seed: number): Method<FundShare[]> {
  const { opening, scr, errors } = estimate;
  if (!opening.funds) return [{ value: scr, standard_error: scrStandardError(estimate), paired: (whole) => whole }];
  const batches = groupsAtQuantile(estimate, drivers, seed).map(
    (scenarios, group): Batch => ({
      starts: { kind: "given", scenarios },
      purpose: `fund shares ${group}`,
      sharedPaths: false,
      importanceSampled: true,
      paths: PATHS,
    }),
  );
  const groups = yield { label: "each fund's share", batches };
  const centred = (values: readonly number[], centre = mean(values)) => values.map((value) => value - centre);
  const whole = centred(groups.flatMap((group) => group.ownFunds));
  const squares = sum(whole.map((x) => x * x));
  const { funds } = opening;

  return funds.map((today, k) => {
    const own = centred(groups.flatMap((group) => totalsOfFund(group, k).ownFunds));
    const isRandom = squares > (1e-12 * estimate.quantile) ** 2 * whole.length;
    const slope = isRandom ? sum(own.map((y, i) => y * whole[i])) / squares : 1 / funds.length;
    const ofGroups = groups.map(
      (group) => mean(totalsOfFund(group, k).ownFunds) + slope * (mean(opening.ownFunds) - scr - mean(group.ownFunds)),
    );
    const atQuantile = estimateMean(ofGroups);
    const { value, variance } = estimateMean(today.ownFunds);
    const ofQuantile = slope * Math.hypot(errors.outer, errors.inner);
    return {
      value: value - atQuantile.value,
      standard_error: Math.sqrt(variance + atQuantile.variance + ofQuantile ** 2),
      paired: (whole) => ({
        value: value - atQuantile.value,
        errors: weighted(
          [1, openingEstimate(today)],
          [-1, replicated("fund shares", ofGroups)],
          [slope, whole],
          [-slope, openingEstimate(opening)],
        ).errors,
      }),
    };
  });
}
