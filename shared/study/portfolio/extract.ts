// Reads one of the fund's tables from an insurer's own file, through the study's mapping.

import { type Fault, type Path, type Place, quote, refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import type { Source } from "../reading.ts";
import { fold } from "../suggest.ts";
import { type Line, readGrid } from "../tables/csv.ts";
import { columnMarks } from "../tables/marks.ts";
import { lineFault } from "../tables/table.ts";
import { isZip } from "../text.ts";
import { type Draft, isWhole } from "../validate.ts";
import { Binder, type Binding, type Cell, namedColumns } from "./bind.ts";
import { looseCode } from "./codes.ts";
import { type DateOrder, orderShown } from "./date-cells.ts";
import { type Dialect, fieldReader } from "./field-reader.ts";
import { type Fields, isWords, type Layout, quantityIn, type Row, sameAs } from "./layout.ts";
import { judgeCells, tidy } from "./number-cells.ts";
import type { SheetGrid } from "./sheet-grid.ts";
import { listed, type TableKeys } from "./table-keys.ts";
import type { Unread } from "./unread.ts";

/** What the readers of a fund's tables share. */
export interface Closing extends Source {
  readonly valuationDate: string | null;
  /** The study's `tables.date_order`. */
  readonly dateOrder?: DateOrder;
  readonly unread: Unread;
}

export interface Extract<F extends Fields> {
  readonly rows: readonly Row<F>[];
  /** Whether the table gives this field at all. */
  has(field: keyof F & string): boolean;
  /** Where a row's field, or what stands for it, comes from, in the names of the user's file. */
  placeOf(i?: number, field?: string): Place;
  /** Reports a fault there, and gives the null that stands for its value. */
  report(i: number, field: string, fault: Fault): null;
}

/** A workbook's own numbers. They say nothing of the mark in those typed as text. */
const STORED_NUMBER = /^-?\d+\.\d+(e[-+]\d+)?$/;
/** Rates in percent that all come out under this were probably decimals. */
const TINY_RATE = 0.001;

async function openGrid(bytes: Uint8Array, file: string, keys: TableKeys, layout: Layout, { findings }: Source) {
  const named = namedColumns(keys);
  const known = new Set([...Object.keys(layout.fields), ...named].map(fold));
  const expected = `a header line: ${(keys.columns ? named : layout.required).join(",")}`;
  const heading = { recognises: (name: string) => known.has(fold(name)), expected };
  if (isZip(bytes)) return (await import("./sheet-grid.ts")).readSheetGrid(bytes, file, keys.sheet, heading);
  if (keys.sheet !== undefined) refuse({ file }, "The file is not a workbook.", "Remove sheet, or name an .xlsx file.");
  return readGrid(bytes, file, heading, findings) as SheetGrid;
}

/** The lines that `where` keeps, and those whose cells are out of place, which it cannot judge. */
function keptLines({ header, lines }: SheetGrid, filters: readonly { at: number; values: Set<string> }[]) {
  const width = header.cells.findLastIndex(Boolean) + 1;
  const kept = ({ cells }: Line) =>
    cells.findLastIndex(Boolean) >= width || filters.every(({ at, values }) => values.has(looseCode(cells[at] ?? "")));
  return filters.length === 0 ? lines : lines.filter(kept);
}

function dialectOf(
  grid: SheetGrid,
  lines: readonly Line[],
  bindings: Binding[],
  place: Place,
  closing: Closing,
): Dialect {
  const positions = (wanted: (kind: Binding["kind"]) => boolean) => [
    ...new Set(bindings.flatMap(({ kind, at, codes }) => (wanted(kind) && !codes ? at : []))),
  ];
  const column = (at: number) => lines.map(({ cells }) => cells[at] ?? "");
  const numbers = positions((kind) => typeof kind !== "string" && !isWords(kind));
  const typed = numbers.map((at) => (grid.sheet ? column(at).filter((cell) => !STORED_NUMBER.test(cell)) : column(at)));
  const marks = columnMarks(typed, grid.delimiter, place, closing);
  return {
    marks: new Map(numbers.map((at, c) => [at, marks[c]])),
    order: closing.dateOrder ?? orderShown(positions((kind) => kind === "date").flatMap(column)),
    dayZero: grid.dayZero,
  };
}

/** Fills one field of every row. A null line has been refused whole. */
function readField(
  binding: Binding,
  required: boolean,
  lines: readonly (Line | null)[],
  dialect: Dialect,
  { rows, report }: { rows: Record<string, Cell>[]; report: Extract<Fields>["report"] },
): void {
  const { field, kind, at, unit, codes, otherwise } = binding;
  const read = fieldReader(binding, dialect);
  const quantity = codes ? undefined : quantityIn(kind);
  const valueIn = (line: Line, i: number): Cell => {
    const cells = at.map((position) => line.cells[position] ?? "");
    if (!cells.some(Boolean)) return otherwise;
    const found = read(cells);
    if (typeof found === "object") return found && report(i, field, found);
    if (typeof found !== "number" || !quantity) return found;
    const { nominal } = rows[i];
    if (unit === "percent_of_par" && typeof nominal !== "number") return null;
    const value = unit === "percent_of_par" ? tidy(found * Number(nominal)) : found;
    const fault = judgeCells(value, cells, quantity, unit);
    if (fault) report(i, field, fault);
    return fault && !fault.doubt ? null : value;
  };
  const missing = {
    message: "The value is missing.",
    remedy: "Fill the cell, or give the field if_empty under columns.",
  };
  lines.forEach((line, i) => {
    const value = line && valueIn(line, i);
    if (value !== undefined) rows[i][field] = value;
    else if (required) rows[i][field] = report(i, field, missing);
  });

  if (unit !== "percent") return;
  const sizes = rows.map((row) => Math.abs(Number(row[field] ?? 0)));
  const first = sizes.findIndex(Boolean);
  if (first < 0 || sizes.some((size) => size >= TINY_RATE)) return;
  report(first, field, {
    message: "Read in percent, the whole column is under 0.1%.",
    remedy: "Remove unit if it holds decimals, as a workbook's cells do when they show a % sign.",
    doubt: true,
  });
}

function readRows(grid: SheetGrid, key: Path, keys: TableKeys, layout: Layout, closing: Closing) {
  const { file, sheet, header, delimiter } = grid;
  const { findings, reading } = closing;
  const whole = { file, ...(sheet && { sheet }) };
  const binder = new Binder(grid, key, closing);
  for (const name of keys.unread ?? []) binder.skip(name);
  const order = Object.keys(layout.fields);
  const bindings = binder.bind(layout, keys.columns).sort((a, b) => order.indexOf(a.field) - order.indexOf(b.field));
  const filters = Object.entries(keys.where ?? {}).map(([name, values]) => ({
    at: binder.find(name, ["where", name]),
    values: new Set(listed(values).map(looseCode)),
  }));
  if (filters.some(({ at }) => at < 0)) return null;
  const kept = keptLines(grid, filters);
  if (kept.length === 0 && filters.length > 0) {
    const seen = filters.map(({ at }) => `${header.cells[at]}: ${quote(grid.lines[0]?.cells[at] ?? "")}`);
    const remedy = `Give the values as the file writes them, such as ${seen.join(", ")}.`;
    reading.report([...key, "where"], { message: `No row of ${file} is kept.`, remedy });
    return null;
  }
  const use = { columns: [...binder.taken], filters: filters.map(({ at }) => at), rows: kept.map(({ row }) => row) };
  closing.unread.note(grid, { ...use, fields: order });

  const width = header.cells.findLastIndex(Boolean) + 1;
  const idAt = bindings.find(({ field }) => field === "id")?.at[0] ?? 0;
  const lines = kept.map((line) => {
    const fault = lineFault(line, width, delimiter, idAt);
    if (fault) findings.add({ ...whole, row: line.row }, fault);
    return fault ? null : line;
  });
  const placeOf = (i?: number, field = ""): Place => {
    const binding = bindings.find((bound) => sameAs(layout, field).includes(bound.field));
    const source = binding?.at.length
      ? { column: binding.at.map((at) => header.cells[at]).join(" & ") }
      : binding && { key: [...key, "columns", binding.field].join(".") };
    return { ...whole, ...(i !== undefined && { row: kept[i]?.row }), ...source };
  };
  const extract = {
    rows: lines.map((): Record<string, Cell> => ({})),
    has: (field: string) => bindings.some((binding) => binding.field === field),
    placeOf,
    report(i: number, field: string, fault: Fault) {
      findings.add(placeOf(i, field), fault);
      return null;
    },
  };
  const dialect = dialectOf(
    grid,
    lines.filter((line) => line !== null),
    bindings,
    whole,
    closing,
  );
  for (const binding of bindings) {
    const required = layout.required.includes(sameAs(layout, binding.field)[0]);
    readField(binding, required, lines, dialect, extract);
  }
  return extract;
}

/** Reports the rows of another day, and takes the date out of all. */
function checkDates(
  { rows, report }: { rows: Record<string, Cell>[] } & Pick<Extract<Fields>, "report">,
  day: string | null,
) {
  rows.forEach((row, i) => {
    const date = row.valuation_date;
    delete row.valuation_date;
    if (!date || !day || date === day) return;
    report(i, "valuation_date", {
      message: `The row is dated ${date}, but the valuation date is ${day}.`,
      remedy: "Extract every table on the valuation date, or keep only that day's rows with where.",
    });
  });
}

/** The table that the study names at `key`. Null once whatever prevents reading it is reported. */
export async function readExtract<F extends Fields>(
  closing: Closing,
  key: Path,
  named: Draft<string | TableKeys> | undefined,
  layout: Layout<F>,
): Promise<Extract<F> | null> {
  if (!isWhole<string | TableKeys>(named)) return null;
  const keys = (typeof named === "string" ? { file: named } : named) as TableKeys;
  const fileKey = typeof named === "string" ? key : [...key, "file"];
  const extract = await closing.reading.open(fileKey, keys.file, LIMITS.tableBytes, async (bytes, file) =>
    readRows(await openGrid(bytes, file, keys, layout, closing), key, keys, layout, closing),
  );
  if (extract?.has("valuation_date")) checkDates(extract, closing.valuationDate);
  return extract as Extract<F> | null;
}

/** Has the checks' faults about the list at `key` reported at the cells that it came from. */
export function placeRows<F extends Fields>({ reading }: Source, key: Path, { placeOf }: Extract<F>): void {
  reading.place(key, ([i, field]) => (i === undefined ? placeOf() : placeOf(Number(i), String(field ?? ""))));
}
