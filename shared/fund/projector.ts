import { SharedArray } from "../numerics/workspace.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { indexNames } from "../scenarios/named-indices.ts";
import type { RealWorldRisks, YearRisks } from "../scenarios/real-world/risks.ts";
import { type ScenarioTable, scenarioTable, type TableShape } from "../scenarios/table.ts";
import { ACCOUNTS } from "./accounts.ts";
import type { SingleFund } from "./company.ts";
import type { Projection } from "./kernel/projection.ts";
import { loadFund } from "./load.ts";
import { Strike } from "./outer-year/strike.ts";
import { gainsByPooling, PooledFund } from "./pools/pooled-fund.ts";
import { bondReach, creditReach, furthest, linkerReach, referenceTerms } from "./portfolio.ts";
import { GROUP_FLOWS } from "./products.ts";
import { checkPaths } from "./rules/load.ts";
import type { Runtime } from "./runtime.ts";
import { Specialiser } from "./specialise/specialiser.ts";

/**
 * What the kernel totals along each path, deflated to the valuation date. `guaranteed` is the part of the best estimate
 * that owes nothing to profit sharing; it means something only on paths that start today.
 */
export const MEASURES = ["ownFunds", "bestEstimate", "tax", "guaranteed"] as const;
export type Measure = (typeof MEASURES)[number];
/** The column after the measures: the path's worst breach of the accounting identities. */
export const BOOK_GAP = MEASURES.length;

/** A scenario table with every cell that one of these funds reads, and no more. They share one economy. */
export function tableFor(
  funds: readonly SingleFund[],
  size: Pick<TableShape, "horizon" | "capacity">,
  runtime: Runtime,
): ScenarioTable {
  const [realReach, ratedReach] = [furthest(funds.map(linkerReach)), furthest(funds.map(creditReach))];
  const credit = ratedReach(0) > 0 ? new EconomicModel(funds[0]).credit : undefined;
  return scenarioTable(runtime, {
    ...size,
    longestTerm: furthest(funds.map(bondReach)),
    referenceTerms: [...new Set(funds.flatMap(referenceTerms))],
    namedIndices: indexNames(funds[0].models),
    longestRealTerm: realReach(0) > 0 ? realReach : undefined,
    credit: credit && { modes: credit.ratings.length, longestTerm: ratedReach, draws: credit.defaults === "total" },
  });
}

/** A fund loaded in the kernel, with the scenario table that it reads. */
export class Projector {
  readonly table: ScenarioTable;
  readonly projection: Projection;
  private readonly runtime: Runtime;
  private readonly lanes: number;
  private readonly totals: SharedArray;
  private readonly years: SharedArray;
  private readonly fund: SingleFund;
  private readonly pooled?: PooledFund;
  private strike?: Strike;
  /** By the year in which paths start. */
  readonly specialisers: readonly Specialiser[];

  /** With `byPolicy` the projection is slower, and `policyBestEstimates` can follow it. Funds may share a `table`. */
  constructor(
    fund: SingleFund,
    horizon: number,
    capacity: number,
    runtime: Runtime,
    byPolicy = false,
    table = tableFor([fund], { horizon, capacity }, runtime),
  ) {
    this.runtime = runtime;
    this.fund = fund;
    this.lanes = runtime.kernel.laneCount();
    this.table = table;
    this.pooled = !byPolicy && gainsByPooling(fund) ? new PooledFund({ ...fund, horizon }) : undefined;
    this.projection = loadFund(runtime, this.table, fund, byPolicy, this.pooled);
    this.totals = new SharedArray(runtime, "lanes", (BOOK_GAP + 1) * this.table.prices.groups(capacity));
    const yearlyFigures = (ACCOUNTS.length + GROUP_FLOWS.length * (fund.liabilities.groups?.length ?? 0)) * horizon;
    this.years = new SharedArray(runtime, "lanes", yearlyFigures);
    const totalsPerGroup = (BOOK_GAP + 1) * this.lanes;
    const loaded = { runtime, projection: this.projection, totals: this.totals, totalsPerGroup, horizon };
    this.specialisers = [0, 1].map((startYear) => new Specialiser(loaded, startYear));
  }

  /**
   * Projects the first `paths` paths of the table, which are all alike up to `startYear`. A caller that reads nothing but
   * their totals gives the paths that it expects to ask for, and a long run is then faster: see `specialise/`.
   */
  project(paths: number, startYear: number, pathsAhead?: number): void {
    this.pooled?.prepare();
    this.runtime.kernel.startAt(this.projection, startYear);
    this.projectPaths(paths, startYear, pathsAhead);
    this.checkRules(paths);
  }

  /** The same from an outer scenario that has more `risks` than its markets. The fund stays loaded. */
  projectStruck(paths: number, risks: RealWorldRisks, year: YearRisks, pathsAhead?: number): void {
    this.strike ??= new Strike(this.runtime, this.projection, this.table, this.fund, risks, this.pooled);
    this.pooled?.prepare();
    this.strike.projectYear(year);
    this.projectPaths(paths, 1, pathsAhead);
    this.strike.lift();
    this.checkRules(paths);
  }

  private projectPaths(paths: number, startYear: number, pathsAhead?: number): void {
    if (pathsAhead) this.specialisers[startYear].projectPaths(paths, pathsAhead);
    else this.runtime.kernel.projectPaths(this.projection, 0, Math.ceil(paths / this.lanes), this.totals.handle, null);
  }

  /** Projects paths from today, and returns the sum of their accounts: year after year, in the order of `ACCOUNTS`. */
  projectYears(paths: number): Float64Array {
    const { lanes, projection } = this;
    const { kernel } = this.runtime;
    const written = this.years.values;
    const sums = new Float64Array(written.length / lanes);
    const run = (first: number, end: number, lanesUsed: number): void => {
      written.fill(0);
      kernel.projectPaths(projection, first, end, this.totals.handle, this.years.handle);
      for (let i = 0; i < sums.length; i++)
        for (let lane = 0; lane < lanesUsed; lane++) sums[i] += written[i * lanes + lane];
    };
    const full = Math.floor(paths / lanes);
    this.pooled?.prepare();
    kernel.startAt(projection, 0);
    if (full > 0) run(0, full, lanes);
    if (paths % lanes > 0) run(full, full + 1, paths % lanes);
    this.checkRules(paths);
    return sums;
  }

  private checkRules(paths: number): void {
    if (this.fund.rules) checkPaths(this.runtime, this.projection, this.fund.rules, paths);
  }

  /** A total of the last projection: `column` is an index of `MEASURES`, or `BOOK_GAP`. */
  total(path: number, column: number): number {
    const lane = path % this.lanes;
    return this.totals.values[(path - lane) * (BOOK_GAP + 1) + column * this.lanes + lane];
  }

  /** Writes in `sums` each measure's sum over these paths, taken in order, and then their worst gap. */
  sumTotals(first: number, end: number, sums: Float64Array, weights?: Float64Array): void {
    const { lanes } = this;
    const { values } = this.totals;
    let ownFunds = 0;
    let bestEstimate = 0;
    let tax = 0;
    let guaranteed = 0;
    let gap = 0;
    for (let path = first; path < end; path++) {
      const lane = path & (lanes - 1);
      const at = (path - lane) * (BOOK_GAP + 1) + lane;
      const weight = weights ? weights[path] : 1;
      ownFunds += values[at] * weight;
      bestEstimate += values[at + lanes] * weight;
      tax += values[at + 2 * lanes] * weight;
      guaranteed += values[at + 3 * lanes] * weight;
      gap = Math.max(gap, values[at + BOOK_GAP * lanes]);
    }
    sums[0] = ownFunds;
    sums[1] = bestEstimate;
    sums[2] = tax;
    sums[3] = guaranteed;
    sums[BOOK_GAP] = gap;
  }

  /** The best estimate of each of the first `count` policies, after one path was projected. */
  policyBestEstimates(count: number): number[] {
    const output = new SharedArray(this.runtime, "lanes", count);
    this.runtime.kernel.readContracts(this.projection, output.handle);
    return Array.from({ length: count }, (_, i) => output.values[i * this.lanes]);
  }
}
