import { SharedArray } from "../numerics/workspace.ts";
import type { Panel as LoopPanel } from "./panel-loop.ts";
import type { PathWorkspace } from "./workspace.ts";

/** Which cells a table has. */
export interface TableShape {
  readonly horizon: number;
  /** The most paths it holds. */
  readonly capacity: number;
  /** The longest zero-coupon term of each year's row. */
  longestTerm(year: number): number;
  readonly referenceTerms: readonly number[];
  /** The named indices that are wanted. */
  readonly namedIndices?: readonly string[];
  /** The same for the real curve, if it is wanted. */
  longestRealTerm?(year: number): number;
  /** If credit is wanted: the generator's modes, the longest term of each year, and whether bonds default one by one. */
  readonly credit?: { readonly modes: number; longestTerm(year: number): number; readonly draws: boolean };
}

/** The scenario table is all that the projection knows of any model. */
export interface ScenarioTable extends TableShape {
  readonly workspace: PathWorkspace;
  /** P(t,t+k) for k = 1, 2… */
  readonly prices: Panel;
  /** 1 + R(t,k), for each k of `referenceTerms`. */
  readonly yields: Panel;
  /** The year's total return factor, times P(t−1,t). */
  readonly equity: Panel;
  readonly property: Panel;
  /** The same for each of `namedIndices`. */
  readonly indexPanels: ReadonlyMap<string, Panel>;
  /** I(t) */
  readonly inflation: Panel;
  /** P_r(t,t+k) for k = 1, 2… */
  readonly realPrices: Panel;
  /** Common factors only: the standard deviation, seen from t, of ln I(t+k) under the (t+k)-forward measure. */
  readonly indexDeviations: Panel;
  /** For each mode j of the credit generator, exp(d_j∫π) over the year. */
  readonly migration: Panel;
  /** φ_j(k, π_t), in column (k − 1)·modes + j. */
  readonly creditFactors: Panel;
  /** One standard normal a year, from which each bond draws its rating. */
  readonly creditDraws: Panel;
}

export function scenarioTable(workspace: PathWorkspace, shape: TableShape): ScenarioTable {
  const panel = (columns: (year: number) => number) => new Panel(workspace, shape, columns);
  const { longestRealTerm = () => 0, credit = { modes: 0, longestTerm: () => 0, draws: false } } = shape;
  return {
    ...shape,
    workspace,
    prices: panel(shape.longestTerm),
    yields: panel(() => shape.referenceTerms.length),
    equity: panel(() => 1),
    property: panel(() => 1),
    indexPanels: new Map(shape.namedIndices?.map((name) => [name, panel(() => 1)])),
    inflation: panel(() => 1),
    realPrices: panel(longestRealTerm),
    indexDeviations: new Panel(workspace, { ...shape, capacity: 0 }, longestRealTerm),
    migration: panel(() => credit.modes),
    creditFactors: panel((year) => credit.modes * credit.longestTerm(year)),
    creditDraws: panel(() => Number(credit.draws)),
  };
}

/**
 * A panel has a row for each year from 0 to the horizon. The value of a cell on a path is the product of a factor
 * that all paths have in common and a factor of that path. In a Gaussian model the first carries the outer scenario
 * and the second the inner noise, so inner paths are drawn once for all outer scenarios. Other models leave the
 * common factor at 1 and write whole values on each path. Both factors start at 1.
 */
export class Panel {
  /** As the workspace's functions name it. */
  readonly handle: LoopPanel;
  /** The first cell of each year's row, then the number of cells. */
  readonly rowStart: Int32Array;
  /** Paths are interleaved in groups of this many. */
  readonly step: number;
  private readonly size: number;
  private readonly workspace: PathWorkspace;
  private readonly commonArray: SharedArray;
  private readonly pathArray: SharedArray;

  constructor(
    workspace: PathWorkspace,
    { horizon, capacity }: Pick<TableShape, "horizon" | "capacity">,
    columns: (year: number) => number,
  ) {
    const { kernel } = workspace;
    this.workspace = workspace;
    this.step = kernel.laneCount();
    this.rowStart = new Int32Array(horizon + 2);
    for (let year = 0; year <= horizon; year++) this.rowStart[year + 1] = this.rowStart[year] + columns(year);
    this.size = this.rowStart[horizon + 1];
    this.commonArray = new SharedArray(workspace, "reals", this.size);
    this.pathArray = new SharedArray(workspace, "lanes", this.size * this.groups(capacity));
    this.handle = kernel.createPanel(horizon + 1, this.size, this.commonArray.handle, this.pathArray.handle);
    for (const [year, start] of this.rowStart.entries()) kernel.setRowStart(this.handle, year, start);
    this.common.fill(1);
    this.paths.fill(1);
  }

  /** By cell. */
  get common(): Float64Array {
    return this.commonArray.values;
  }

  /** Cell c of path p is at `pathStart(p) + c·step`. */
  get paths(): Float64Array {
    return this.pathArray.values;
  }

  /** `paths`, as the workspace's functions name it. */
  get pathsHandle(): Float64Array {
    return this.pathArray.handle;
  }

  pathStart(path: number): number {
    const lane = path % this.step;
    return (path - lane) * this.size + lane;
  }

  /** The groups that the first `count` paths take. */
  groups(count: number): number {
    return Math.ceil(count / this.step);
  }

  /** Replaces x by eˣ in every cell of the first `count` paths. */
  exponentiate(count: number): void {
    this.workspace.kernel.exponentiate(this.handle, this.groups(count));
  }

  /** Calls `visit` for every cell, in order. */
  eachCell(visit: (cell: number, year: number, column: number) => void): void {
    const { rowStart } = this;
    for (let year = 0, cell = 0; year + 1 < rowStart.length; year++) {
      for (; cell < rowStart[year + 1]; cell++) visit(cell, year, cell - rowStart[year]);
    }
  }
}
