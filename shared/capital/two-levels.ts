// Runs any method on a coarse fund, and corrects each of its valuations: E[exact] = E[coarse] + E[exact − coarse].
// Each valuation has a correction of its own, so whatever error a method measures holds that of the correction too.

import { fundsOf, type Subject } from "../fund/company.ts";
import type { Level } from "../fund/pools/level.ts";
import { exactPoints, poolCounts } from "../fund/pools/levels.ts";
import { uniforms } from "../numerics/random.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { applyEdits } from "./edits.ts";
import {
  type Batch,
  columnsOf,
  type Method,
  pathsIn,
  sumOfFunds,
  type Totals,
  totals,
  valuationsIn,
} from "./method.ts";
import { spreadScenarios } from "./outer-sample.ts";

/** The difference between two funds has under a hundredth of the spread of either, so it takes one path in this many. */
const PATHS_PER_CORRECTION = 32;
/** A fine fund has some forty times the points of the coarse one, and would otherwise take the longer. */
const PATHS_PER_FINE_PATH = 64;
/** The kernel projects two paths for the price of one. */
const FEWEST_PATHS = 2;

/** The fine fund is compared with a slice of the exact pools, of about this many points. It grows with the batch until it is the whole. */
const SLICE_POINTS = 4096;
/** Exact pools of up to this many slices are taken whole. */
const WHOLE_SLICES = 5;
/** Each doubling of a slice is this many times rarer, and costs twice as much. */
const RARER = 8;

/** weight·(finer − rougher) is added to some of a batch's valuations. */
interface Correction {
  readonly finer: Batch;
  readonly rougher: Batch;
  readonly weight: number;
  /** The valuation that each of these corrects, if they are not all. */
  readonly valuations?: readonly number[];
}

const powerOfTwo = (x: number): number => 2 ** Math.floor(Math.log2(x));

/** With no level, the fund is pooled exactly. */
const at = (batch: Batch, pooling?: Level): Batch =>
  pooling ? { ...batch, variant: { ...batch.variant, pooling } } : batch;

/** The most exact points and the fewest fine clusters of a fund, if any fund has a coarse one. */
function sizesOf(subject: Subject): { points: number; fine?: number } | undefined {
  const counts = fundsOf(subject).map(poolCounts);
  if (counts.every((fund) => fund.coarse_points === null)) return undefined;
  const fine = counts.flatMap((fund) => fund.fine_points ?? []);
  return {
    points: Math.max(...fundsOf(subject).map(exactPoints)),
    fine: fine.length > 0 ? Math.min(...fine) : undefined,
  };
}

/** Weights that sum to 1 over a few paths would bias a mean, so corrections are not importance sampled. */
function fewPaths({ importanceSampled: _, ...batch }: Batch, paths: number): Batch {
  return { ...batch, paths: Math.min(batch.paths, Math.max(FEWEST_PATHS, powerOfTwo(paths))) };
}

/** From the coarse fund to the next. Of a regression's many rough valuations, one in each run bears the correction of all. */
function toFine(batch: Batch, subject: Subject, seed: number, next: Level | undefined): Correction {
  const { starts } = batch;
  const rarity = next ? PATHS_PER_FINE_PATH : PATHS_PER_CORRECTION;
  const few = fewPaths(batch, batch.paths / rarity);
  const between = (some: Batch) => ({ finer: at(some, next), rougher: at(some, "coarse") });
  if (starts.kind !== "spread" || batch.sharedPaths) return { ...between(few), weight: 1 };

  const count = Math.min(starts.count, Math.ceil(pathsIn([batch]) / rarity / few.paths));
  const weight = starts.count / count;
  const draws = uniforms({ seed, purpose: `${batch.purpose} corrected`, index: 0 }, count);
  const valuations = Array.from(draws, (draw, k) => Math.floor((k + draw) * weight));
  const all = spreadScenarios(seed, new EconomicModel(subject).drivers, starts.count);
  const scenarios = valuations.map((i) => all[i]);
  return { ...between({ ...few, starts: { kind: "given", scenarios } }), weight, valuations };
}

/** weight·(f(finer) − f(rougher)), where no level is the exact pools. */
interface Step {
  readonly finer?: Level;
  readonly rougher: Level;
  readonly weight: number;
}

/**
 * Steps whose sum has the mean f(exact) − f(fine), over two uniform draws. `slices` is a power of two.
 * Y(n) = n·(f(a slice of n) − f(fine)) leaves out how slices act on one another, and Y(1) is the answer. So now and then, one of the
 * terms Y(n) − Y(2n) is added, over its probability (Rhee and Glynn's debiasing). It compares a slice with its own two halves, and is tiny.
 */
export function stepsToExact(slices: number, whichSlice: number, whichTerm: number): Step[] {
  const sliceOf = (of: number, shift = 0): Level | undefined =>
    of > 1 ? { slice: (Math.floor(whichSlice * slices) + shift) % of, of } : undefined;
  const first: Step = { finer: sliceOf(slices), rougher: "fine", weight: slices };
  for (let n = slices / 2, chance = 1 / RARER, upTo = chance; n >= 1; n /= 2, chance /= RARER, upTo += chance) {
    if (whichTerm >= upTo) continue;
    const [half, otherHalf] = [0, n].map((shift) => sliceOf(2 * n, shift) as Level);
    const weight = n / chance;
    return [first, { finer: sliceOf(n), rougher: half, weight }, { finer: "fine", rougher: otherHalf, weight }];
  }
  return [first];
}

/**
 * From the fine fund to the exact pools. That difference is tiny, so one valuation drawn at random bears it for all. The
 * spread of the valuations then gives an error as large as the correction itself.
 */
function toExact(batch: Batch, seed: number, points: number, clusters: number, least = SLICE_POINTS): Correction[] {
  const { starts, purpose } = batch;
  // These only train a proxy, which other valuations then correct or test.
  if (starts.kind === "spread" || (batch.sharedPaths && batch.importanceSampled)) return [];
  // Scenarios that share their paths are ranked against one another, so each has the correction, on shared paths too.
  const byScenario = batch.sharedPaths || starts.kind === "sample";
  const work = least * Math.max(1, (byScenario ? batch.paths : pathsIn([batch])) / SLICE_POINTS);
  const nearest = powerOfTwo(Math.SQRT2 * Math.max(points / work, 1));
  const slices = points <= WHOLE_SLICES * least ? 1 : Math.min(nearest, powerOfTwo(clusters));
  const draws = uniforms({ seed, purpose: `${purpose} slices`, index: batch.firstPath ?? 0 }, 3);
  const between = (some: Batch, times: number, valuations?: readonly number[]) => {
    const few = fewPaths({ ...some, purpose: `${purpose} exact` }, (FEWEST_PATHS * work * slices) / points);
    return stepsToExact(slices, draws[0], draws[2]).map(({ finer, rougher, weight }) => ({
      finer: at(few, finer),
      rougher: at(few, rougher),
      weight: weight * times,
      valuations,
    }));
  };
  if (byScenario) return between(batch, 1);

  const count = valuationsIn(batch);
  const drawn = Math.floor(draws[1] * count);
  const one: Batch["starts"] =
    starts.kind === "given" ? { kind: "given", scenarios: [starts.scenarios[drawn]] } : { kind: "today", count: 1 };
  return between({ ...batch, starts: one }, count, [drawn]);
}

function corrected(means: Totals, finer: Totals, rougher: Totals, correction: Correction): Totals {
  if (means.funds) {
    const ofFund = (of: Totals, k: number) => (of.funds as readonly Totals[])[k];
    return sumOfFunds(means.funds.map((fund, k) => corrected(fund, ofFund(finer, k), ofFund(rougher, k), correction)));
  }
  const { weight, valuations } = correction;
  const [plus, minus] = [finer, rougher].map(columnsOf);
  const columns = columnsOf(means).map((before, column) => {
    const after = [...before];
    for (const [i, value] of plus[column].entries()) after[valuations?.[i] ?? i] += weight * (value - minus[column][i]);
    return after;
  });
  const figure = (column: number, i: number) => columns[column][i];
  return { ...means, ...totals(columns.length, means.ownFunds.length, figure, Math.max(means.bookGap, finer.bookGap)) };
}

/** The batches to value in place of one, and how their means give its own. */
function expand(original: Subject, batch: Batch, runSeed: number) {
  const [subject, seed] = [applyEdits(original, batch.variant?.edits ?? []), batch.seed ?? runSeed];
  // Random futures run methods of their own.
  const sizes = pathsIn([batch]) > 0 && !batch.futures ? sizesOf(subject) : undefined;
  if (!sizes) return { batches: [batch], combine: ([means]: readonly Totals[]) => means };
  const { points, fine } = sizes;
  const first = toFine(batch, subject, seed, fine ? "fine" : undefined);
  const corrections = [first, ...(fine ? toExact(batch, seed, points, fine, subject.slice_points) : [])];
  // From the roughest fund to the finest, so that each is loaded once.
  const batches = [at(batch, "coarse"), ...corrections.flatMap(({ rougher, finer }) => [rougher, finer])];
  const combine = (means: readonly Totals[]): Totals => {
    const of = (one: Batch) => means[batches.indexOf(one)];
    return corrections.reduce((sum, one) => corrected(sum, of(one.finer), of(one.rougher), one), means[0]);
  };
  return { batches, combine };
}

/** A fund that has few pools is valued as the method asks. With `pooling: "off"` in the subject, every row is projected. */
export function* inTwoLevels<Answer>(subject: Subject, seed: number, method: Method<Answer>): Method<Answer> {
  let step = method.next();
  while (!step.done) {
    const { batches } = step.value;
    if (subject.pooling === "off") {
      step = method.next(yield { ...step.value, batches: batches.map((batch) => at(batch, "off")) });
      continue;
    }
    const expanded = batches.map((batch) => expand(subject, batch, seed));
    const means = [...(yield { ...step.value, batches: expanded.flatMap((one) => one.batches) })];
    step = method.next(expanded.map((one) => one.combine(means.splice(0, one.batches.length))));
  }
  return step.value;
}
