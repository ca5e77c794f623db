// Lets the code that reads a list of rows work on a large table: it is shown one row for all those that are alike.

import type { Fault } from "../../diagnostics.ts";
import type { Cell } from "../mapping/bind.ts";
import type { Fields } from "../mapping/layout.ts";
import type { Extract } from "../rows.ts";
import type { FieldColumn, LargeExtract } from "./columns.ts";

export interface Kinds {
  /** The kind of each row. Kinds are numbered in the order of their first rows. */
  readonly of: Uint32Array;
  readonly firstRows: readonly number[];
}

/** Up to this many pairs of a kind and a cell are looked up in an array, which is far faster than a `Map`. */
const MOST_PAIRS = 2 ** 23;

function codesOf({ cell, shared }: FieldColumn, rows: number) {
  if (shared) return shared;
  const known = new Map<Cell, number>();
  const codes = Uint32Array.from({ length: rows }, (_, row) => {
    const value = cell(row);
    return known.get(value) ?? known.set(value, known.size).size - 1;
  });
  return { count: known.size, of: (row: number) => codes[row] };
}

/** Sorts rows into kinds, by their cells in some columns. */
export function kindsOf(rows: number, columns: readonly FieldColumn[]): Kinds {
  const of = new Uint32Array(rows);
  let firstRows = rows > 0 ? [0] : [];
  for (const column of columns) {
    const { count, of: codeOf } = codesOf(column, rows);
    if (count === 1) continue;
    const array = firstRows.length * count <= MOST_PAIRS ? new Uint32Array(firstRows.length * count) : undefined;
    const map = new Map<number, number>();
    firstRows = [];
    for (let row = 0; row < rows; row++) {
      const pair = of[row] * count + codeOf(row);
      let next = array ? array[pair] : map.get(pair);
      if (!next) {
        next = firstRows.push(row);
        if (array) array[pair] = next;
        else map.set(pair, next);
      }
      of[row] = next - 1;
    }
  }
  return { of, firstRows };
}

/** A column's cells as far as they are empty, faulty, zero or anything else. */
export function presence({ cell }: FieldColumn): FieldColumn {
  const of = (row: number) => {
    const value = cell(row);
    return value ? 3 : value === undefined ? 0 : value === null ? 1 : 2;
  };
  return { cell, shared: { count: 4, of } };
}

export const columnsIn = ({ fields }: LargeExtract, names: readonly string[]): FieldColumn[] =>
  names.flatMap((name) => fields.get(name) ?? []);

/** Some rows of a large table, with some of their fields, as a small one. `sizes` counts the rows that each stands for. */
export function listOf<F extends Fields>(
  table: LargeExtract,
  rows: readonly number[],
  names: readonly string[] = [...table.fields.keys()],
  sizes?: () => ArrayLike<number>,
): Extract<F> {
  const columns = [...table.fields].filter(([name]) => names.includes(name));
  const rowAt = (row: number) => {
    const cells: Record<string, Cell> = {};
    for (const [name, { cell }] of columns) {
      const value = cell(row);
      if (value !== undefined) cells[name] = value;
    }
    return cells;
  };
  const report = (i: number, field: string, fault: Fault) => {
    const more = fault.warning || !sizes ? 0 : sizes()[i] - 1;
    const others = more === 0 ? "" : ` The same holds for ${more} more ${more === 1 ? "row" : "rows"}.`;
    return table.report(rows[i], field, { ...fault, message: fault.message + others });
  };
  return {
    rows: rows.map(rowAt),
    grid: table.grid,
    columnsOf: table.columnsOf,
    has: (field: string) => table.fields.has(field),
    placeOf: (i?: number, field?: string) => table.placeOf(i === undefined ? i : rows[i], field),
    report,
  } as Extract<F>;
}

/** One row for each kind, with the fields `names`. Rows are alike if they agree in `columns`. */
export function alike<F extends Fields>(
  table: LargeExtract,
  names: readonly string[],
  columns = columnsIn(table, names),
) {
  const { of, firstRows } = kindsOf(table.count, columns);
  let sizes: Uint32Array | undefined;
  const count = () => {
    if (sizes) return sizes;
    sizes = new Uint32Array(firstRows.length);
    for (const kind of of) sizes[kind]++;
    return sizes;
  };
  return { of, list: listOf<F>(table, firstRows, names, count) };
}

/** For rows that are seldom alike: `work` on a table of one row, which is filled anew each time. */
export function rowByRow<F extends Fields, T>(
  table: LargeExtract,
  names: readonly string[],
  work: (one: Extract<F>) => T,
): (row: number) => T {
  const rows = [0];
  const one = listOf<F>(table, rows, names);
  const cells = one.rows[0] as Record<string, Cell>;
  const given = names.filter((name) => table.fields.has(name));
  const columns = columnsIn(table, given);
  return (row) => {
    rows[0] = row;
    for (let k = 0; k < columns.length; k++) cells[given[k]] = columns[k].cell(row);
    return work(one);
  };
}
