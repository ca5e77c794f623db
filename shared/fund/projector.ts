import type { ScenarioTable, Sheet } from "../scenarios/table.ts";
import type { Fund } from "./fund.ts";
import type { Sheet as KernelSheet } from "./kernel/market.ts";
import type { Projection } from "./kernel/projection.ts";
import { loadFund } from "./load.ts";
import { longestBondHeld, referenceTerms } from "./portfolio.ts";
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

/** A fund loaded in the kernel, with the scenario table that it reads. */
export class Projector {
  readonly table: ScenarioTable;
  private readonly kernel: Kernel;
  private readonly lanes: number;
  private readonly horizon: number;
  private readonly projection: Projection;
  /** Where the kernel writes, as it names that array and as we read it. */
  private readonly output: Float64Array;
  private readonly written: Float64Array;

  constructor(fund: Fund, horizon: number, capacity: number, runtime: Runtime) {
    const { kernel } = runtime;
    this.kernel = kernel;
    this.lanes = kernel.laneCount();
    this.horizon = horizon;

    const groups = Math.ceil(capacity / this.lanes);
    const terms = referenceTerms(fund);
    const allocate = (columns: (year: number) => number) => new TableSheet(runtime, horizon, groups, columns);
    const prices = allocate((year) => longestBondHeld(fund, year));
    const yields = allocate(() => terms.length);
    const [equity, property, inflation] = [allocate(() => 1), allocate(() => 1), allocate(() => 1)];
    const market = kernel.createMarket(
      prices.handle,
      yields.handle,
      equity.handle,
      property.handle,
      inflation.handle,
      longestBondHeld(fund, 0),
    );
    this.projection = loadFund(kernel, market, fund, horizon);
    const outputs = Math.max((BOOK_GAP + 1) * groups, ACCOUNTS.length);
    this.output = kernel.createLanes(outputs);

    // The kernel allocates nothing more, so views of its memory now last.
    this.written = runtime.view(this.output, outputs * this.lanes);
    this.table = {
      capacity,
      referenceTerms: terms,
      prices: prices.open(),
      yields: yields.open(),
      equity: equity.open(),
      property: property.open(),
      inflation: inflation.open(),
    };
  }

  /** Projects the first `paths` paths of the table, which are all alike up to `startYear`. */
  project(paths: number, startYear: number): void {
    this.kernel.startAt(this.projection, startYear);
    this.kernel.projectPaths(this.projection, Math.ceil(paths / this.lanes), this.output);
  }

  /** A total of the last projection: `column` is an index of `MEASURES`, or `BOOK_GAP`. */
  total(path: number, column: number): number {
    const lane = path % this.lanes;
    return this.written[(path - lane) * (BOOK_GAP + 1) + column * this.lanes + lane];
  }

  /** The yearly accounts of the table's first path. */
  trace(): YearAccounts[] {
    this.kernel.startAt(this.projection, 0);
    return Array.from({ length: this.horizon }, (_, elapsed) => {
      this.kernel.traceYear(this.projection, this.output);
      const amounts = ACCOUNTS.map((name, column) => [name, this.written[column * this.lanes]]);
      return { year: elapsed + 1, ...Object.fromEntries(amounts) };
    });
  }
}

/** A sheet of the scenario table, in the kernel's memory. Paths are interleaved, one group of lanes after another. */
class TableSheet {
  readonly handle: KernelSheet;
  private readonly runtime: Runtime;
  private readonly groups: number;
  private readonly rowStart: Int32Array;
  private readonly size: number;

  constructor(runtime: Runtime, horizon: number, groups: number, columns: (year: number) => number) {
    this.runtime = runtime;
    this.groups = groups;
    this.rowStart = new Int32Array(horizon + 2);
    for (let year = 0; year <= horizon; year++) this.rowStart[year + 1] = this.rowStart[year] + columns(year);
    this.size = this.rowStart[horizon + 1];
    this.handle = runtime.kernel.createSheet(horizon + 2, this.size, groups);
    for (const [year, start] of this.rowStart.entries()) runtime.kernel.setRowStart(this.handle, year, start);
  }

  open(): Sheet {
    const { runtime, handle, size } = this;
    const { kernel } = runtime;
    const lanes = kernel.laneCount();
    return {
      rowStart: this.rowStart,
      common: runtime.view(kernel.commonOf(handle), size).fill(1),
      paths: runtime.view(kernel.pathsOf(handle), size * this.groups * lanes).fill(1),
      step: lanes,
      pathStart: (path) => (path - (path % lanes)) * size + (path % lanes),
      exponentiate: (count) => kernel.exponentiate(kernel.pathsOf(handle), Math.ceil(count / lanes) * size),
    };
  }
}
