import type { Observation } from "../../scenarios/estimation/steps.ts";
import { type Fault, quote, refuse } from "../findings.ts";
import { judge, RATE } from "../quantities.ts";
import type { Unit } from "../schemas/quotes.ts";
import { fold, suggest } from "../suggest.ts";
import { isBlank, readFigure } from "./cells.ts";
import { periodReader } from "./date-cells.ts";
import { placeOfGrid, readGrid, widthOf } from "./grid.ts";
import { lineFault } from "./line-fault.ts";
import { columnMarks } from "./marks.ts";
import type { TableContext } from "./table.ts";

interface SeriesKeys {
  readonly sheet?: string;
  readonly where?: Readonly<Record<string, string>>;
  readonly from?: string;
  /** A series with a unit is a rate, and one without it an index. */
  readonly unit?: Unit;
}

const YEAR = /^(19|20|21)\d\d$/;

function valueFault(value: number, { unit }: SeriesKeys): Fault | undefined {
  if (!unit)
    return value > 0 ? undefined : { message: `An index cannot be ${value}.`, remedy: "Correct or empty the cell." };
  const fault = judge(value, RATE);
  return fault && { ...fault, remedy: "Check it, and the unit in history." };
}

/** Each column's values up to `until`, in order of date. Empty ones are skipped. Null once the errors are reported. */
export function readColumns(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys,
  columns: readonly string[],
  until: string,
  context: TableContext,
): Observation[][] | null {
  const { where = {}, from = "" } = keys;
  const known = new Set(["date", ...columns, ...Object.keys(where)].map(fold));
  const heading = { recognises: (name: string) => known.has(fold(name)), expected: `a header line: date,${columns}` };
  const grid = readGrid(bytes, file, heading, context.findings, keys.sheet);
  const { header, delimiter } = grid;
  const table = placeOfGrid(grid);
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
  const marks = columnMarks(positions.map(cellsAt), grid, context);
  const dateOf = periodReader(cellsAt(dateAt), grid, context, "last");
  const series = columns.map(() => new Map<string, { value: number; row: number }>());
  let sound = true;
  for (const line of lines) {
    const { row, cells } = line;
    const report = (at: number, fault: Fault) => {
      context.findings.add({ ...table, row, column: header.cells[at] }, fault);
      sound &&= fault.doubt === true;
    };
    const day = cells[dateAt] ?? "";
    const date = lineFault(line, widthOf(header), delimiter, dateAt) ?? dateOf(YEAR.test(day) ? `${day}-12` : day);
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
  context: TableContext,
): Observation[] | null {
  return readColumns(bytes, file, keys, [keys.column], until, context)?.[0] ?? null;
}
