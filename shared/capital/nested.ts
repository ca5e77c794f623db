import { binomialQuantile, combine, halfWidth, mean, variance } from "../numerics/statistics.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";
import type { Batch, Method, Totals } from "./method.ts";
import { openingBatch, openingOwnFunds } from "./opening.ts";
import { outerSample } from "./outer-sample.ts";
import { type CapitalEstimate, REPORTED_LEVELS, RUIN_LEVEL, type ValuedScenario } from "./scr.ts";
import type { Simulation } from "./simulation.ts";

type Settings = Pick<Simulation, "seed" | "outer" | "inner">;

const REPLICATES = 16;

/** ⌈probability·count⌉, counted from 1. The margin keeps 0.005·5000 at 25 despite rounding. */
export function rankOf(probability: number, count: number): number {
  return Math.max(1, Math.ceil(probability * count - 1e-9));
}

/** The ranks between which the true quantile lies with 95% probability or more. The lower is 0 if none will do. */
export function boundingRanks(outer: number): [number, number] {
  return [binomialQuantile(0.025, outer, RUIN_LEVEL), binomialQuantile(0.975, outer, RUIN_LEVEL) + 1];
}

export const innerBatch = (starts: Batch["starts"], paths: number): Batch => ({
  starts,
  purpose: "inner",
  sharedPaths: true,
  paths,
});
export const worstFirst = (valued: readonly ValuedScenario[]) => valued.toSorted((a, b) => a.ownFunds - b.ownFunds);

/** The textbook estimator: every outer scenario is valued, all on the same inner paths. */
export function* nested(drivers: number, settings: Settings): Method<CapitalEstimate> {
  const { seed, outer, inner } = settings;
  const [{ ownFunds }] = yield {
    label: "outer scenarios",
    batches: [innerBatch({ kind: "sample", count: outer }, inner)],
  };
  const valued = outerSample(seed, drivers, 0, outer).map((scenario, i) => ({ scenario, ownFunds: ownFunds[i] }));
  return yield* conclude(worstFirst(valued), outer, settings);
}

/**
 * Devineau and Loisel's accelerator: values `nested`'s scenarios from the most extreme inwards, and stops when a round
 * leaves the worst unchanged. It watches all those that bound the interval, not only those up to the quantile.
 */
export function* accelerated(drivers: number, settings: Settings): Method<CapitalEstimate> {
  const { seed, outer, inner } = settings;
  // Scenarios are independent normals, so εᵀ·Σ⁻¹·ε is their squared length.
  const remoteness = (scenario: OuterScenario): number => scenario.reduce((sum, z) => sum + z * z, 0);
  const queue = outerSample(seed, drivers, 0, outer).sort((a, b) => remoteness(b) - remoteness(a));
  const watched = boundingRanks(outer)[1];

  let valued: ValuedScenario[] = [];
  for (let changed = true; changed && queue.length > 0; ) {
    const scenarios = queue.splice(0, 4 * rankOf(RUIN_LEVEL, outer));
    const [{ ownFunds }] = yield {
      label: "extreme scenarios",
      batches: [innerBatch({ kind: "given", scenarios }, inner)],
    };
    const threshold = valued[watched - 1]?.ownFunds ?? Number.POSITIVE_INFINITY;
    changed = ownFunds.some((value) => value < threshold);
    valued = worstFirst([...valued, ...scenarios.map((scenario, i) => ({ scenario, ownFunds: ownFunds[i] }))]);
  }
  return yield* conclude(valued, queue.length > 0 ? watched : outer, settings);
}

/**
 * Values today's fund, and measures the error that the shared inner paths give to all outer scenarios alike, by valuing
 * the scenario at the quantile on other scramblings. `valued` is worst first; its first `known` are the worst of all.
 */
export function* conclude(
  valued: readonly ValuedScenario[],
  known: number,
  { outer, inner }: Settings,
): Method<CapitalEstimate> {
  const rank = rankOf(RUIN_LEVEL, outer);
  const scenarios = Array.from({ length: REPLICATES }, () => valued[rank - 1].scenario);
  const [opening, repeats]: readonly Totals[] = yield {
    label: "today's value and the error",
    batches: [
      openingBatch(REPLICATES, 2 ** Math.ceil(Math.log2(Math.max(inner, 64)))),
      { starts: { kind: "given", scenarios }, purpose: "inner error", sharedPaths: false, paths: inner },
    ],
  };

  const worst = valued.slice(0, known).map(({ ownFunds }) => ownFunds);
  const quantile = worst[rank - 1];
  const today = openingOwnFunds(opening);
  const innerError = { variance: variance(repeats.ownFunds), freedom: REPLICATES - 1 };
  const sampling = halfWidth(combine([today, innerError]));
  const [lowRank, highRank] = boundingRanks(outer);
  const under = quantile - (lowRank > 0 ? worst[lowRank - 1] : beyondWorst(valued, outer));
  const over = worst[highRank - 1] - quantile;

  const scr = today.value - quantile;
  const ruined = worst.filter((ownFunds) => ownFunds < 0).length;
  const levels = REPORTED_LEVELS.filter(
    (level) => level === RUIN_LEVEL || (level * outer >= 1 && rankOf(level, outer) <= known),
  );
  return {
    opening,
    scr,
    low: scr - Math.hypot(over, sampling),
    high: scr + Math.hypot(under, sampling),
    errors: {
      opening: Math.sqrt(today.variance),
      outer: (under + over) / (2 * 1.96),
      inner: Math.sqrt(innerError.variance),
    },
    quantile,
    tailMean: mean(worst.slice(0, rank)),
    ruinProbability: ruined < known || known === outer ? ruined / outer : undefined,
    quantiles: levels.map((probability) => ({ probability, ownFunds: worst[rankOf(probability, outer) - 1] })),
    basis: "valuations",
    outerScenarios: outer,
    valued,
    warnings: lowRank > 0 ? [] : [TOO_FEW],
  };
}

const TOO_FEW =
  "Too few outer scenarios to bound a 0.5% quantile: the interval's upper end is extrapolated. Use 1,000 or more.";

/**
 * A lower bound on the quantile when even the worst scenario may lie above it. That one is, with 97.5% probability,
 * below the level ln 40/count; from there on the tail is taken to be exponential, with the scale of its worst values.
 */
function beyondWorst(valued: readonly ValuedScenario[], outer: number): number {
  const worst = valued.slice(0, 10).map(({ ownFunds }) => ownFunds);
  const scale = worst[worst.length - 1] - mean(worst.slice(0, -1));
  return worst[0] - scale * Math.log(Math.log(40) / (RUIN_LEVEL * outer));
}
