// Carries out the tasks of a plan. A worker holds today's snapshot alone, and rolls it for itself.

import { describeProblem, InputError, RunError } from "../../errors.ts";
import { MEASURES } from "../../fund/projector.ts";
import { randomWords } from "../../numerics/random.ts";
import { EconomicModel, type OuterScenario } from "../../scenarios/economic-model.ts";
import { rateDescriptor } from "../../scenarios/models.ts";
import { rewritten } from "../lockstep.ts";
import { type Batch, type FutureWork, type Method, pathsIn, type Sums, totals } from "../method.ts";
import { figureOf, weighted } from "../paired-estimate.ts";
import { PathFault } from "../path-address.ts";
import { DEFAULT_SIMULATION } from "../simulation.ts";
import type { Task } from "../tasks.ts";
import { inTwoLevels } from "../two-levels.ts";
import { Valuer } from "../valuer.ts";
import { Board, type Decided } from "./capital-policy.ts";
import { drawnYear } from "./drawn-year.ts";
import { FIGURES, type FutureYear, REPLICATES } from "./future-batch.ts";
import { type Planned, type PlanSettings, positionOf } from "./position.ts";
import { type PlanYear, planYears, roll, withCapital } from "./roll.ts";
import { valueInTurn, valueSideBySide } from "./side-by-side.ts";

/** Runs a method on this thread, and counts its paths. */
function drive<Answer>(study: Planned, seed: number, method: Method<Answer>, isNested: boolean) {
  const valuer = isNested && new Valuer(study);
  let [step, paths] = [method.next(), 0];
  while (!step.done) {
    const { batches } = step.value;
    paths += pathsIn(batches);
    step = method.next(valuer ? valueInTurn(valuer, seed, batches) : valueSideBySide(study, seed, batches));
  }
  return { answer: step.value, paths };
}

/** One year's end of a future. */
function valued(study: Planned, seed: number, { scr, regime, paths, tolerance }: FutureWork) {
  checkModel(study);
  const settings = { ...DEFAULT_SIMULATION, seed, scr, regime, paths, tolerance } as PlanSettings;
  // A few long replicates cost far less to set up than the usual 32 short ones, and are more precise.
  const lengthened = (batch: Batch) => ({ ...batch, paths: (batch.paths * paths) / REPLICATES });
  const method =
    scr === "nested"
      ? positionOf(study, settings)
      : rewritten(positionOf(study, { ...settings, paths: REPLICATES }), lengthened);
  return drive(study, seed, inTwoLevels(study, seed, method), scr === "nested");
}

/** In the order of `FIGURES`. */
function figuresOf(decided: Decided, paths: number, threshold: number): number[] {
  const { cover, inherited, rolled, year, overTrigger = 0 } = decided;
  if (!cover) throw new RangeError("A random future needs an SCR.");
  const margin = figureOf(weighted([1, cover.available], [-threshold, cover.scr]));
  const figures: FutureYear = {
    available: cover.available.value,
    scr: cover.ratio ? cover.scr.value : 0,
    error: Math.hypot(margin.standard_error, inherited),
    paths,
    dividend: rolled.accounts.dividend,
    injected: year.injected ?? 0,
    overTrigger,
  };
  return FIGURES.map((name) => figures[name]);
}

/** A random curve may fall where the rate model cannot follow it. */
function checkModel({ models, curve }: Planned): void {
  const faults = rateDescriptor(models.rates).faults?.(models.rates, { curve, riskNeutralYear: false }) ?? [];
  for (const { key, message, remedy, warning } of faults)
    if (!warning) throw new InputError([{ key: `models.rates.${key}`, message, remedy }]);
}

/** The figures of each year in turn. Those of a year that is not `wanted` are 0. */
function futureOf(
  opening: Planned,
  seed: number,
  normals: OuterScenario,
  work: FutureWork,
  wanted?: readonly number[],
): number[] {
  const drivers = normals.length / work.years;
  const decisions = planYears(opening, {}, wanted ? Math.max(...wanted) + 1 : work.years);
  let [paths, tried]: [number, readonly PlanYear[]] = [0, []];
  const { plan } = opening;
  const start = work.withPolicy || !plan ? opening : { ...opening, plan: { ...plan, capital_policy: undefined } };
  // biome-ignore lint/correctness/useYield: a future is valued on this thread, so it asks for no round.
  const board = new Board(start, work as Pick<PlanSettings, "scr">, function* (study, years) {
    tried = years;
    const done = valued(study, seed, work);
    paths += done.paths;
    return done.answer;
  });
  return decisions.flatMap((decided, i) => {
    try {
      const { study } = board;
      const scenario = normals.slice(i * drivers, i * drivers + new EconomicModel(study).drivers);
      const year = { ...decided, ...drawnYear(study, scenario) };
      paths = 0;
      if (!wanted || wanted.includes(i))
        return figuresOf(board.decide(year).next().value as Decided, paths, work.threshold);
      board.pass(year);
      checkModel(board.study);
      return FIGURES.map(() => 0);
    } catch (error) {
      if (error instanceof PathFault) throw error.under({ rolled: { capital: 0, years: tried } });
      if (!(error instanceof InputError)) throw error;
      throw new RunError(`Year ${i + 1} of a random future cannot be valued. ${describeProblem(error.problems[0])}`);
    }
  });
}

interface Known {
  readonly key: string;
  readonly study: Planned;
}

export class PlanValuer {
  private readonly study: Planned;
  /** The last balance sheet asked for, and that of a year before. A round's tasks come year by year. */
  private last?: Known & { valuer?: Valuer };
  private before?: Known;

  constructor(study: Planned) {
    this.study = study;
  }

  value(seed: number, batch: Batch, task: Task): Sums {
    const { rolled, futures, ...plain } = batch;
    if (futures) return this.futures(seed, batch, futures, task);
    const { capital, years } = rolled ?? { capital: 0, years: [] };
    const keyAt = (end: number) => JSON.stringify([capital, years.slice(0, end)]);
    const key = keyAt(years.length);
    if (this.last?.key !== key) {
      const past = years.slice(0, -1);
      const known = [this.last, this.before].find((one) => one?.key === keyAt(past.length));
      const opening =
        known?.study ?? past.reduce((study, year) => roll(study, year).study, withCapital(this.study, capital));
      this.before = { key: keyAt(past.length), study: opening };
      this.last = { key, study: years.length > 0 ? roll(opening, years[past.length]).study : opening };
    }
    this.last.valuer ??= new Valuer(this.last.study);
    try {
      return this.last.valuer.value(seed, plain, task);
    } catch (error) {
      throw error instanceof PathFault ? error.under({ rolled }) : error;
    }
  }

  private futures(
    runSeed: number,
    { starts, purpose, sharedPaths, variant }: Batch,
    work: FutureWork,
    task: Task,
  ): Sums {
    if (starts.kind !== "given") throw new RangeError("Random futures must be given.");
    const study = variant?.pooling === "off" ? { ...this.study, pooling: "off" as const } : this.study;
    const rows = Array.from({ length: task.valuations }, (_, k) => {
      const i = task.firstValuation + k;
      const [seed] = randomWords({ seed: runSeed, purpose, index: sharedPaths ? 0 : i }, 1);
      return futureOf(study, seed >>> 0, starts.scenarios[i], work, work.wanted?.[i]);
    });
    const figure = (column: number, i: number) => rows[i][column - MEASURES.length] ?? 0;
    return totals(MEASURES.length + FIGURES.length * work.years, rows.length, figure, 0);
  }
}
