// A table whose columns have fixed names, and what every reader of a table is given.

import type { DateOrder } from "../dates.ts";
import type { Findings } from "../findings.ts";
import type { DecimalMark } from "../numbers.ts";
import type { Quantity } from "../quantities.ts";
import type { Grid, Heading } from "./grid.ts";
import type { Layout } from "./mapping/layout.ts";
import { headingFor, readRows } from "./rows.ts";

type Kind = Quantity | "id" | "text";
/** A column that may be left out, and whose cells may be empty. */
interface Optional {
  readonly optional: Kind;
}
type Cell<K> = K extends Optional ? Cell<K["optional"]> | undefined : K extends string ? string : number;

/** A kind of table: its columns, each an identifier, a text or a quantity. */
export type Columns = Readonly<Record<string, Kind | Optional>>;
type Row<C extends Columns> = { readonly [K in keyof C]: Cell<C[K]> };

export interface Table<C extends Columns> {
  readonly file: string;
  /** Null stands for a cell whose fault has been reported. */
  readonly rows: readonly { readonly [K in keyof C]: Row<C>[K] | null }[];
  /** The line of the file on which each row starts. */
  readonly lines: readonly number[];
}

export interface TableContext {
  readonly findings: Findings;
  /** The study's `tables.decimal_mark`. */
  readonly decimalMark?: DecimalMark;
  /** The study's `tables.date_order`. */
  readonly dateOrder?: DateOrder;
}

function layoutOf(columns: Columns): Layout {
  const isOptional = (column: Columns[string]): column is Optional =>
    typeof column === "object" && "optional" in column;
  const fields = Object.entries(columns).map(([name, column]) => {
    const kind = isOptional(column) ? column.optional : column;
    return [name, kind === "id" ? "text" : kind];
  });
  return {
    fields: Object.fromEntries(fields),
    required: Object.keys(columns).filter((name) => !isOptional(columns[name])),
  };
}

export const headingOf = (columns: Columns): Heading => headingFor(layoutOf(columns));

/** Reads `columns` from a grid, and reports every cell that is wrong or doubtful. */
export function readTable<C extends Columns>(grid: Grid, columns: C, context: TableContext): Table<C> {
  const extract = readRows(grid, layoutOf(columns), context);
  const lines = (extract?.grid ?? grid).lines.map((line) => line.row);
  return { file: grid.file, rows: (extract?.rows ?? []) as Table<C>["rows"], lines };
}
