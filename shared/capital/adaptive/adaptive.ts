import { variance } from "../../numerics/statistics.ts";
import type { Method, Totals } from "../method.ts";
import { openingBatch, openingOwnFunds } from "../opening.ts";
import { OuterCloud } from "../outer-cloud.ts";
import type { CapitalEstimate, Surface } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { Budget } from "./budget.ts";
import { CLOUD, OPENING, SOBOL_RATE, TAIL } from "./constants.ts";
import { pathsFor, type Scales, safeBandwidth, scalesOf } from "./precision.ts";
import { ProxyTraining } from "./proxy.ts";
import { mostPaths, Search } from "./search.ts";
import { inDrivers } from "./spline-fit.ts";

export type Settings = Pick<Simulation, "seed" | "tolerance" | "max_paths">;

/**
 * An SCR to a stated precision. A proxy finds the outer scenarios near the quantile; valuing a sample of them corrects
 * its quantile; and paths are added where they cut the error most. `docs/validator/capital.md` gives the mathematics.
 */
export function* adaptive(
  drivers: number,
  rounding: number,
  settings: Settings,
  fit = inDrivers,
): Method<CapitalEstimate> {
  const { seed, tolerance } = settings;
  const goal = { tolerance, rounding };
  const budget = new Budget(settings.max_paths);
  const training = new ProxyTraining(seed, drivers, budget, fit);
  const [opening, pilot] = yield* budget.spend("pilot", [
    openingBatch(OPENING.replicates, OPENING.firstPaths),
    training.pilot(),
  ]);
  const scalesFrom = (cloud: OuterCloud) => scalesOf(cloud, openingOwnFunds(opening).value, goal);
  const finest = safeBandwidth(yield* training.refine(pilot.ownFunds, budget, scalesFrom), training.kink);

  const { bandwidth, paths, noise } = firstValuations(finest, opening, budget);
  const cloud = cloudFor(seed, drivers, yield* training.finish(paths, budget), scalesFrom);
  const { misfit, kink } = training;
  return yield* new Search(goal, budget, cloud, opening, { bandwidth, paths, misfit, kink, noise }).run();
}

/** The bandwidth, the paths of each scenario and their expected noise, for the first round of the correction. */
export function firstValuations(finest: number, opening: Totals, budget: Budget) {
  // Until the noise of a tail valuation is measured, that of today's valuation stands for it.
  const noiseToday = TAIL.noiseOverOpening * variance(opening.ownFunds);
  const paths = pathsFor(finest, noiseToday, OPENING.firstPaths, mostPaths(budget));
  const noise = noiseToday * (OPENING.firstPaths / paths) ** SOBOL_RATE;
  // A small budget leaves more noise, and the bandwidth must stay above it.
  const bandwidth = Math.max(finest, Math.sqrt(noise));
  return { bandwidth, paths, noise };
}

/** Outer scenarios cost no inner path, so the cloud grows until its sampling error is small. */
function cloudFor(
  seed: number,
  drivers: number,
  proxy: Surface,
  scalesFrom: (cloud: OuterCloud) => Scales,
): OuterCloud {
  let cloud = new OuterCloud(seed, drivers, proxy, CLOUD.scramblings, CLOUD.firstSize / CLOUD.scramblings);
  const allowed = CLOUD.varianceShare * (scalesFrom(cloud).targetWidth / CLOUD.errorsPerWidth) ** 2;
  while (cloud.quantileError.variance > allowed && cloud.size < CLOUD.largestSize) cloud = cloud.doubled();
  return cloud;
}
