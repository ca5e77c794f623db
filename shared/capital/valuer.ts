import { RunError } from "../errors.ts";
import { bondReach, creditReach } from "../fund/portfolio.ts";
import { BOOK_GAP, MEASURES, Projector, type YearAccounts } from "../fund/projector.ts";
import { type Runtime, simdRuntime } from "../fund/runtime.ts";
import type { Stream } from "../numerics/random.ts";
import { pairwiseSum } from "../numerics/statistics.ts";
import { EconomicModel, type OuterScenario } from "../scenarios/economic-model.ts";
import { InnerPaths } from "../scenarios/inner-paths.ts";
import type { Batch, Subject, Totals } from "./method.ts";
import { outerSample } from "./outer-sample.ts";
import { BLOCK, type Task, totals } from "./tasks.ts";

/** Cells of a table that many outer scenarios read: enough to spread their set-up, few enough to stay in cache. */
const TABLE_CELLS = 300_000;

/** Carries out tasks: draws their scenarios, projects the fund through them and sums the results. */
export class Valuer {
  private readonly model: EconomicModel;
  private readonly projector: Projector;
  private readonly paths: InnerPaths;

  constructor(subject: Subject, runtime: Runtime = simdRuntime()) {
    const cellsPerPath = subject.horizon * (bondReach(subject)(0) + 8 * creditReach(subject)(0) + 4);
    const blocks = Math.min(8, Math.ceil(TABLE_CELLS / cellsPerPath / BLOCK));
    this.model = new EconomicModel(subject);
    this.projector = new Projector(subject, subject.horizon, blocks * BLOCK, runtime);
    this.paths = new InnerPaths(this.model, this.projector.table);
  }

  value(seed: number, batch: Batch, task: Task): Totals {
    const starts = this.startsOf(seed, batch, task);
    const startYear = batch.starts.kind === "today" ? 0 : 1;
    const firstPath = (batch.firstPath ?? 0) + task.firstPath;
    const sums = new BlockSums(task);
    const step = batch.sharedPaths ? this.projector.table.capacity : BLOCK;

    for (let done = 0; done < task.paths; done += step) {
      const paths = Math.min(step, task.paths - done);
      for (const [valuation, start] of starts.entries()) {
        if (valuation === 0 || !batch.sharedPaths) {
          const index = batch.sharedPaths ? 0 : task.firstValuation + valuation;
          this.paths.draw({ seed, purpose: batch.purpose, index }, firstPath + done, paths, startYear);
        }
        this.paths.startFrom(start);
        this.projector.project(paths, startYear);
        sums.add(this.projector, valuation, done, paths);
      }
    }
    return sums.totals();
  }

  /** The yearly accounts of one risk-neutral path from today, and its totals. */
  trace(stream: Stream, path: number): { years: YearAccounts[]; totals: Totals } {
    this.paths.draw(stream, path, 1, 0);
    this.paths.startFrom(undefined);
    this.projector.project(1, 0);
    const sums = new BlockSums({ valuations: 1, paths: 1 });
    sums.add(this.projector, 0, 0, 1);
    return { totals: sums.totals(), years: this.projector.trace() };
  }

  private startsOf(seed: number, { starts }: Batch, task: Task): readonly (OuterScenario | undefined)[] {
    const { firstValuation: first, valuations } = task;
    if (starts.kind === "today") return Array.from({ length: valuations });
    if (starts.kind === "given") return starts.scenarios.slice(first, first + valuations);
    return outerSample(seed, this.model.drivers, first, valuations);
  }
}

/** A task's sums, by valuation, measure and block of paths. */
class BlockSums {
  private readonly valuations: number;
  private readonly blocks: number;
  private readonly sums: Float64Array;
  private bookGap = 0;

  constructor({ valuations, paths }: Pick<Task, "valuations" | "paths">) {
    this.valuations = valuations;
    this.blocks = Math.ceil(paths / BLOCK);
    this.sums = new Float64Array(valuations * MEASURES.length * this.blocks);
  }

  /** Adds the projector's last `paths` paths, which follow `done` others of that valuation. */
  add(projector: Projector, valuation: number, done: number, paths: number): void {
    for (let column = 0; column < MEASURES.length; column++) {
      const row = (valuation * MEASURES.length + column) * this.blocks;
      for (let first = 0; first < paths; first += BLOCK) {
        let sum = 0;
        for (let path = first, end = Math.min(first + BLOCK, paths); path < end; path++)
          sum += projector.total(path, column);
        this.sums[row + (done + first) / BLOCK] = sum;
      }
    }
    for (let path = 0; path < paths; path++) this.bookGap = Math.max(this.bookGap, projector.total(path, BOOK_GAP));
  }

  totals(): Totals {
    if (!this.sums.every(Number.isFinite) || !Number.isFinite(this.bookGap)) {
      throw new RunError(
        "The projection overflowed on some path. Check the volatilities, the mean reversion and the horizon.",
      );
    }
    return totals(
      this.valuations,
      (measure, valuation) => {
        const row = (valuation * MEASURES.length + MEASURES.indexOf(measure)) * this.blocks;
        return pairwiseSum(this.sums.subarray(row, row + this.blocks));
      },
      this.bookGap,
    );
  }
}
