import { combine, halfWidth, studentBound, variance } from "../../numerics/statistics.ts";
import type { Batch, Method } from "../method.ts";
import { extended, openingBatch, openingOwnFunds } from "../opening.ts";
import { type CapitalEstimate, REPORTED_LEVELS, RUIN_LEVEL } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { Budget } from "./budget.ts";
import { nextStep, type Step } from "./next-step.ts";
import { OuterCloud } from "./outer-cloud.ts";
import { pathsFor, scalesOf, wantedWidth } from "./precision.ts";
import { ProxyTraining } from "./proxy.ts";
import { TailSample } from "./tail-sample.ts";

const REPLICATES = 16;
const FIRST_OPENING_PATHS = 256;
const FIRST_STEP: Step = { scenarios: 48, doublings: 0 };
const FIRST_CLOUD = 2 ** 14;
const LARGEST_CLOUD = 2 ** 21;
/** The outer scenarios' share of the variance that the tolerance allows. They cost no inner path. */
const OUTER_SHARE = 0.15;
/** Rounds aim a little under that variance, so that one more is seldom needed. */
const AIM = 0.9;

/**
 * An SCR to a stated precision. A proxy finds the outer scenarios near the quantile; valuing a sample of them corrects
 * its quantile; and paths are added where they cut the error most. `docs/capital.md` gives the mathematics.
 */
export function* adaptive(
  drivers: number,
  rounding: number,
  settings: Pick<Simulation, "seed" | "tolerance" | "max_paths">,
): Method<CapitalEstimate> {
  const { seed, tolerance } = settings;
  const goal = { tolerance, rounding };
  const budget = new Budget(settings.max_paths);
  const training = new ProxyTraining(seed, drivers, budget);
  let openingPaths = FIRST_OPENING_PATHS;
  let [opening, pilot] = yield* budget.spend("pilot", [openingBatch(REPLICATES, openingPaths), training.pilot()]);
  const scalesFrom = (cloud: OuterCloud) => scalesOf(cloud, openingOwnFunds(opening).value, goal);
  const { noise } = yield* training.refine(pilot.ownFunds, budget, scalesFrom);

  // Until the tail's own noise is measured, today's is the guide: the tail's was about half of it on the funds tried.
  const mostPaths = (): number => Math.max(4, budget.left / 4 / FIRST_STEP.scenarios);
  let paths = pathsFor(noise, variance(opening.ownFunds) / 2, openingPaths, mostPaths());
  let cloud = new OuterCloud(seed, drivers, yield* training.finish(paths, budget), FIRST_CLOUD);
  const scales = scalesFrom(cloud);
  while (cloud.quantileError.variance > OUTER_SHARE * (scales.halfWidth / 2) ** 2 && cloud.size < LARGEST_CLOUD)
    cloud = cloud.doubled();

  const tail = new TailSample(cloud.quantile, scales);
  let { misfit } = training;
  for (let round = 0, step = FIRST_STEP; ; round++) {
    const picks = cloud.pick(step.scenarios, 1.7 * Math.hypot(scales.blur, misfit), `tail ${round}`);
    const starts = { kind: "given", scenarios: picks.map((pick) => pick.scenario) } as const;
    const half = (name: string): Batch => ({
      starts,
      purpose: `tail ${round}${name}`,
      sharedPaths: false,
      paths: paths / 2,
    });
    const morePaths = openingPaths * (2 ** step.doublings - 1);
    const moreOpening = openingBatch(morePaths > 0 ? REPLICATES : 0, morePaths, openingPaths);
    const [first, second, more] = yield* budget.spend("tail", [half("a"), half("b"), moreOpening]);
    opening = extended(opening, openingPaths, more, morePaths);
    openingPaths += morePaths;
    if (picks.length > 0)
      paths = pathsFor(scales.noise, tail.add(picks, first.ownFunds, second.ownFunds), paths, mostPaths());

    const today = openingOwnFunds(opening);
    const quantile = tail.estimate();
    const scr = today.value - quantile.value;
    const error = combine([today, quantile, cloud.quantileError]);
    const converged = halfWidth(error) <= wantedWidth(goal, scr);
    misfit = quantile.misfit;

    // More paths cannot cut the outer error or the blurring's, so they stop once those two rule the interval.
    const fixed = cloud.quantileError.variance + quantile.blurring;
    const wanted = AIM * (wantedWidth(goal, scr) / studentBound(0.95, Math.max(error.freedom, 30))) ** 2;
    const next =
      converged || error.variance < 1.1 * fixed
        ? undefined
        : nextStep(
            { variance: today.variance, paths: REPLICATES * openingPaths },
            { variance: quantile.variance - quantile.blurring, paths, scenarios: tail.points.length },
            Math.max(wanted - fixed, fixed / 20),
            budget.left,
          );
    if (next) {
      step = next;
      continue;
    }

    const width = halfWidth(error);
    return {
      opening,
      scr,
      low: scr - width,
      high: scr + width,
      errors: {
        opening: Math.sqrt(today.variance),
        outer: Math.sqrt(cloud.quantileError.variance),
        inner: Math.sqrt(quantile.variance),
      },
      ...distribution(cloud, quantile.value),
      outerScenarios: cloud.size,
      valued: tail.points,
      converged,
      warnings: converged ? [] : [error.variance < 1.1 * fixed ? TOO_FINE : OUT_OF_PATHS],
    };
  }
}

const OUT_OF_PATHS =
  "The path budget ran out before the tolerance was met: the interval is wider than asked. Raise max_paths.";
const TOO_FINE = "The tolerance is finer than this method can reach on this fund: the interval is wider than asked.";

/** The distribution of own funds by the proxy, moved so that its 0.5% quantile is the one that the valuations give. */
function distribution(cloud: OuterCloud, quantile: number) {
  const shift = quantile - cloud.quantile;
  return {
    quantile,
    tailMean: quantile - cloud.expected((proxy) => Math.max(cloud.quantile - proxy, 0)) / RUIN_LEVEL,
    ruinProbability: cloud.expected((proxy) => (proxy + shift < 0 ? 1 : 0)),
    quantiles: REPORTED_LEVELS.map((probability) => ({
      probability,
      ownFunds: quantile + (cloud.quantileAt(probability) - cloud.quantile),
    })),
    basis: "proxy",
  } as const;
}
