// The tables of past markets: a date in the first column of each row.

import { refuse } from "../../io/diagnostics.ts";
import { judge, plain, type Quantity } from "../../io/quantity.ts";
import { fold } from "../../io/suggest.ts";
import { isBlank, readFigure, type Unit } from "../../io/tables/cells.ts";
import { periodReader } from "../../io/tables/date-cells.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { decimalMarkOf } from "../../io/tables/marks.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { SplineSurface } from "../../numerics/spline-surface.ts";
import { type MonthlyIndex, monthOf } from "../../scenarios/calibration/seasonality.ts";
import { RATE } from "../common/quantities.ts";
import {
  bareName,
  checkColumnUnit,
  checkTitleUnit,
  type GridKeys,
  plainPeriod,
  readMarketGrid,
  readPeriod,
  whatWasFound,
} from "../quotes/read.ts";

/** The longest maturity whose forwards are correlated, and the fewest that tell a correlation's shape. */
const LONGEST = 30;
const FEWEST = 3;
/** Two changes into each calendar month. */
const FEWEST_MONTHS = 25;
const LEVEL = plain([1e-6, 1e9]);

/** A monthly level is published in the month after, and never on its first day or in its last few. */
const PUBLICATION_DAYS = [2, 27];

const nameOf = (cell: string) => fold(bareName(cell));
const dayOfMonth = (date: string) => Number(date.slice(8));

/** The last day of the month that lies `months` after that of `date`. */
const monthEnd = (date: string, months = 0) =>
  new Date(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)) + months, 0)).toISOString().slice(0, 10);

/** The rows up to `until` in order of date, with the figures of `columns`. A row with none is a holiday. */
function datedRows(
  grid: Grid,
  columns: readonly number[],
  unit: Unit,
  quantity: Quantity,
  until: string,
  context: TableContext,
  redate = (date: string) => date,
) {
  const { file, header, lines, delimiter } = grid;
  const dateAt = header.cells.map(nameOf).indexOf("date");
  if (dateAt < 0)
    refuse(
      { file, row: header.row, column: "date" },
      "The column is missing.",
      `Name it date, here or under columns. ${whatWasFound(grid)}`,
    );
  const placeOf = (row: number, at: number) => ({ file, row, column: header.cells[at] });
  const mark = decimalMarkOf(grid, context.decimalMark);
  const texts = lines.map(({ cells }) => cells[dateAt] ?? "");
  const dates = texts.map(periodReader(texts, grid, context, "first"));
  const rows = lines.flatMap((line, i) => {
    const { row, cells } = line;
    const written = lineFault(line, header.cells.findLastIndex(Boolean) + 1, delimiter, dateAt) ?? dates[i];
    if (typeof written !== "string") refuse(placeOf(row, dateAt), written.message, written.remedy);
    const date = redate(written);
    if (date > until || columns.every((at) => isBlank(cells[at] ?? ""))) return [];
    const figures = columns.map((at) => {
      const figure = readFigure(cells[at] ?? "", unit, quantity.allowed[1], mark);
      if (typeof figure !== "number") refuse(placeOf(row, at), figure.message, figure.remedy);
      const fault = judge(figure, quantity);
      const remedy = quantity === RATE ? "Check it, and the unit in history." : "Give the level of the index.";
      if (fault && !fault.warning) refuse(placeOf(row, at), fault.message, remedy);
      if (fault) context.diagnostics.add(placeOf(row, at), { ...fault, remedy });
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

export function readMonthlyIndex(
  bytes: Uint8Array,
  file: string,
  until: string,
  context: TableContext,
  keys: GridKeys & { date_names?: "period" | "publication" } = {},
): MonthlyIndex {
  const fields = ["date", "index"];
  const fieldOf = (name: string) => fields.find((field) => field === nameOf(name));
  const heading = {
    fields,
    fieldOf,
    recognises: (name: string) => !!fieldOf(name),
    expected: "a header line: date,index",
  };
  const grid = readMarketGrid(bytes, file, heading, keys, context.diagnostics);
  const names = grid.header.cells.map(nameOf);
  const at = names.indexOf("index");
  if (at < 0 || names.lastIndexOf("index") > at)
    refuse(
      { file, row: grid.header.row, column: "index" },
      "The table needs this column once.",
      `Give date,index, or name them under columns. ${whatWasFound(grid)}`,
    );
  const measured = (date: string) => (keys.date_names === "publication" ? monthEnd(date, -1) : date);
  const rows = datedRows(grid, [at], "decimal", LEVEL, until, context, measured);
  const days = rows.map(({ date }) => dayOfMonth(date));
  if (
    !keys.date_names &&
    rows.length > 0 &&
    days.every((day) => day >= PUBLICATION_DAYS[0] && day <= PUBLICATION_DAYS[1])
  ) {
    const message = `Dates such as ${rows[0].date} may be days of publication, a month after the prices were measured. Each level is read as that of its date's own month.`;
    context.diagnostics.add(rows[0].place, {
      message,
      remedy: "Give index as a block, with date_names: period or publication.",
      warning: true,
    });
  }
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
  keys: GridKeys & { unit: Unit; from?: string; until: string; period_unit?: string; date_names?: "day" | "period" },
  context: TableContext,
): Map<string, number[]> {
  const { unit, from = "", until } = keys;
  const { diagnostics } = context;
  const fieldOf = (name: string) => (nameOf(name) === "date" ? "date" : undefined);
  const recognises = (name: string) => !!fieldOf(name) || typeof readPeriod(bareName(name), 1 / 12) === "number";
  const heading = { fields: ["date"], fieldOf, recognises, enough: 2, expected: "a header line: date,1Y,2Y,5Y…" };
  const grid = readMarketGrid(bytes, file, heading, keys, diagnostics);
  const { cells, row } = grid.header;
  checkTitleUnit(grid, unit, diagnostics);
  const plainYears = plainPeriod(
    grid,
    { kind: "term", texts: cells.map(bareName), corner: cells.find(fieldOf) },
    keys.period_unit,
    diagnostics,
  );
  const periods = cells.flatMap((column, at) => {
    const years = readPeriod(bareName(column), plainYears);
    if (typeof years === "number") {
      checkColumnUnit(grid, at, unit);
      return { at, years };
    }
    const unread = { message: "The column is not a maturity, and has no effect.", remedy: years.remedy, warning: true };
    if (column !== "" && !fieldOf(column)) diagnostics.add({ file, row, column }, unread);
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
      `Give ${FEWEST} or more, each once, from 1Y to ${FEWEST}Y or beyond. ${whatWasFound(grid)}`,
    );
  const knots = maturities.map((years) => [years]);
  const observed = (date: string) => (keys.date_names === "period" ? monthEnd(date) : date);
  const days = datedRows(grid, columns, unit, RATE, until, context, observed).filter(({ date }) => date >= from);
  if (!keys.date_names && days.length > 1 && days.every(({ date }) => dayOfMonth(date) === 1)) {
    const message =
      "Every date is a month or its first day, so a row may be that day's rates or the month's close. It is read as that day's.";
    diagnostics.add(days[0].place, {
      message,
      remedy: "Give the table as a block, with date_names: day or period.",
      warning: true,
    });
  }
  return new Map(
    days.map(({ date, figures }) => {
      const spline = new SplineSurface(knots, figures);
      return [date, Array.from({ length: last }, (_, i) => spline.at([i + 1]))];
    }),
  );
}
