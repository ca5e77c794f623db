import { fundsOf, type SingleFund, type Subject } from "../fund/company.ts";
import { usualPoints } from "../fund/pools/levels.ts";
import {
  bondReach,
  creditReach,
  linkerReach,
  longestTerm,
  ratedBonds,
  ratedPurchases,
  total,
} from "../fund/portfolio.ts";
import { MEASURES } from "../fund/projector.ts";
import { pairwiseSum } from "../numerics/statistics.ts";
import { equityDescriptor, rateDescriptor } from "../scenarios/models.ts";
import {
  type Batch,
  columnsOf,
  pathsOfOne,
  type Sums,
  sumOfFunds,
  type Totals,
  totals,
  valuationsIn,
} from "./method.ts";

/** Paths are summed in order within blocks of this many, and blocks pairwise: no task splits a block. */
export const BLOCK = 64;

/** A range of one batch's valuations, and a range of its paths. It returns sums over those paths. */
export interface Task {
  readonly batch: number;
  readonly firstValuation: number;
  readonly valuations: number;
  /** Counted from the batch's own first path. */
  readonly firstPath: number;
  readonly paths: number;
}

/** A rough cost of one path on one core, to size tasks with. Results do not depend on it. */
export function secondsPerPath(subject: Subject): number {
  return total(fundsOf(subject), secondsAlone);
}

/** One fund's projection and its scenarios. A company draws its scenarios once, so its sum errs on the high side. */
function secondsAlone(subject: SingleFund): number {
  const { horizon, liabilities, models } = subject;
  const fund = 60 + 5 * (usualPoints(subject) + (liabilities.annuities?.length ?? 0)) + 3 * bondReach(subject)(0);
  const terms = { horizon, longestTerm: longestTerm(subject), longestBond: bondReach(subject)(0) };
  const rates = rateDescriptor(models.rates).cost?.(terms) ?? 0;
  const equity = (models.equity && equityDescriptor(models.equity).cost?.(models.equity)) ?? 0;
  const linkers = 25 * (subject.assets.linkers?.length ?? 0) + 40 * linkerReach(subject)(0);
  // Under total default each line is followed, and each purchase for about half of its term.
  const ratedTerm = creditReach(subject)(0);
  const lines =
    models.credit?.defaults === "total"
      ? ratedBonds(subject).length + (ratedTerm * ratedPurchases(subject).length) / 2
      : 0;
  return horizon * (fund + rates + equity + linkers + 50 * ratedTerm + 150 * lines) * 1e-9;
}

/** How a round is cut into tasks of about `taskPaths` paths. A task follows from its index alone. */
export class TaskGrid {
  readonly count: number;
  private readonly grids: readonly BatchGrid[];

  constructor(batches: readonly Batch[], taskPaths: number) {
    let first = 0;
    this.grids = batches.map((batch) => {
      // A valuation too long for one task is cut in aligned runs of 2ᵏ blocks, which keeps the tree of sums.
      const span =
        batch.paths <= taskPaths ? batch.paths : BLOCK * 2 ** Math.max(0, Math.floor(Math.log2(taskPaths / BLOCK)));
      const valuations = valuationsIn(batch);
      const perTask = Math.max(1, Math.floor(taskPaths / Math.max(pathsOfOne(batch), 8)));
      const spans = valuations > 0 ? Math.ceil(batch.paths / span) : 0;
      const grid = { first, valuations, perTask, paths: batch.paths, span, spans };
      first += Math.ceil(valuations / perTask) * spans;
      return grid;
    });
    this.count = first;
  }

  task(index: number): Task {
    const batch = this.grids.findLastIndex((grid) => grid.first <= index);
    const { first, valuations, perTask, paths, span, spans } = this.grids[batch];
    const firstValuation = Math.floor((index - first) / spans) * perTask;
    const firstPath = ((index - first) % spans) * span;
    return {
      batch,
      firstValuation,
      valuations: Math.min(perTask, valuations - firstValuation),
      firstPath,
      paths: Math.min(span, paths - firstPath),
    };
  }

  /** Each batch's means, from the sums of every task, in the order of their indices. */
  reduce(sums: readonly Sums[]): Totals[] {
    if (sums.length !== this.count) throw new RangeError(`${this.count} task results are needed, not ${sums.length}.`);
    return this.grids.map(({ first, valuations, perTask, paths, spans }, batch) => {
      const own = sums.slice(first, this.grids[batch + 1]?.first);
      const parts = new Float64Array(spans);
      const sumOf = (byTask: (task: number) => readonly number[] | undefined, valuation: number): number => {
        const start = Math.floor(valuation / perTask) * spans;
        for (let k = 0; k < spans; k++) parts[k] = byTask(start + k)?.[valuation % perTask] ?? 0;
        return pairwiseSum(parts);
      };
      const meansOf = (tasks: readonly Totals[]): Totals => {
        const columns = tasks.map(columnsOf);
        const meanOf = (column: number, valuation: number): number =>
          sumOf((task) => columns[task][column], valuation) /
          (own[0].weights ? sumOf((task) => own[task].weights, valuation) : paths);
        const bookGap = tasks.reduce((worst, task) => Math.max(worst, task.bookGap), 0);
        return totals(columns[0]?.length ?? MEASURES.length, valuations, meanOf, bookGap);
      };
      const byFund = own[0]?.funds?.map((_, k) => own.map((task) => (task.funds as readonly Totals[])[k]));
      return sumOfFunds((byFund ?? [own]).map(meansOf));
    });
  }
}

interface BatchGrid {
  /** The index of the batch's first task. */
  readonly first: number;
  readonly valuations: number;
  /** Valuations in one task. */
  readonly perTask: number;
  readonly paths: number;
  /** Paths of one valuation in one task, and the tasks that this takes. */
  readonly span: number;
  readonly spans: number;
}
