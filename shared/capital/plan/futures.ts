// Random futures: the fan of the solvency ratio, and the chance that it falls under a threshold.

import { mean } from "../../numerics/statistics.ts";
import type { Figure } from "../figure.ts";
import type { Method } from "../method.ts";
import { figureOf, replicated } from "../paired-estimate.ts";
import type { CapitalPolicy } from "./business-plan.ts";
import type { Chance, RandomFutures } from "./figures.ts";
import { type Effort, type FutureYear, marginOf, normals, type ValueFutures } from "./future-batch.ts";
import { yearsLater } from "./roll.ts";

export const FAN_PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];

/** Every balance sheet gets the first effort, and those still near the threshold get each of the others in turn. */
export const EFFORTS: readonly Effort[] = [
  { paths: 128, tolerance: 0.08 },
  { paths: 512, tolerance: 0.03 },
  { paths: 2048, tolerance: 0.01 },
];

/** A margin within this many standard errors of zero leaves the breach in doubt. */
const DOUBT = 3;
/** One balance sheet's error is itself noisy, so it is taken to be at least that of this share, nearest the threshold. */
const NEAREST = 0.1;
/** Noise σ moves a year's probability by 0.12·σ²/s² at most, s being the fan's deviation: under 0.1 point at this σ and s = 25%. */
const PRECISE_ENOUGH = 0.02;
const Z_95 = 1.959964;

export interface FuturesProblem {
  readonly count: number;
  readonly years: number;
  readonly drivers: number;
  readonly threshold: number;
  readonly seed: number;
  readonly date: string;
  readonly policy?: CapitalPolicy;
  readonly efforts?: readonly Effort[];
}

function chanceOf(hits: number, count: number): Chance {
  const value = hits / count;
  const variance = (value * (1 - value)) / count;
  const pull = Z_95 ** 2 / count;
  const [centre, half] = [value + pull / 2, Z_95 * Math.sqrt(variance + pull / (4 * count))];
  const [low, high] = [
    hits === 0 ? 0 : (centre - half) / (1 + pull),
    hits === count ? 1 : (centre + half) / (1 + pull),
  ];
  return { value, standard_error: Math.sqrt(variance), low, high };
}

/** The error is half the gap between the order statistics that lie one binomial deviation either side. */
function quantileOf(sorted: readonly number[], probability: number): Figure | null {
  const last = sorted.length - 1;
  const at = (rank: number) => {
    const within = Math.min(Math.max(rank, 0), last);
    const [below, above] = [sorted[Math.floor(within)], sorted[Math.ceil(within)]];
    return below + (within % 1) * (above - below);
  };
  const [rank, deviation] = [probability * last, Math.sqrt(sorted.length * probability * (1 - probability))];
  const figure = { value: at(rank), standard_error: (at(rank + deviation) - at(rank - deviation)) / 2 };
  return Number.isFinite(figure.value + figure.standard_error) ? figure : null;
}

/** With no SCR to cover, a future ranks above or below all others. */
const ratioOf = ({ available, scr }: FutureYear): number =>
  scr > 0 ? available / scr : available < 0 ? -Infinity : Infinity;

/** The root mean square of `errorOf`, over the balance sheets nearest the threshold. */
function typicalError(ends: readonly FutureYear[], threshold: number, errorOf: (end: FutureYear) => number): number {
  const nearest = ends.toSorted((a, b) => Math.abs(marginOf(a, threshold)) - Math.abs(marginOf(b, threshold)));
  const sample = nearest.slice(0, Math.max(Math.ceil(NEAREST * ends.length), 20));
  return Math.sqrt(mean(sample.map((end) => errorOf(end) ** 2)));
}

function policyBy(ends: readonly (readonly FutureYear[])[], year: number) {
  const [dividend, injected] = (["dividend", "injected"] as const).map((name) =>
    figureOf(
      replicated(
        "futures",
        ends.map((path) => path[year][name]),
      ),
    ),
  );
  const called = ends.filter((path) => path.slice(0, year + 1).some((end) => end.injected > 0));
  return { dividend, injected, injection_probability: chanceOf(called.length, ends.length) };
}

/**
 * Inner noise throws more futures under the threshold than it lifts over it, because more lie above. So a future whose
 * breach is in doubt is valued again, on more paths that are fresh: the choice of it then biases nothing.
 */
export function* randomFutures(value: ValueFutures, problem: FuturesProblem): Method<RandomFutures> {
  const { count, years, drivers, threshold, seed, date, policy, efforts = EFFORTS } = problem;
  const futures = Array.from({ length: count }, (_, i) => normals(seed, "futures", i, years * drivers));
  const request = (step: number) => ({
    ...efforts[step],
    years,
    threshold,
    purpose: `futures ${step}`,
    ...(policy && { withPolicy: true }),
  });
  const ends = yield* value(futures, { ...request(0), label: `${count} futures` });
  const breaches = (by: number) => ends.filter((path) => path.slice(0, by).some((end) => marginOf(end, threshold) < 0));
  const uncorrected = breaches(years).length / count;
  const ratioError = (some: readonly FutureYear[]) =>
    typicalError(some, threshold, ({ error, scr }) => (scr > 0 ? error / scr : 0));
  const innerError = ratioError(ends.flat());

  // What is counted turns on the sign of these: a breach, and an injection.
  const margins = [(end: FutureYear) => marginOf(end, threshold)];
  if (policy?.inject_under !== undefined) margins.push((end) => end.overTrigger);
  const everyYear = Array.from({ length: years }, (_, year) => year);
  const revalued: number[] = [];
  let latest = ends.flat();
  for (let step = 1; step < efforts.length; step++) {
    const [least, candidates] = [typicalError(latest, threshold, (end) => end.error), new Set(latest)];
    const doubtful = (path: readonly FutureYear[], margin: (end: FutureYear) => number) => {
      const inDoubt = (end: FutureYear) =>
        candidates.has(end) && Math.abs(margin(end)) < DOUBT * Math.max(end.error, least);
      // Once a breach is certain, no later year can change the future's first.
      const certain = path.findIndex((end) => margin(end) < 0 && !inDoubt(end));
      return path.flatMap((end, year) => (inDoubt(end) && (certain < 0 || year < certain) ? year : []));
    };
    const open = ends.flatMap((path, future) => {
      const wanted = margins.flatMap((margin) => doubtful(path, margin));
      // Under a policy each year's ratio sets the next year's cash, so the whole future is decided again.
      return wanted.length > 0 ? { future, wanted: policy ? everyYear : wanted } : [];
    });
    if (open.length === 0) break;
    const again = yield* value(
      open.map(({ future }) => futures[future]),
      {
        ...request(step),
        label: "futures near the threshold",
        ...(!policy && { wanted: open.map(({ wanted }) => wanted) }),
      },
    );
    for (const [i, { future, wanted }] of open.entries())
      for (const year of wanted) ends[future][year] = again[i][year];
    latest = open.flatMap(({ future, wanted }) => wanted.map((year) => ends[future][year]));
    revalued.push(latest.length);
    if (ratioError(latest) < PRECISE_ENOUGH) break;
  }

  const byYear = Array.from({ length: years }, (_, i) => {
    const sorted = [...Float64Array.from(ends, (path) => ratioOf(path[i])).sort()];
    return {
      year: i + 1,
      date: yearsLater(date, i + 1),
      quantiles: FAN_PROBABILITIES.map((probability) => ({
        probability,
        solvency_ratio: quantileOf(sorted, probability),
      })),
      breach_probability: chanceOf(breaches(i + 1).length, count),
      ...(policy && { policy: policyBy(ends, i) }),
    };
  });
  return {
    count,
    breach_probability: byYear[years - 1].breach_probability,
    uncorrected_breach_probability: uncorrected,
    revalued,
    inner_error: innerError,
    years: byYear,
  };
}
