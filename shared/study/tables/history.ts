import type { Observation } from "../../scenarios/estimation/steps.ts";
import { type Fault, quote, refuse } from "../findings.ts";
import { type DateOrder, orderShown, readDateCell } from "../portfolio/date-cells.ts";
import { readSheetGrid, type SheetGrid } from "../portfolio/sheet-grid.ts";
import { judge, RATE } from "../quantities.ts";
import type { Unit } from "../schemas/quotes.ts";
import { fold, suggest } from "../suggest.ts";
import { isZip } from "../text.ts";
import { isBlank, readFigure } from "./cells.ts";
import { readGrid } from "./csv.ts";
import { columnMarks } from "./marks.ts";
import { lineFault, type TableContext } from "./table.ts";

interface SeriesKeys {
  readonly sheet?: string;
  readonly where?: Readonly<Record<string, string>>;
  readonly from?: string;
  /** A series with a unit is a rate, and one without it an index. */
  readonly unit?: Unit;
}

export interface DatedContext extends TableContext {
  /** The study's `tables.date_order`. */
  readonly dateOrder?: DateOrder;
}

const PERIOD = /^((?:19|2[01])\d\d)(?:[-M](0[1-9]|1[0-2])|[- ]?[QT]([1-4]))?$/;

/** 2025-06, 2025-Q2 and 2025 stand for their last days. */
function endOfPeriod(text: string): string | undefined {
  const [, year, month, quarter] = PERIOD.exec(text) ?? [];
  return (
    year && new Date(Date.UTC(Number(year), Number(month ?? 3 * Number(quarter ?? 4)), 0)).toISOString().slice(0, 10)
  );
}

function valueFault(value: number, { unit }: SeriesKeys): Fault | undefined {
  if (!unit)
    return value > 0 ? undefined : { message: `An index cannot be ${value}.`, remedy: "Correct or empty the cell." };
  const fault = judge(value, RATE);
  return fault && { ...fault, remedy: "Check it, and the unit in history." };
}

function openGrid(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys,
  columns: readonly string[],
  context: TableContext,
) {
  const known = new Set(["date", ...columns, ...Object.keys(keys.where ?? {})].map(fold));
  const heading = { recognises: (name: string) => known.has(fold(name)), expected: `a header line: date,${columns}` };
  if (isZip(bytes)) return readSheetGrid(bytes, file, keys.sheet, heading);
  if (keys.sheet !== undefined) refuse({ file }, "The file is not a workbook.", "Remove sheet, or name an .xlsx file.");
  return readGrid(bytes, file, heading, context.findings) as SheetGrid;
}

/** Each column's values up to `until`, in order of date. Empty ones are skipped. Null once the errors are reported. */
export function readColumns(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys,
  columns: readonly string[],
  until: string,
  context: DatedContext,
): Observation[][] | null {
  const { where = {}, from = "" } = keys;
  const grid = openGrid(bytes, file, keys, columns, context);
  const { header, delimiter, dayZero } = grid;
  const table = { file, ...(grid.sheet !== undefined && { sheet: grid.sheet }) };
  const names = header.cells.map(fold);
  const positionOf = (name: string) => {
    const at = names.indexOf(fold(name));
    const place = { ...table, row: header.row, column: name };
    if (at !== names.lastIndexOf(fold(name))) refuse(place, "The column is given twice.", "Keep one.");
    return at >= 0 ? at : refuse(place, "The column is missing.", suggest(name, header.cells));
  };
  const [dateAt, positions] = [Math.max(names.indexOf("date"), 0), columns.map(positionOf)];
  let { lines } = grid;
  for (const [name, wanted] of Object.entries(where)) {
    const [at, code] = [positionOf(name), fold(wanted)];
    lines = lines.filter(({ cells }) => fold(cells[at] ?? "") === code);
    if (lines.length === 0)
      refuse({ ...table, column: name }, `No row holds ${quote(wanted)}.`, "Check where in history.");
  }

  const cellsAt = (at: number) => lines.map(({ cells }) => cells[at] ?? "");
  const marks = columnMarks(positions.map(cellsAt), delimiter, table, context);
  const order = context.dateOrder ?? orderShown(cellsAt(dateAt));
  const width = header.cells.findLastIndex(Boolean) + 1;
  const series = columns.map(() => new Map<string, { value: number; row: number }>());
  let sound = true;
  for (const line of lines) {
    const { row, cells } = line;
    const report = (at: number, fault: Fault) => {
      context.findings.add({ ...table, row, column: header.cells[at] }, fault);
      sound &&= fault.doubt === true;
    };
    const day = cells[dateAt] ?? "";
    const date = lineFault(line, width, delimiter, dateAt) ?? endOfPeriod(day) ?? readDateCell(day, order, dayZero);
    if (typeof date !== "string") report(dateAt, date);
    if (typeof date !== "string" || date < from || date > until) continue;
    positions.forEach((at, k) => {
      if (isBlank(cells[at] ?? "")) return;
      const earlier = series[k].get(date)?.row;
      const remedy = "Keep one, or choose one series with where.";
      if (earlier) report(dateAt, { message: `${date} is already on row ${earlier}.`, remedy });
      const value = readFigure(cells[at], keys.unit ?? "decimal", keys.unit ? 1 : 1e12, marks[k](cells[at]));
      const fault = typeof value === "number" ? valueFault(value, keys) : value;
      if (fault) report(at, fault);
      if (typeof value === "number") series[k].set(date, { value, row });
    });
  }
  if (!sound) return null;
  return series.map((one) =>
    [...one].map(([date, { value }]) => ({ date, value })).sort((a, b) => (a.date < b.date ? -1 : 1)),
  );
}

/** The same of one column. */
export function readObservations(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys & { readonly column: string },
  until: string,
  context: DatedContext,
): Observation[] | null {
  return readColumns(bytes, file, keys, [keys.column], until, context)?.[0] ?? null;
}
