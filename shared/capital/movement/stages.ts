// Values the stages of a movement, all in the same rounds.

import { randomWords } from "../../numerics/random.ts";
import { inLockstep, onSeed, rewritten } from "../lockstep.ts";
import type { Method, MovementStage } from "../method.ts";
import { type PairedEstimate, weighted } from "../paired-estimate.ts";
import type { PlanSettings } from "../plan/position.ts";
import { type Assessment, assess } from "../sensitivity/assessment.ts";
import { SIMULATION_LIMITS } from "../simulation.ts";
import { regimeOn } from "../standard-formula/parameters.ts";
import type { Bridge, FrozenMovement } from "./bridge.ts";

/** A point of the way: one of its ends, the opening as expected, or that with some causes and sides replaced. */
export type Point = "opening" | "closing" | "expected" | readonly string[];

/** A point on the run's own random numbers or, roughly, on those of one sampled order. */
export interface Wanted {
  readonly point: Point;
  readonly sample?: number;
}

/** A sample has this many times fewer paths, in two long replicates, and a nested SCR this many times less precise. */
const ROUGH = { paths: 8, replicates: 2, tolerance: 2 };

export type Stage = Assessment & ReturnType<Assessment["capitalFor"]>;

export type Pick = (assessed: Stage) => PairedEstimate;

/** One figure at any point, on the run's random numbers or a sample's. `level` asks for an end's own error. */
export type Measure = (point: Point, sample?: number | "level") => PairedEstimate;

export interface Valued {
  /** Every stage, and those of them that are on the run's own random numbers. */
  readonly all: readonly Stage[];
  readonly precise: readonly Assessment[];
  at(stage: "opening" | "closing"): Assessment;
  measure(pick: Pick): Measure;
}

function stagesOf(bridge: Bridge, point: Point): { stage: MovementStage; weight: number }[] {
  if (point === "opening" || point === "closing") return [{ stage: point, weight: 1 }];
  const taken = point === "expected" ? undefined : point.toSorted();
  return bridge.ends.map(({ years, weight }) => {
    const hasFlows = taken && bridge.gap > 0 && bridge.capitalFlows(years).some(Boolean);
    return { stage: years === 0 && !taken?.length && !hasFlows ? "opening" : { years, taken }, weight };
  });
}

function assessed(bridge: Bridge, frozen: FrozenMovement, given: PlanSettings, stage: MovementStage, sample?: number) {
  const study = { ...bridge.at(stage, frozen.inputs), pooling: bridge.closing.pooling };
  const isLater = stage === "closing" || (stage !== "opening" && stage.taken?.includes("regime"));
  const settings = {
    ...given,
    byFund: true,
    regime: given.regime ?? regimeOn(bridge[isLater ? "closing" : "opening"].valuation_date),
  };
  const staged = (method: Method<Assessment>) => rewritten(method, (batch) => ({ ...batch, stage }));
  if (sample === undefined) return staged(assess(study, settings));

  const seed = randomWords({ seed: given.seed, purpose: "sample of orders", index: sample }, 1)[0] >>> 0;
  const each = Math.ceil(given.paths / ROUGH.paths / ROUGH.replicates);
  const tolerance = Math.min(ROUGH.tolerance * given.tolerance, SIMULATION_LIMITS.tolerance[1]);
  const rough =
    given.scr === "nested"
      ? assess(study, { ...settings, seed, tolerance, paths: each * ROUGH.replicates })
      : rewritten(assess(study, { ...settings, seed, paths: ROUGH.replicates }), (batch) => ({
          ...batch,
          paths: batch.paths * each,
        }));
  return staged(onSeed(seed, rough));
}

export function* valueStages(
  bridge: Bridge,
  frozen: FrozenMovement,
  wanted: readonly Wanted[],
  settings: PlanSettings,
): Method<Valued> {
  const keyOf = (stage: MovementStage, sample?: number) => JSON.stringify([stage, sample]);
  const distinct = new Map(
    wanted.flatMap(({ point, sample }) =>
      stagesOf(bridge, point).map(({ stage }) => [keyOf(stage, sample), { stage, sample }] as const),
    ),
  );
  const stages = [...distinct.values()];
  const found = yield* inLockstep(
    `${stages.length} balance sheets`,
    stages.map(({ stage, sample }) => assessed(bridge, frozen, settings, stage, sample)),
  );
  const all = found.map((one): Stage => ({ ...one, ...one.capitalFor("changes") }));
  const places = new Map([...distinct.keys()].map((key, i) => [key, i]));
  const at = (stage: MovementStage, sample?: number) => all[places.get(keyOf(stage, sample)) as number];
  const levelAt = (end: MovementStage): Stage => ({ ...at(end), ...at(end).capitalFor("levels") });
  const levels = { opening: levelAt("opening"), closing: levelAt("closing") };
  return {
    all,
    precise: all.filter((_, i) => stages[i].sample === undefined),
    at: (end) => levels[end],
    measure: (pick) => (point, sample) => {
      if (sample === "level") return pick(levels[point as keyof typeof levels]);
      const ends = stagesOf(bridge, point).map(({ stage, weight }) => [weight, pick(at(stage, sample))] as const);
      const { value, errors } = weighted(...ends);
      const own = Object.entries(errors).map(([source, parts]) => [`${sample ?? "run"} ${source}`, parts]);
      return { value, errors: Object.fromEntries(own) };
    },
  };
}
