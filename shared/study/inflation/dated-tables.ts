// The tables of past markets: a date in the first column of each row.

import { SplineSurface } from "../../numerics/spline-surface.ts";
import { type MonthlyIndex, monthOf } from "../../scenarios/calibration/seasonality.ts";
import { refuse } from "../findings.ts";
import { judge, plain, type Quantity, RATE } from "../quantities.ts";
import { readPeriod } from "../quotes/quote.ts";
import type { Unit } from "../schemas/quotes.ts";
import { fold } from "../suggest.ts";
import { isBlank, readFigure } from "../tables/cells.ts";
import { periodReader } from "../tables/date-cells.ts";
import { type Grid, readGrid } from "../tables/grid.ts";
import { lineFault } from "../tables/line-fault.ts";
import { decimalMarkOf } from "../tables/marks.ts";
import type { TableContext } from "../tables/table.ts";

/** The longest maturity whose forwards are correlated, and the fewest that tell a correlation's shape. */
const LONGEST = 30;
const FEWEST = 3;
/** Two changes into each calendar month. */
const FEWEST_MONTHS = 25;
const LEVEL = plain([1e-6, 1e9]);

/** The rows up to `until` in order of date, with the figures of `columns`. A row with none is a holiday. */
function datedRows(
  grid: Grid,
  columns: readonly number[],
  unit: Unit,
  quantity: Quantity,
  until: string,
  context: TableContext,
) {
  const { file, header, lines, delimiter } = grid;
  const dateAt = header.cells.map(fold).indexOf("date");
  if (dateAt < 0) refuse({ file, row: header.row, column: "date" }, "The column is missing.", "Name it date.");
  const placeOf = (row: number, at: number) => ({ file, row, column: header.cells[at] });
  const mark = decimalMarkOf(grid, context.decimalMark);
  const texts = lines.map(({ cells }) => cells[dateAt] ?? "");
  const dates = texts.map(periodReader(texts, grid, context, "first"));
  const rows = lines.flatMap((line, i) => {
    const { row, cells } = line;
    const date = lineFault(line, header.cells.findLastIndex(Boolean) + 1, delimiter, dateAt) ?? dates[i];
    if (typeof date !== "string") refuse(placeOf(row, dateAt), date.message, date.remedy);
    if (date > until || columns.every((at) => isBlank(cells[at] ?? ""))) return [];
    const figures = columns.map((at) => {
      const figure = readFigure(cells[at] ?? "", unit, quantity.allowed[1], mark);
      if (typeof figure !== "number") refuse(placeOf(row, at), figure.message, figure.remedy);
      const fault = judge(figure, quantity);
      const remedy = quantity === RATE ? "Check it, and the unit in history." : "Give the level of the index.";
      if (fault && !fault.doubt) refuse(placeOf(row, at), fault.message, remedy);
      if (fault) context.findings.add(placeOf(row, at), { ...fault, remedy });
      return figure;
    });
    return { place: placeOf(row, dateAt), date, figures };
  });
  rows.sort((a, b) => a.date.localeCompare(b.date));
  for (const [i, { place, date }] of rows.entries()) {
    if (date === rows[i - 1]?.date) refuse(place, `${date} is already on row ${rows[i - 1].place.row}.`, "Keep one.");
  }
  return rows;
}

export function readMonthlyIndex(bytes: Uint8Array, file: string, until: string, context: TableContext): MonthlyIndex {
  const recognises = (name: string) => ["date", "index"].includes(fold(name));
  const grid = readGrid(bytes, file, { recognises, expected: "a header line: date,index" }, context.findings);
  const names = grid.header.cells.map(fold);
  const at = names.indexOf("index");
  if (at < 0 || names.lastIndexOf("index") > at)
    refuse({ file, row: grid.header.row, column: "index" }, "The table needs this column once.", "Give date,index.");
  const rows = datedRows(grid, [at], "decimal", LEVEL, until, context);
  if (rows.length < FEWEST_MONTHS)
    refuse(
      { file },
      `${rows.length} months cannot tell the seasons.`,
      `Give at least ${FEWEST_MONTHS}, up to ${until}.`,
    );
  const firstMonth = monthOf(rows[0].date);
  const stray = rows.findIndex(({ date }, i) => monthOf(date) !== firstMonth + i);
  if (stray > 0) {
    const message = `${rows[stray].date} is not in the month after ${rows[stray - 1].date}.`;
    refuse(rows[stray].place, message, "Give one row for every month, dated YYYY-MM.");
  }
  return { firstMonth, levels: rows.map(({ figures }) => figures[0]) };
}

/** Each day's rates for 1, 2, 3… years, by a cubic spline through its columns. */
export function readCurveHistory(
  bytes: Uint8Array,
  file: string,
  { unit, from = "", until }: { unit: Unit; from?: string; until: string },
  context: TableContext,
): Map<string, number[]> {
  const recognises = (name: string) => fold(name) === "date" || typeof readPeriod(name) === "number";
  const heading = { recognises, enough: 2, expected: "a header line: date,1Y,2Y,5Y…" };
  const grid = readGrid(bytes, file, heading, context.findings);
  const { cells, row } = grid.header;
  const periods = cells.flatMap((column, at) => {
    const years = readPeriod(column);
    if (typeof years === "number") return { at, years };
    const unread = { message: "The column is not a maturity, and has no effect.", remedy: years.remedy, doubt: true };
    if (column !== "" && fold(column) !== "date") context.findings.add({ file, row, column }, unread);
    return [];
  });
  periods.sort((a, b) => a.years - b.years);
  const [columns, maturities] = [periods.map(({ at }) => at), periods.map(({ years }) => years)];
  const last = Math.min(Math.floor(Math.max(...maturities)), LONGEST);
  if (
    Math.min(...maturities) > 1 ||
    maturities.length < FEWEST ||
    last < FEWEST ||
    new Set(maturities).size < columns.length
  )
    refuse(
      { file, row },
      "The maturities do not span a curve.",
      `Give ${FEWEST} or more, each once, from 1Y to ${FEWEST}Y or beyond.`,
    );
  const knots = maturities.map((years) => [years]);
  const days = datedRows(grid, columns, unit, RATE, until, context).filter(({ date }) => date >= from);
  return new Map(
    days.map(({ date, figures }) => {
      const spline = new SplineSurface(knots, figures);
      return [date, Array.from({ length: last }, (_, i) => spline.at([i + 1]))];
    }),
  );
}
