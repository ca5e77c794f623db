// What the readers of large text files and of Parquet have in common.

import { refuse } from "../../diagnostics.ts";
import { LIMITS } from "../../limits.ts";
import type { Grid } from "../grid-types.ts";
import { looseCode } from "../mapping/codes.ts";
import type { LeftOut } from "../mapping/unread.ts";
import type { Filter } from "../rows.ts";
import { CellColumn, doubled } from "./cell-column.ts";

export interface LargeTable {
  /** The titles, the header and the first rows. */
  readonly head: Grid;
  /** Reads the whole file into `kept`. A total is told by its cell at `idAt`. */
  fill(kept: KeptRows, idAt: number): Promise<void>;
}

export function refuseRows(file: string): never {
  const message = `The table has over ${LIMITS.largeRows.toLocaleString("en")} rows.`;
  return refuse({ file }, message, "Export each fund on its own, or add up the policies that are alike.");
}

/** A message shows a few of the values that `where` left out. */
const MOST_KINDS_LEFT = 100;

/** The columns that are read, for the rows that `where` keeps. */
export class KeptRows {
  /** By position in the header. */
  readonly columns: ReadonlyMap<number, CellColumn>;
  readonly filters: readonly (Filter & { readonly seen: CellColumn; readonly keeps: boolean[] })[];
  count = 0;
  /** Each row's line in the file. */
  lines = new Uint32Array(1024);
  readonly leftOut: LeftOut = { rows: [], kinds: [], cells: [] };
  /** Whether a whole line was reported and dropped. */
  hasFault = false;
  private readonly kindsLeft = new Map<string, number>();

  constructor(positions: Iterable<number>, filters: readonly Filter[]) {
    this.columns = new Map(Array.from(positions, (at) => [at, new CellColumn()]));
    this.filters = filters.map((filter) => ({ ...filter, seen: new CellColumn(), keeps: [] }));
  }

  static keeps({ values }: Filter, cell: string): boolean {
    return values.has(looseCode(cell));
  }

  /** Notes a row, whose cells the caller gives to `columns`. */
  keep(line: number): void {
    if (this.count === this.lines.length) this.lines = doubled(this.lines);
    this.lines[this.count++] = line;
  }

  /** `cells` holds the row's cell for each filter. */
  leaveOut(line: number, cells: readonly string[]): void {
    const { kindsLeft, leftOut } = this;
    const key = cells.join("\n");
    if (!kindsLeft.has(key) && kindsLeft.size < MOST_KINDS_LEFT) {
      const placed: string[] = [];
      for (const [f, { at }] of this.filters.entries()) placed[at] = cells[f];
      kindsLeft.set(key, leftOut.cells.push(placed) - 1);
    }
    leftOut.rows.push(line);
    leftOut.kinds.push(kindsLeft.get(key) ?? 0);
  }
}
