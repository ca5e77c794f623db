import { ACCOUNTS, traceOf, type YearAccounts } from "../fund/accounts.ts";
import { fundNames, fundsOf, type Subject } from "../fund/company.ts";
import { bondReach, creditReach } from "../fund/portfolio.ts";
import { Projector, tableFor } from "../fund/projector.ts";
import { RuleFault } from "../fund/rules/fault.ts";
import { Reusable, type Runtime, simdRuntime } from "../fund/runtime.ts";
import type { Stream } from "../numerics/random.ts";
import { pathWeights } from "../numerics/sobol.ts";
import { EconomicModel, type OuterScenario } from "../scenarios/economic-model.ts";
import { InnerPaths } from "../scenarios/inner-paths.ts";
import { BlockSums } from "./block-sums.ts";
import { type Batch, type Sums, sumOfFunds, type Totals } from "./method.ts";
import { outerSample, spreadScenarios } from "./outer-sample.ts";
import { Outlook } from "./outlook.ts";
import { PathFault } from "./path-address.ts";
import { BLOCK, type Task } from "./tasks.ts";
import { applyVariant, type Variant } from "./variant.ts";

/** Cells of a table that many outer scenarios read: enough to spread their set-up, few enough to stay in cache. */
const TABLE_CELLS = 300_000;
/** The memory of a variant that is larger than this is given back, and not kept for the next. */
const VARIANT_BYTES = 2 ** 27;

/** Carries out tasks: draws their scenarios once, projects every fund through them and sums the results. */
export class Valuer {
  private readonly subject: Subject;
  private readonly runtime: Runtime;
  /** The valuer of the last variant asked for. One is enough, as a round's tasks come batch by batch. */
  private varied?: { readonly key: string; readonly valuer: Valuer };
  private ofVariants?: Reusable;
  private readonly model: EconomicModel;
  /** Empty until the subject itself is valued: a large fund may be asked only for its variants. */
  projectors: readonly Projector[] = [];
  private paths!: InnerPaths;
  private drawn?: string;
  private readonly outlook = new Outlook();
  private readonly blocks: number;

  /** The table holds `blocks` of paths at most. One is quickest to set up, and serves unless valuations share paths. */
  constructor(subject: Subject, runtime: Runtime = simdRuntime(), blocks = 8) {
    this.blocks = blocks;
    this.subject = subject;
    this.runtime = runtime;
    this.model = new EconomicModel(subject);
  }

  private load(blocks = this.blocks): void {
    if (this.projectors.length > 0) return;
    const { subject, runtime } = this;
    const [{ horizon }, funds] = [subject, fundsOf(subject)];
    const cellsPerYear = Math.max(...funds.map((fund) => bondReach(fund)(0) + 8 * creditReach(fund)(0) + 4));
    const capacity = BLOCK * Math.min(blocks, Math.ceil(TABLE_CELLS / (horizon * cellsPerYear) / BLOCK));
    const table = tableFor(funds, { horizon, capacity }, runtime);
    this.projectors = funds.map((fund) => new Projector(fund, horizon, capacity, runtime, false, table));
    this.paths = new InnerPaths(this.model, table);
  }

  value(runSeed: number, batch: Batch, task: Task): Sums {
    const seed = batch.seed ?? runSeed;
    const { variant, ...plain } = batch;
    if (variant) {
      const key = JSON.stringify(variant);
      if (this.varied?.key !== key) this.varied = { key, valuer: this.valuerOf(variant) };
      try {
        return this.varied.valuer.value(seed, plain, task);
      } catch (error) {
        throw error instanceof PathFault ? error.under({ variant }) : error;
      }
    }

    this.load();
    const starts = this.startsOf(seed, batch, task);
    const startYear = batch.starts.kind === "today" ? 0 : 1;
    const firstPath = (batch.firstPath ?? 0) + task.firstPath;
    const sums = this.projectors.map(
      () => new BlockSums(task, batch.yearly ? ACCOUNTS.length * this.subject.horizon : 0),
    );
    const pathsAhead = this.outlook.pathsAhead(batch, task);
    const step = batch.sharedPaths ? this.projectors[0].table.capacity : BLOCK;

    for (let done = 0; done < task.paths; done += step) {
      const paths = Math.min(step, task.paths - done);
      let weights: Float64Array | undefined;
      for (const [valuation, start] of starts.entries()) {
        const index = batch.sharedPaths ? 0 : task.firstValuation + valuation;
        const stream = { seed, purpose: batch.purpose, index, importanceSampled: batch.importanceSampled };
        if (valuation === 0 || !batch.sharedPaths) {
          this.draw(stream, firstPath + done, paths, startYear);
          if (batch.importanceSampled) weights = pathWeights(stream, firstPath + done, paths);
        }
        this.paths.startFrom(start);
        const year = start && this.model.risks.strikes ? this.model.risksIn(start) : undefined;
        for (const [fund, projector] of this.projectors.entries()) {
          try {
            if (batch.yearly) sums[fund].addYears(projector.projectYears(paths), valuation, done);
            else if (year) projector.projectStruck(paths, this.model.risks, year, pathsAhead);
            else projector.project(paths, startYear, pathsAhead);
          } catch (error) {
            if (!(error instanceof RuleFault)) throw error;
            const address = { stream, path: firstPath + done + error.path, outer: start };
            throw new PathFault(error, address, fundNames(this.subject)[fund]);
          }
          sums[fund].add(projector, valuation, done, paths, weights);
        }
      }
    }
    const weights = sums[0].weightSums();
    return { ...sumOfFunds(sums.map((fund) => fund.totals())), ...(weights && { weights }) };
  }

  /** It takes the place of the last variant's, in the same memory. */
  private valuerOf(variant: Variant): Valuer {
    this.varied = undefined;
    if (!this.ofVariants?.empty(VARIANT_BYTES)) this.ofVariants = new Reusable(this.runtime.fresh());
    return new Valuer(applyVariant(this.subject, variant), this.ofVariants.runtime, this.blocks);
  }

  /** The yearly accounts of one risk-neutral path from today, summed over the funds, and its totals. */
  trace(stream: Stream, path: number): { years: YearAccounts[]; totals: Totals } {
    this.load(1);
    this.draw(stream, path, 1, 0);
    this.paths.startFrom(undefined);
    const accounts = this.projectors.map((projector) => projector.projectYears(1));
    const summed = accounts.reduce((sum, fund) => sum.map((amount, i) => amount + fund[i]));
    const totals = this.projectors.map((projector) => {
      const sums = new BlockSums({ valuations: 1, paths: 1 });
      sums.add(projector, 0, 0, 1);
      return sums.totals();
    });
    return { totals: sumOfFunds(totals), years: traceOf(fundsOf(this.subject), summed) };
  }

  /** Tasks that follow one another often share their paths, which are then in the table already. */
  private draw(...request: Parameters<InnerPaths["draw"]>): void {
    const key = JSON.stringify(request);
    if (key === this.drawn) return;
    this.drawn = undefined;
    this.paths.draw(...request);
    this.drawn = key;
  }

  private startsOf(seed: number, { starts }: Batch, task: Task): readonly (OuterScenario | undefined)[] {
    const { firstValuation: first, valuations } = task;
    if (starts.kind === "today") return Array.from({ length: valuations });
    if (starts.kind === "given") return starts.scenarios.slice(first, first + valuations);
    if (starts.kind === "spread") return spreadScenarios(seed, this.model.drivers, starts.count, first, valuations);
    return outerSample(seed, this.model.drivers, first, valuations);
  }
}
