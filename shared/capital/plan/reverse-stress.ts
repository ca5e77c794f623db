// The reverse stress test: the most probable real-world year that takes the ratio to a given level.
// A year is a point z of independent normals, so the most probable one is the nearest to 0 where the margin g(z) is 0.

import { normalCdf } from "../../numerics/normal.ts";
import { estimateMean, mean, sum } from "../../numerics/statistics.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import { inLockstep } from "../lockstep.ts";
import type { Method } from "../method.ts";
import type { ReverseStress } from "./figures.ts";
import { type FutureYear, marginOf, normals, type ValueFutures } from "./future-batch.ts";

/** All years meet the same inner paths, so that g is a smooth function of z. */
const SEARCH = { paths: 1024, tolerance: 0.01, purpose: "reverse stress", shared: true };
const SAMPLE = { paths: 512, tolerance: 0.04, purpose: "reverse stress sample" };
const SAMPLE_SIZE = 256;

/** In standard deviations: where each driver is first tried, the step of a slope, and the longest move of one iteration. */
const PROBE = 2.5;
const STEP = 0.15;
const LONGEST_MOVE = 2;
/** A search ends once it moves by less than this, and two that end nearer than `SAME` have found one year. */
const SETTLED = 0.05;
const SAME = 0.75;
/** A year further out than this has a probability under one in a billion. */
export const FURTHEST = 6;
const MOST_ITERATIONS = 12;
const STARTS = 3;

export interface ReverseProblem {
  readonly level: number;
  readonly drivers: number;
  readonly seed: number;
  describe(scenario: OuterScenario): Record<string, number>;
}

const dot = (a: OuterScenario, b: OuterScenario) => sum(a.map((x, i) => x * b[i]));
const gap = (a: OuterScenario, b: OuterScenario) => Math.hypot(...a.map((x, i) => x - b[i]));
const along = (z: OuterScenario, driver: number, by: number) => z.map((x, i) => (i === driver ? x + by : x));

type Evaluate = (scenarios: readonly OuterScenario[]) => Method<FutureYear[]>;

/** Hasofer and Lind's iteration, z ← ∇g·(∇g·z − g)/|∇g|². It is damped after a while, since g has kinks. */
function* nearestYear(evaluate: Evaluate, level: number, start: OuterScenario): Method<OuterScenario | undefined> {
  let z = start;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const ends = yield* evaluate([
      z,
      ...z.map((_, driver) => along(z, driver, STEP)),
      ...z.map((_, d) => along(z, d, -STEP)),
    ]);
    const [margin, ...near] = ends.map((end) => marginOf(end, level));
    const slopes = z.map((_, driver) => (near[driver] - near[z.length + driver]) / (2 * STEP));
    const steepness = dot(slopes, slopes);
    if (steepness === 0) return undefined;
    const aim = slopes.map((slope) => (slope * (dot(slopes, z) - margin)) / steepness);
    const move = gap(aim, z);
    // The last iteration only returns to the level, along the slope.
    if (move < SETTLED || iteration === MOST_ITERATIONS - 1) {
      const isNear = Math.abs(margin) < SAME * Math.sqrt(steepness);
      return isNear ? z.map((x, i) => x - (slopes[i] * margin) / steepness) : undefined;
    }
    const share = Math.min(iteration < MOST_ITERATIONS / 3 ? 1 : 0.5, LONGEST_MOVE / move);
    z = z.map((x, i) => x + share * (aim[i] - x));
    if (Math.hypot(...z) > FURTHEST) return undefined;
  }
  return undefined;
}

/** Draws years around each centre in turn, and weights each by φ(z) over the mixture's density. */
function* sampled(value: ValueFutures, { level, drivers, seed }: ReverseProblem, centres: readonly OuterScenario[]) {
  const groups = Math.ceil(SAMPLE_SIZE / centres.length);
  const scenarios = Array.from({ length: groups * centres.length }, (_, i) =>
    normals(seed, SAMPLE.purpose, i, drivers).map((x, d) => x + centres[i % centres.length][d]),
  );
  const ends = yield* value(scenarios, { ...SAMPLE, years: 1, threshold: level, label: "the year's probability" });
  const weights = scenarios.map((z, i) =>
    marginOf(ends[i][0], level) > 0 ? 0 : 1 / mean(centres.map((c) => Math.exp(dot(c, z) - dot(c, c) / 2))),
  );
  const byGroup = Array.from({ length: groups }, (_, k) =>
    mean(weights.slice(k * centres.length, (k + 1) * centres.length)),
  );
  const estimate = estimateMean(byGroup);
  return { value: estimate.value, standard_error: Math.sqrt(estimate.variance) };
}

export function* reverseStress(value: ValueFutures, problem: ReverseProblem): Method<ReverseStress> {
  const { level, drivers, describe } = problem;
  const label = "the reverse stress test";
  const evaluate: Evaluate = function* (scenarios) {
    return (yield* value(scenarios, { ...SEARCH, years: 1, threshold: level, label })).map(([end]) => end);
  };
  const ratio = ({ available, scr, error }: FutureYear) =>
    scr > 0 ? { value: available / scr, standard_error: error / scr } : null;

  // Rates can hurt in either direction, so the search starts from each of the few worst moves of one driver.
  const origin = Array.from({ length: drivers }, () => 0);
  const probes = origin.flatMap((_, driver) => [along(origin, driver, PROBE), along(origin, driver, -PROBE)]);
  const [centre, ...probed] = yield* evaluate([origin, ...probes]);
  const median = { solvency_ratio: ratio(centre), market: describe(origin) };
  if (marginOf(centre, level) <= 0) {
    const year = { distance: 0, first_order_probability: 0.5, ...median };
    return { level, years: [year], probability: yield* sampled(value, problem, [origin]), median };
  }
  const starts = probes
    .map((z, i) => ({ z, margin: marginOf(probed[i], level) }))
    .filter(({ margin }) => margin < marginOf(centre, level))
    .sort((a, b) => a.margin - b.margin)
    .slice(0, STARTS);
  const ended = yield* inLockstep(
    label,
    starts.map(({ z }) => nearestYear(evaluate, level, z)),
  );
  const nearestFirst = ended.filter((z) => z !== undefined).sort((a, b) => dot(a, a) - dot(b, b));
  const found = nearestFirst.filter((z, i) => nearestFirst.slice(0, i).every((other) => gap(z, other) > SAME));
  if (found.length === 0) return { level, years: [], probability: null, median };

  const [ends, probability] = yield* inLockstep(label, [evaluate(found), sampled(value, problem, found)] as const);
  const years = found.map((z, i) => ({
    distance: Math.hypot(...z),
    first_order_probability: normalCdf(-Math.hypot(...z)),
    solvency_ratio: ratio(ends[i]),
    market: describe(z),
  }));
  return { level, years, probability, median };
}
