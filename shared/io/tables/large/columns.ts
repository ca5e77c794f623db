// The fields of a large table, by column. Each distinct cell goes through the readers of `../rows.ts`.

import { type Fault, LISTED_PER_COLUMN, type Place } from "../../diagnostics.ts";
import { dateReader } from "../date-cells.ts";
import type { Grid, Line } from "../grid-types.ts";
import type { Binding, Cell, Mapped } from "../mapping/bind.ts";
import { type Dialect, fieldReader } from "../mapping/field-reader.ts";
import { type Layout, quantityIn } from "../mapping/layout.ts";
import { unitColumns } from "../mapping/stated-units.ts";
import { columnMarks } from "../marks.ts";
import * as small from "../rows.ts";
import type { TableContext } from "../table.ts";
import { type CellColumn, MOST_SHARED } from "./cell-column.ts";
import { KeptRows, type LargeTable } from "./source.ts";

export interface FieldColumn {
  /** Undefined where the cell is empty, and null once its fault is reported. */
  cell(row: number): Cell;
  /** If the column has few distinct cells: their count, and which of them a row holds. */
  readonly shared?: { readonly count: number; of(row: number): number };
}

/** As an `Extract`, for a table of millions of rows. */
export interface LargeExtract {
  readonly count: number;
  /** The titles, the header and the first rows. */
  readonly grid: Grid;
  readonly fields: ReadonlyMap<string, FieldColumn>;
  columnsOf(field: string): readonly number[];
  placeOf(i?: number, field?: string): Place;
  /** Reports a fault, which stands for `times` rows. */
  report(i: number, field: string, fault: Fault, times?: number): null;
  /** Whether an error was reported. */
  hasFault(): boolean;
}

/** A number for a cell that is not one: NaN if it is empty, and this once its fault is reported. */
const FAULTY = Number.NEGATIVE_INFINITY;
const OF_FEW = 64;

/** For the readers that judge a column by all its cells: each distinct cell, alone on a line. */
function distinctLines(kept: KeptRows, at: number): Line[] {
  const column = kept.columns.get(at) as CellColumn;
  const rows: number[] = [];
  if (column.entries <= OF_FEW) for (let i = kept.count - 1; i >= 0; i--) rows[column.entryOf(i)] = kept.lines[i];
  return Array.from({ length: Math.min(column.entries, MOST_SHARED) }, (_, entry) => {
    const cells: string[] = [];
    cells[at] = column.text(entry);
    return { row: rows[entry] ?? kept.lines[0], cells };
  });
}

type Plain = ReturnType<CellColumn["plainNumbers"]>;

/** The cells that can prove a decimal mark: one plain number for each mark, and all that are not plain. */
function* markWitnesses(column: CellColumn, { values, examples }: Plain) {
  for (const entry of examples) yield column.text(entry);
  for (let entry = 0; entry < values.length; entry++) if (Number.isNaN(values[entry])) yield column.text(entry);
}

/** Reports the first faults of a column at their rows, and counts the rest. */
function faultCounter(field: string, report: LargeExtract["report"]) {
  const counts = [0, 0];
  const firstUnlisted: [number, Fault][] = [];
  return {
    note(row: number, fault: Fault): void {
      const kind = Number(Boolean(fault.warning));
      if (++counts[kind] <= LISTED_PER_COLUMN) report(row, field, fault);
      else firstUnlisted[kind] ??= [row, fault];
    },
    end: () =>
      firstUnlisted.forEach(([row, fault], kind) => {
        report(row, field, fault, counts[kind] - LISTED_PER_COLUMN);
      }),
  };
}

function readColumn(
  binding: Binding,
  layout: Layout,
  kept: KeptRows,
  dialect: Dialect,
  plain: Plain | undefined,
  report: LargeExtract["report"],
): FieldColumn {
  const { field, kind, at, unit, codes } = binding;
  const columns = at.map((position) => kept.columns.get(position) as CellColumn);
  const [column] = columns;
  const read = fieldReader(binding, dialect);
  const missing = small.missingFault(layout, field, true);
  let fault: Fault | undefined;
  const note = (found: Fault) => {
    fault = found;
    return null;
  };
  const valueIn = (cells: string[]): Cell => {
    fault = undefined;
    const value = cells.some(Boolean)
      ? small.judgedCell(read(cells), cells, binding, layout, true, note)
      : binding.otherwise;
    return value === undefined && missing ? note(missing) : value;
  };
  const faults = faultCounter(field, report);

  if (columns.length === 0 || (columns.length === 1 && column.repeats)) {
    const [values, found]: [Cell[], (Fault | undefined)[]] = [[], []];
    for (let entry = 0; entry < (column?.entries ?? 1); entry++) {
      values.push(valueIn(column ? [column.text(entry)] : []));
      found.push(fault);
    }
    const of = column ? (row: number) => column.entryOf(row) : () => 0;
    if (found.some(Boolean)) {
      for (let row = 0; row < kept.count; row++) if (found[of(row)]) faults.note(row, found[of(row)] as Fault);
      faults.end();
    }
    return { cell: (row) => values[of(row)], shared: { count: values.length, of } };
  }

  const valueAt = (row: number) => valueIn(columns.map((one) => one.text(one.entryOf(row))));
  const quantity = codes || typeof kind === "string" || "words" in kind ? undefined : quantityIn(kind);
  if (!quantity) {
    // Texts such as ids are made when they are asked for, as millions of strings would fill the memory.
    const isOwnText = kind === "text" && !codes && columns.length === 1 && column.isPlain;
    for (let row = 0; row < kept.count; row++) {
      if (isOwnText && !column.isEmpty(column.entryOf(row))) continue;
      valueAt(row);
      if (fault) faults.note(row, fault);
    }
    faults.end();
    return { cell: isOwnText ? (row) => column.text(column.entryOf(row)) || valueAt(row) : valueAt };
  }

  const [low, high] = quantity.usual ?? quantity.allowed;
  const isAsWritten = columns.length === 1 && (!unit || unit === "as_written" || unit === "decimal");
  const quick = isAsWritten && quantity.unit !== "whole" ? plain?.values : undefined;
  const ofEmpty = valueIn([]);
  const emptyIsSound = !fault && columns.length === 1;
  const values = new Float64Array(kept.count);
  for (let row = 0; row < kept.count; row++) {
    const entry = column.entryOf(row);
    const number = quick ? quick[entry] : NaN;
    if (number >= low && number <= high) values[row] = number;
    else if (emptyIsSound && column.isEmpty(entry)) values[row] = ofEmpty === null ? FAULTY : Number(ofEmpty);
    else {
      const value = valueAt(row);
      values[row] = value === null ? FAULTY : Number(value);
      if (fault) faults.note(row, fault);
    }
  }
  faults.end();
  return { cell: (row) => (values[row] === FAULTY ? null : Number.isNaN(values[row]) ? undefined : values[row]) };
}

/** As `readRows`. Null if the mapping keeps no row, or does not fit the header. */
export async function readColumns(
  table: LargeTable,
  layout: Layout,
  context: TableContext,
  mapped: Mapped,
): Promise<LargeExtract | null> {
  const { diagnostics } = context;
  const { head: grid } = table;
  const { bound, filters, taken } = small.bindTable(grid, layout, diagnostics, mapped);
  if (filters.some(({ at }) => at < 0)) return null;
  const kept = new KeptRows(new Set([...bound.flatMap(({ at }) => at), ...unitColumns(grid)]), filters);
  await table.fill(kept, bound.find(({ field }) => field === "id")?.at[0] ?? 0);
  if (kept.count === 0 && filters.length > 0 && !kept.hasFault)
    return small.reportNoneKept(grid, filters, kept.leftOut.cells[0], mapped);
  const use = { columns: taken, filters: filters.map(({ at }) => at), rows: [], fields: Object.keys(layout.fields) };
  mapped.unread.note(grid, { ...use, leftOut: kept.leftOut });

  const columnAt = (at: number) => kept.columns.get(at) as CellColumn;
  const ofUnits = unitColumns(grid).flatMap((at) => distinctLines(kept, at));
  const bindings = bound.map((binding) => {
    const isNumber = binding.at.length > 0 && quantityIn(binding.kind);
    const lines = isNumber ? ofUnits.concat(distinctLines(kept, binding.at[0])) : [];
    return small.settled(binding, layout, grid, lines, diagnostics, true);
  });
  let hasFault = kept.hasFault;
  const { lines } = kept;
  const placeIn = small.placesOf(grid, layout, bindings, mapped.key);
  const placeOf = (i?: number, field = "") =>
    placeIn(i === undefined ? undefined : { row: lines[i], cells: [] }, field);
  const report: LargeExtract["report"] = (i, field, fault, times) => {
    hasFault ||= !fault.warning;
    diagnostics.add(placeOf(i, field), fault, times);
    return null;
  };

  const { numbers, dates } = small.dialectColumns(bindings);
  const plain = new Map(numbers.map((at) => [at, columnAt(at).plainNumbers()]));
  const marks = columnMarks(
    [...plain].map(([at, found]) => markWitnesses(columnAt(at), found)),
    grid,
    context,
  );
  const texts = (at: number) => Array.from({ length: columnAt(at).entries }, (_, entry) => columnAt(at).text(entry));
  const shared = {
    takesMapping: true,
    marks: new Map(numbers.map((at, c) => [at, marks[c]])),
    readDate: dateReader(dates.flatMap(texts), grid, context),
  };
  const fields = new Map<string, FieldColumn>();
  for (const binding of bindings) {
    const { field, kind, at, unit, otherwise } = binding;
    const isWord = typeof kind !== "string" && "words" in kind && at.length === 1;
    const dialect = { ...shared, lines: isWord ? distinctLines(kept, at[0]) : grid.lines };
    const column = readColumn(binding, layout, kept, dialect, plain.get(at[0]), report);
    if (unit === "percent") small.warnIfTiny(kept.count, column.cell, (i, fault) => report(i, field, fault));
    hasFault ||= otherwise === null;
    fields.set(field, column);
  }
  return {
    count: kept.count,
    grid,
    fields,
    columnsOf: (field) => bindings.find((binding) => binding.field === field)?.at ?? [],
    placeOf,
    report,
    hasFault: () => hasFault,
  };
}
