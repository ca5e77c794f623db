import { SharedArray } from "../numerics/workspace.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Economy } from "../scenarios/parameters.ts";
import { type ScenarioTable, scenarioTable, type TableShape } from "../scenarios/table.ts";
import type { Fund } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { loadFund } from "./load.ts";
import { bondReach, creditReach, linkerReach, referenceTerms } from "./portfolio.ts";
import type { Kernel, Runtime } from "./runtime.ts";

/** What the kernel totals along each path, deflated to the valuation date. */
export const MEASURES = ["ownFunds", "bestEstimate", "tax"] as const;
export type Measure = (typeof MEASURES)[number];
/** After them comes the path's worst breach of the accounting identities. */
export const BOOK_GAP = MEASURES.length;

const ACCOUNTS = [
  "benefits",
  "expenses",
  "tax",
  "shareholder",
  "financial_income",
  "reserve",
  "profit_sharing_reserve",
  "capitalisation_reserve",
  "assets_market_value",
] as const;

/** One year of one path. Stocks are at the year's end, without caps; the last year's flows include the winding up. */
export type YearAccounts = { readonly year: number } & Readonly<Record<(typeof ACCOUNTS)[number], number>>;

/** What a fund reads of the scenario table, and no more. */
function cellsRead(fund: Fund & Economy): Omit<TableShape, "horizon" | "capacity"> {
  const [realReach, ratedReach] = [linkerReach(fund), creditReach(fund)];
  const credit = ratedReach(0) > 0 ? new EconomicModel(fund).credit : undefined;
  return {
    longestTerm: bondReach(fund),
    referenceTerms: referenceTerms(fund),
    longestRealTerm: realReach(0) > 0 ? realReach : undefined,
    credit: credit && { modes: credit.ratings.length, longestTerm: ratedReach, draws: credit.defaults === "total" },
  };
}

/** A fund loaded in the kernel, with the scenario table that it reads. */
export class Projector {
  readonly table: ScenarioTable;
  private readonly kernel: Kernel;
  private readonly lanes: number;
  private readonly horizon: number;
  private readonly projection: Projection;
  private readonly output: SharedArray;

  constructor(fund: Fund & Economy, horizon: number, capacity: number, runtime: Runtime) {
    const { kernel } = runtime;
    this.kernel = kernel;
    this.lanes = kernel.laneCount();
    this.horizon = horizon;

    this.table = scenarioTable(runtime, { horizon, capacity, ...cellsRead(fund) });
    this.projection = loadFund(runtime, this.table, fund);
    this.output = new SharedArray(
      runtime,
      "lanes",
      Math.max((BOOK_GAP + 1) * this.table.prices.groups(capacity), ACCOUNTS.length),
    );
  }

  /** Projects the first `paths` paths of the table, which are all alike up to `startYear`. */
  project(paths: number, startYear: number): void {
    this.kernel.startAt(this.projection, startYear);
    this.kernel.projectPaths(this.projection, Math.ceil(paths / this.lanes), this.output.handle);
  }

  /** A total of the last projection: `column` is an index of `MEASURES`, or `BOOK_GAP`. */
  total(path: number, column: number): number {
    const lane = path % this.lanes;
    return this.output.values[(path - lane) * (BOOK_GAP + 1) + column * this.lanes + lane];
  }

  /** The yearly accounts of the table's first path. */
  trace(): YearAccounts[] {
    const years: YearAccounts[] = [];
    this.eachYear((year, amount) => {
      years.push({ year, ...Object.fromEntries(ACCOUNTS.map((name) => [name, amount(name)])) } as YearAccounts);
    });
    return years;
  }

  /** Projects the table's first path, and shows each year's accounts to `visit`. */
  eachYear(visit: (year: number, amount: (account: (typeof ACCOUNTS)[number]) => number) => void): void {
    const written = this.output.values;
    const amount = (account: (typeof ACCOUNTS)[number]) => written[ACCOUNTS.indexOf(account) * this.lanes];
    this.kernel.startAt(this.projection, 0);
    for (let year = 1; year <= this.horizon; year++) {
      this.kernel.traceYear(this.projection, this.output.handle);
      visit(year, amount);
    }
  }
}
