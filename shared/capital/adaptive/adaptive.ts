import { variance } from "../../numerics/statistics.ts";
import type { Method } from "../method.ts";
import { openingBatch, openingOwnFunds } from "../opening.ts";
import { OuterCloud } from "../outer-cloud.ts";
import type { CapitalEstimate, Surface } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { Budget } from "./budget.ts";
import { pathsFor, type Scales, SOBOL_RATE, safeBlur, scalesOf } from "./precision.ts";
import { ProxyTraining } from "./proxy.ts";
import { FIRST_OPENING_PATHS, mostPaths, REPLICATES, Search } from "./search.ts";
import { inDrivers } from "./spline-fit.ts";

const CLOUD_SCRAMBLINGS = 8;
const FIRST_CLOUD = 2 ** 15;
const LARGEST_CLOUD = 2 ** 21;
/** The outer scenarios' share of the variance that the tolerance allows. */
const OUTER_SHARE = 0.12;

type Settings = Pick<Simulation, "seed" | "tolerance" | "max_paths">;

/**
 * An SCR to a stated precision. A proxy finds the outer scenarios near the quantile; valuing a sample of them corrects
 * its quantile; and paths are added where they cut the error most. `docs/capital.md` gives the mathematics.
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
    openingBatch(REPLICATES, FIRST_OPENING_PATHS),
    training.pilot(),
  ]);
  const scalesFrom = (cloud: OuterCloud) => scalesOf(cloud, openingOwnFunds(opening).value, goal);
  const finest = safeBlur(yield* training.refine(pilot.ownFunds, budget, scalesFrom), training.kink);

  // Until the tail's own noise is measured, today's is the guide: the tail's was a little less on the funds tried.
  const noiseToday = 0.75 * variance(opening.ownFunds);
  const paths = pathsFor(finest, noiseToday, FIRST_OPENING_PATHS, mostPaths(budget));
  const noise = noiseToday * (FIRST_OPENING_PATHS / paths) ** SOBOL_RATE;
  // A small budget leaves more noise, and the blur must stay above it.
  const blur = Math.max(finest, Math.sqrt(noise));
  const cloud = cloudFor(seed, drivers, yield* training.finish(paths, budget), scalesFrom);
  const { misfit, kink } = training;
  return yield* new Search(goal, budget, cloud, opening, { blur, paths, misfit, kink, noise }).run();
}

/** Outer scenarios cost no inner path, so there are as many as makes their error small. */
function cloudFor(
  seed: number,
  drivers: number,
  proxy: Surface,
  scalesFrom: (cloud: OuterCloud) => Scales,
): OuterCloud {
  let cloud = new OuterCloud(seed, drivers, proxy, CLOUD_SCRAMBLINGS, FIRST_CLOUD / CLOUD_SCRAMBLINGS);
  const allowed = OUTER_SHARE * (scalesFrom(cloud).wanted / 2) ** 2;
  while (cloud.quantileError.variance > allowed && cloud.size < LARGEST_CLOUD) cloud = cloud.doubled();
  return cloud;
}
