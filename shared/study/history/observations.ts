import { type Fault, quote, refuse } from "../../io/diagnostics.ts";
import { judge } from "../../io/quantity.ts";
import { fold, suggest } from "../../io/suggest.ts";
import type { Unit } from "../../io/tables/cells.ts";
import { isBlank, readFigure, unitOf } from "../../io/tables/cells.ts";
import { columnsNamed, findColumn, levelsOf, positionIn } from "../../io/tables/columns.ts";
import { periodReader } from "../../io/tables/date-cells.ts";
import { placeOfGrid, readGrid, titlesOf, widthOf } from "../../io/tables/grid.ts";
import type { Grid, Line } from "../../io/tables/grid-types.ts";
import { labelsOf, upperRows, withLabels } from "../../io/tables/labels.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { listed } from "../../io/tables/mapping/table-keys.ts";
import { columnMarks } from "../../io/tables/marks.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { plainWords, unitsStated } from "../../io/tables/unit-words.ts";
import type { Observation } from "../../scenarios/estimation/steps.ts";
import { RATE } from "../common/quantities.ts";
import { periodEnds, startsFault } from "./periods.ts";

type Code = string | number | boolean;
type Source = string | { readonly column?: string; readonly position?: number; readonly unit?: Unit };

export interface SeriesKeys {
  readonly sheet?: string;
  readonly column?: string;
  readonly columns?: { readonly date?: Source | readonly string[]; readonly value?: Source };
  readonly where?: Readonly<Record<string, Code | Code[]>>;
  readonly from?: string;
  readonly date_names?: "day" | "period";
  /** A series with a unit is a rate, and one without it an index. */
  readonly unit?: Unit;
  /** Whether its dates are matched with another series'. */
  readonly paired?: boolean;
}

const YEAR = /^(19|20|21)\d\d$/;
const CHANGES = /\b(?<!total |net |gross |price )(returns?|rendements?)\b|\b(changes?|variations?|growth|yoy)\b/;

function namesIn(source: Source | readonly string[] | undefined): string[] {
  if (typeof source !== "object") return source === undefined ? [] : [source];
  if ("length" in source) return [...source];
  return [source.column ?? [], source.position ? `#${source.position}` : []].flat();
}

function valueFault(value: number, unit: Unit | undefined): Fault | undefined {
  if (!unit)
    return value > 0 ? undefined : { message: `An index cannot be ${value}.`, remedy: "Correct or empty the cell." };
  const fault = judge(value, RATE);
  return fault && { ...fault, remedy: "Check it, and the unit in history." };
}

/** What a column's labels, or for a rate the titles, contradict in the study. */
function labelFault(grid: Grid, at: number, unit: Unit | undefined): Fault | undefined {
  const labels = labelsOf(grid, at);
  const cells = grid.lines.map((line) => line.cells[at] ?? "").filter((cell) => !isBlank(cell));
  const scaleIn = (text: string) =>
    unitsStated(text).find((one) => one === "percent" || one === "bp" || one === "decimal");
  if (!unit) {
    const inPercent = cells.find(unitOf);
    const remedy = "Give the index's level, not its changes.";
    if (inPercent) return { message: `${quote(inPercent)} is a rate, where an index is expected.`, remedy };
    const text = labels.find(
      (label) => scaleIn(label) === "percent" || (CHANGES.test(plainWords(label)) && !/ind(ex|ice)/i.test(label)),
    );
    return text
      ? { message: `${quote(text)} may be a change, but is read as an index.`, remedy, warning: true }
      : undefined;
  }
  const upper = upperRows(grid).map(({ row }) => row);
  const titles = titlesOf(grid).flatMap(({ row, text }) => (upper.includes(row) ? [] : text));
  const text = [...titles, ...labels].findLast(scaleIn);
  // A cell that carries its own unit is read by it.
  if (!text || scaleIn(text) === unit || cells.every(unitOf)) return undefined;
  const message = `${quote(text)} says ${scaleIn(text)}, but the study says ${unit}.`;
  return { message, remedy: "Correct unit, or that text if it is wrong.", warning: true };
}

/** The day of each line's value: its date, or the end of the period that the date names. */
function daysOf(
  grid: Grid,
  dates: readonly (string | Fault)[],
  keys: SeriesKeys,
  column: string,
  { diagnostics }: TableContext,
) {
  const place = { ...placeOfGrid(grid), column };
  const known = [...new Set(dates.filter((date) => typeof date === "string"))].sort();
  if (keys.date_names !== "period") {
    const fault = keys.date_names ? undefined : startsFault(known, keys.paired ?? false);
    if (fault) diagnostics.add(place, fault);
    return dates;
  }
  const endOf = periodEnds(known);
  // Dates that cannot be read are the cause, and are reported with their rows.
  if (typeof endOf !== "function" && (dates.length === 0 || dates.some((date) => typeof date !== "string")))
    return dates;
  if (typeof endOf !== "function") refuse(place, endOf.message, endOf.remedy);
  // A download may end with a row for the day on which it was made, in a period that has only begun.
  const [before, last] = known.slice(-2);
  const unfinished = last !== undefined && endOf(before) === endOf(last) ? [before, last] : [];
  return dates.map((date) =>
    typeof date !== "string" ? date : date === unfinished[0] ? null : date === unfinished[1] ? date : endOf(date),
  );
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
  const { where = {}, from = "", unit } = keys;
  const dateNames = namesIn(keys.columns?.date);
  const named = [...dateNames, ...columns, ...Object.keys(where)];
  const known = new Set(["date", ...named, ...named.flatMap((name) => levelsOf(name).slice(-1))].map(fold));
  const heading = {
    recognises: (name: string) => known.has(fold(name)),
    byPosition: named.some(positionIn),
    expected: `a header line: ${dateNames[0] ?? "date"},${columns}`,
  };
  const grid = withLabels(readGrid(bytes, file, heading, context.diagnostics, keys.sheet), context.diagnostics);
  const { header, delimiter } = grid;
  const table = placeOfGrid(grid);
  const positionOf = (name: string) => {
    const found = findColumn(grid, name);
    if (typeof found === "number") return found;
    const place = { ...table, row: header.row, column: name };
    if (columnsNamed(grid, name).length > 0) refuse(place, found.message, found.remedy);
    return refuse(place, "The column is missing.", suggest(name, header.cells.filter(Boolean)));
  };
  const datesAt = dateNames.length > 0 ? dateNames.map(positionOf) : [columnsNamed(grid, "date")[0] ?? 0];
  const [[dateAt], positions] = [datesAt, columns.map(positionOf)];
  let { lines } = grid;
  for (const [name, wanted] of Object.entries(where)) {
    const [at, values] = [positionOf(name), listed(wanted).map(String)];
    const codes = values.map(fold);
    lines = lines.filter(({ cells }) => codes.includes(fold(cells[at] ?? "")));
    if (lines.length === 0)
      refuse({ ...table, column: name }, `No row holds ${values.map(quote).join(" or ")}.`, "Check where in history.");
  }

  let sound = true;
  const report = (row: number, at: number, fault: Fault) => {
    context.diagnostics.add({ ...table, row, column: header.cells[at] }, fault);
    sound &&= fault.warning === true;
  };
  for (const at of positions) {
    const fault = labelFault({ ...grid, lines }, at, unit);
    if (fault) report(header.row, at, fault);
  }
  const cellsAt = (at: number) => lines.map(({ cells }) => cells[at] ?? "");
  const marks = columnMarks(positions.map(cellsAt), grid, context);
  const dateText = ({ cells }: Line) =>
    datesAt
      .map((at) => cells[at] ?? "")
      .join("-")
      .replace(YEAR, "$&-12");
  const texts = lines.map(dateText);
  const dateOf = periodReader(texts, grid, context, "last");
  const dates = lines.map((line, i) => lineFault(line, widthOf(header), delimiter, dateAt) ?? dateOf(texts[i]));
  const days = daysOf(grid, dates, keys, header.cells[dateAt], context);
  const series = columns.map(() => new Map<string, { value: number; row: number }>());
  for (const [i, { row, cells }] of lines.entries()) {
    const date = days[i];
    if (date && typeof date !== "string") report(row, dateAt, date);
    if (typeof date !== "string" || date < from || date > until) continue;
    positions.forEach((at, k) => {
      if (isBlank(cells[at] ?? "")) return;
      const earlier = series[k].get(date)?.row;
      const remedy = "Keep one, or choose one series with where.";
      if (earlier) report(row, dateAt, { message: `${date} is already on row ${earlier}.`, remedy });
      const value = readFigure(cells[at], unit ?? "decimal", unit ? 1 : 1e12, marks[k](cells[at]));
      const fault = typeof value === "number" ? valueFault(value, unit) : value;
      if (fault) report(row, at, fault);
      if (typeof value === "number") series[k].set(date, { value, row });
    });
  }
  if (!sound) return null;
  return series.map((one) =>
    [...one].map(([date, { value }]) => ({ date, value })).sort((a, b) => (a.date < b.date ? -1 : 1)),
  );
}

/** The unit of a series of rates: that of its column's rule, or else of the table. */
export const unitIn = ({ columns, unit }: SeriesKeys) =>
  (typeof columns?.value === "object" && columns.value.unit) || unit;

/** The dated observations of the one column that `column` or `columns.value` names. */
export function readObservations(
  bytes: Uint8Array,
  file: string,
  keys: SeriesKeys,
  until: string,
  context: TableContext,
): Observation[] | null {
  const names = [...namesIn(keys.column), ...namesIn(keys.columns?.value)];
  if (names.length !== 1) {
    const message = names.length === 0 ? "No column of values is named." : "Two columns of values are named.";
    refuse({ file }, message, "Give either column, or value under columns.");
  }
  return readColumns(bytes, file, { ...keys, unit: unitIn(keys) }, names, until, context)?.[0] ?? null;
}
