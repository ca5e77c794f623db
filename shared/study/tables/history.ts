import type { Yearly } from "../../scenarios/calibration/history.ts";
import { calendarDate, readDate } from "../dates.ts";
import { type Fault, quote, refuse } from "../findings.ts";
import { judge, RATE } from "../quantities.ts";
import type { HistoryKeys } from "../schemas/history.ts";
import type { Unit } from "../schemas/quotes.ts";
import { fold, suggest } from "../suggest.ts";
import { isBlank, readFigure } from "./cells.ts";
import { readGrid } from "./csv.ts";
import { decimalMarkOf, lineFault, type TableContext } from "./table.ts";

/** A series with a unit is a rate, and one without it an index. */
type SeriesKeys = NonNullable<HistoryKeys["equity"]> & { readonly unit?: Unit };

const DAY = 86_400_000;
/** An observation this close to 31 December stands for it. */
const NEAR_YEAR_END = 10 * DAY;
const YEAR_LAST = /^(\d\d?)[-/](\d\d?)[-/](\d{4})$/;

/** Reads a column's dates. One that can only have the day first, or the month, settles 03/04/2025 for the others. */
function dateReader(texts: readonly string[]): (text: string) => string | Fault {
  const parts = texts.map((text) => YEAR_LAST.exec(text));
  const [dayFirst, monthFirst] = [1, 2].map((at) => parts.some((match) => Number(match?.[at]) > 12));
  return (text) => {
    const [, a, b, year] = YEAR_LAST.exec(text) ?? [];
    const settled = year && dayFirst !== monthFirst && (dayFirst ? calendarDate(year, b, a) : calendarDate(year, a, b));
    const [, monthYear, month] = /^(\d{4})-(0[1-9]|1[0-2])$/.exec(text) ?? [];
    if (month) return new Date(Date.UTC(Number(monthYear), Number(month), 0)).toISOString().slice(0, 10);
    return settled || readDate(text);
  };
}

function valueFault(value: number, { unit }: SeriesKeys): Fault | undefined {
  if (!unit)
    return value > 0 ? undefined : { message: `An index cannot be ${value}.`, remedy: "Correct or empty the cell." };
  const fault = judge(value, RATE);
  return fault && { ...fault, remedy: "Check it, and the unit in history." };
}

/** The values up to `until`, in order of date. Empty ones are skipped. Null once the errors are reported. */
export function readObservations(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys,
  until: string,
  context: TableContext,
) {
  const { findings } = context;
  const { column, where = {}, from = "" } = keys;
  const known = new Set(["date", column, ...Object.keys(where)].map(fold));
  const heading = { recognises: (name: string) => known.has(fold(name)), expected: `a header line: date,${column}` };
  const grid = readGrid(bytes, file, heading, findings);
  const { header } = grid;
  const positionOf = (name: string) => {
    const found = header.cells.flatMap((cell, i) => (fold(cell) === fold(name) ? [i] : []));
    const place = { file, row: header.row, column: name };
    if (found.length > 1) refuse(place, "The column is given twice.", "Keep one.");
    return found[0] ?? refuse(place, "The column is missing.", suggest(name, header.cells));
  };
  const [dateAt, valueAt] = [Math.max(header.cells.map(fold).indexOf("date"), 0), positionOf(column)];
  let { lines } = grid;
  for (const [name, wanted] of Object.entries(where)) {
    const at = positionOf(name);
    lines = lines.filter(({ cells }) => fold(cells[at] ?? "") === fold(wanted));
    if (lines.length === 0) refuse({ file, column: name }, `No row holds ${quote(wanted)}.`, "Check where in history.");
  }

  const mark = decimalMarkOf(grid, context.decimalMark);
  const dateOf = dateReader(lines.map(({ cells }) => cells[dateAt] ?? ""));
  const rowOf = new Map<string, number>();
  const observations: { date: string; value: number }[] = [];
  let sound = true;
  for (const line of lines) {
    const { row, cells } = line;
    const report = (at: number, fault: Fault) => {
      findings.add({ file, row, column: header.cells[at] }, fault);
      sound &&= fault.doubt === true;
    };
    const date =
      lineFault(line, header.cells.findLastIndex(Boolean) + 1, grid.delimiter, dateAt) ?? dateOf(cells[dateAt] ?? "");
    if (typeof date !== "string") report(dateAt, date);
    if (typeof date !== "string" || date < from || date > until || isBlank(cells[valueAt] ?? "")) continue;
    const remedy = "Keep one, or choose one series with where.";
    if (rowOf.has(date)) report(dateAt, { message: `${date} is already on row ${rowOf.get(date)}.`, remedy });
    rowOf.set(date, row);
    const value = readFigure(cells[valueAt], keys.unit ?? "decimal", keys.unit ? 1 : 1e12, mark);
    const fault = typeof value === "number" ? valueFault(value, keys) : value;
    if (fault) report(valueAt, fault);
    if (typeof value === "number") observations.push({ date, value });
  }
  return sound ? observations.sort((a, b) => (a.date < b.date ? -1 : 1)) : null;
}

/** The value at each year-end. */
export function readYearEnds(...series: Parameters<typeof readObservations>): Yearly | null {
  const observations = readObservations(...series);
  const nearest = new Map<number, { gap: number; value: number }>();
  for (const { date, value } of observations ?? []) {
    const year = Number(date.slice(0, 4)) - (date.slice(5) < "07" ? 1 : 0);
    const after = Date.parse(date) - Date.UTC(year, 11, 31);
    // Of two days equally near, the earlier wins.
    const gap = Math.abs(after + 1);
    if (Math.abs(after) <= NEAR_YEAR_END && gap < (nearest.get(year)?.gap ?? Infinity))
      nearest.set(year, { gap, value });
  }
  return observations && new Map([...nearest].map(([year, { value }]) => [year, value]));
}
