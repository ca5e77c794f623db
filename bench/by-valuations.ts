// An SCR from valuations alone, in any number of dimensions. It has no proxy, no smoothing and no stopping rule, and its
// inner paths are not weighted. With `adaptive` it shares the projection, and the family of laws of its outer scenarios.

import { lawAimedAt, TailLaw } from "../shared/capital/adaptive/many-factors/tail-law.ts";
import { openingBatch } from "../shared/capital/opening.ts";
import { RUIN_LEVEL } from "../shared/capital/scr.ts";
import { estimateMean, mean, sum, variance } from "../shared/numerics/statistics.ts";
import { weightedQuantile } from "../shared/numerics/weighted-quantile.ts";
import type { Valuing } from "./in-process.ts";

/** Outer scenarios of one replicate. All are valued on `ROUGH` shared paths, and those near the quantile on `FINE`. */
const [SCENARIOS, ROUGH, FINE] = [4096, 16, 64];
/** A scenario is near if it is within this many standard deviations of the rough valuations' error. */
const NEAR = 5;
/** The error that the fine paths share is measured on `NEAREST` scenarios at the quantile, each on paths of its own. */
const [NEAREST, OWN_PATHS, OPENING_PATHS] = [64, 512, 16_384];

function roughSample(value: Valuing, law: TailLaw, seed: number, purpose: string) {
  const weights = new Float64Array(SCENARIOS);
  const drawn = law.draw({ seed, purpose, index: 0 }, 0, weights);
  const scenarios = Array.from(weights, (_, i) => [...drawn.subarray(i * law.drivers, (i + 1) * law.drivers)]);
  const valued = (some: readonly number[], paths: number, sharedPaths = true) =>
    value(seed, {
      starts: { kind: "given", scenarios: some.map((i) => scenarios[i]) },
      purpose: `${purpose} ${paths}`,
      sharedPaths,
      paths,
    }).ownFunds;
  const all = [...scenarios.keys()];
  const quantileOf = (values: readonly number[], level = RUIN_LEVEL) =>
    weightedQuantile(Float64Array.from(values), weights, (level * SCENARIOS) / sum(weights));
  return { scenarios, weights, all, valued, quantileOf, rough: valued(all, ROUGH) };
}

function replicate(value: Valuing, law: TailLaw, seed: number): number {
  const { all, valued, quantileOf, rough } = roughSample(value, law, seed, "reference");
  const nearestTo = (level: number, values: readonly number[]) =>
    all.toSorted((a, b) => Math.abs(values[a] - level) - Math.abs(values[b] - level)).slice(0, NEAREST);
  const roughQuantile = quantileOf(rough);
  const tried = nearestTo(roughQuantile, rough);
  const band = NEAR * Math.sqrt(variance(valued(tried, FINE).map((fine, k) => fine - rough[tried[k]])));

  const near = all.filter((i) => Math.abs(rough[i] - roughQuantile) <= band || tried.includes(i));
  const fine = rough.map((ownFunds): number => (ownFunds < roughQuantile ? -Number.MAX_VALUE : Number.MAX_VALUE));
  for (const [k, ownFunds] of valued(near, FINE).entries()) fine[near[k]] = ownFunds;
  const quantile = quantileOf(fine);
  const nearest = nearestTo(quantile, fine);
  const shift = mean(valued(nearest, OWN_PATHS, false).map((own, k) => own - fine[nearest[k]]));
  return value(seed, openingBatch(1, OPENING_PATHS)).ownFunds[0] - (quantile + shift);
}

/** The mean of independent estimates, one for each seed. Two rounds of rough valuations first aim the outer scenarios. */
export function byValuations(value: Valuing, drivers: number, seeds: readonly number[]) {
  let law = new TailLaw(drivers);
  for (const purpose of ["first aim", "second aim"]) {
    const { scenarios, weights, all, quantileOf, rough } = roughSample(value, law, seeds[0], purpose);
    const level = quantileOf(rough, 2 * RUIN_LEVEL);
    const tail = all.filter((i) => rough[i] <= level);
    law = lawAimedAt(
      tail.map((i) => scenarios[i]),
      tail.map((i) => weights[i]),
    );
  }
  const estimate = estimateMean(seeds.map((seed) => replicate(value, law, seed)));
  return { value: estimate.value, standard_error: Math.sqrt(estimate.variance) };
}
