// Any table of maturity and rate: a finished curve, liquid rates, or zero rates to fit.

import { type Fault, type Path, type Place, type Report, refuse } from "../../io/diagnostics.ts";
import { percent, type Quantity } from "../../io/quantity.ts";
import { isBlank } from "../../io/tables/cells.ts";
import { columnsNamed, listColumns } from "../../io/tables/columns.ts";
import { placeOfGrid, titlesOf } from "../../io/tables/grid.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { labelsOf, upperRows } from "../../io/tables/labels.ts";
import { listed } from "../../io/tables/mapping/table-keys.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import { readRows } from "../../io/tables/rows.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { ZERO_RATE } from "../common/quantities.ts";
import {
  type Claim,
  type Compounding,
  checkClaims,
  currencyClaimed,
  dayClaimed,
  type Expected,
  nameClaim,
} from "./claims.ts";
import { currencyOf } from "./eiopa/countries.ts";
import { type CurveFacts, isFactColumn, readFacts } from "./facts.ts";
import { type CurveMapping, countryColumn, inYears, maturityColumn, nameAt, openCurveGrid, ruleFor } from "./grid.ts";

/** How a study or a command says to read the table, and what it takes it for. */
export interface RateReading extends Expected {
  readonly key: Path;
  readonly keys: CurveMapping;
  readonly report: Report;
}

export interface RateContext extends TableContext {
  readonly rates?: RateReading;
}

interface Shape {
  /** Rows between whole years are left out if this is `whole`. */
  readonly maturity: Quantity;
  /** Whether the table must give every year, and may then have a column for each country. */
  readonly everyYear?: boolean;
  readonly country?: string;
}

/** Null stands for a cell whose fault has been reported. */
export interface RateRow {
  readonly maturity: number | null;
  /** Compounded annually. */
  readonly rate: number | null;
  readonly basic?: number;
  readonly row: number;
}

/** EIOPA's curves end here. */
const LONGEST_USUAL = 150;
/** No currency's whole curve has been within 5 bp of zero. */
const TINY_CURVE = 0.0005;
/** A rate this far above or below both its neighbours is a slip. */
const SPIKE = 0.01;

const TO_ANNUAL: Record<Compounding, (rate: number) => number> = {
  annual: (rate) => rate,
  "semi-annual": (rate) => (1 + rate / 2) ** 2 - 1,
  continuous: Math.expm1,
};

/** The file's name, its titles, the labels of the rates, and each column that holds one text throughout. */
function claimsOf(grid: Grid, rateAt: readonly number[], others: readonly number[]): Claim[] {
  const { file, sheet, header, lines } = grid;
  const place = placeOfGrid(grid);
  const upper = upperRows(grid).map(({ row }) => row);
  // A row over a single column of rates is a title, such as "Date, 2025-12-31". Over several, it names each.
  const titles = titlesOf(grid).filter(({ row }) => header.cells.length <= 2 || !upper.includes(row));
  const constants = others.flatMap((at) => {
    const [text, ...rest] = new Set(lines.map(({ cells }) => cells[at]).filter(Boolean));
    if (!text || rest.length > 0 || !/\p{L}{2}/u.test(text)) return [];
    return {
      place: { ...place, row: lines[0].row, column: header.cells[at] },
      text: /compound/i.test(header.cells[at]) ? `compounding ${text}` : text,
    };
  });
  return [
    ...rateAt.flatMap((at) =>
      labelsOf(grid, at).map((text) => ({ place: { ...place, row: header.row, column: header.cells[at] }, text })),
    ),
    ...titles.map(({ row, text }) => ({ place: { ...place, row }, text })),
    ...constants,
    ...(sheet ? [{ place, text: sheet, isName: true }] : []),
    nameClaim(file),
  ];
}

/** What the columns of facts contradict in the study. */
function* factFaults({ date, country, currency, shock }: CurveFacts, expected: Expected): Generator<Fault> {
  if (date && expected.date && date !== expected.date) {
    const message = `The curve is dated ${date}, but the valuation date is ${expected.date}.`;
    yield { message, remedy: "Use the curve of the valuation date." };
  }
  const own = currency ?? (country && currencyOf(country));
  if (own && expected.currency && own !== expected.currency) {
    const message = `The curve is in ${own}, but the study is in ${expected.currency}.`;
    yield { message, remedy: "Use that currency's curve, or set standard_formula.currency." };
  }
  if (shock)
    yield {
      message: `The curve is already shocked ${shock}.`,
      remedy: "Use the curve without the shock, unless that is meant.",
    };
}

/** Levels and maturities that no market has. Each rate's own range is checked as it is read. */
function* shapeFaults(all: readonly RateRow[]): Generator<Fault & { row?: number }> {
  const rows = all.flatMap(({ maturity, rate, row }) =>
    maturity === null || rate === null ? [] : { maturity, rate, row },
  );
  rows.sort((a, b) => a.maturity - b.maturity);
  if (rows.length < 3) return;
  const longest = rows[rows.length - 1].maturity;
  if (longest > LONGEST_USUAL || rows.every(({ maturity }) => maturity % 12 === 0)) {
    const message = `The maturities, from ${rows[0].maturity} to ${longest}, are read as years.`;
    yield { message, remedy: "If they are months, give unit: months." };
  }
  const largest = rows.reduce((most, { rate }) => Math.max(most, Math.abs(rate)), 0);
  if (largest < TINY_CURVE && rows.some(({ rate }) => rate !== rows[0].rate))
    yield {
      message: `No rate is over ${percent(largest)} in size.`,
      remedy: "Check that they were not divided by 100 twice.",
    };
  for (let i = 1; i + 1 < rows.length; i++) {
    const [before, { maturity, rate, row }, after] = rows.slice(i - 1, i + 2);
    const [up, down] = [rate - before.rate, rate - after.rate];
    if (before.maturity < 2 || after.maturity - before.maturity > 10 || up * down <= 0) continue;
    if (Math.min(Math.abs(up), Math.abs(down)) <= SPIKE) continue;
    const message = `The ${maturity}-year rate is ${percent(rate)}, between ${percent(before.rate)} and ${percent(after.rate)}.`;
    yield { row, message, remedy: "Check it." };
  }
}

/** The rows in the file's order. Null once whatever prevents reading them is reported. */
export function readRateTable(bytes: Uint8Array, file: string, shape: Shape, context: RateContext) {
  const { diagnostics, rates: expected } = context;
  const keys = expected?.keys ?? {};
  const whole = openCurveGrid(bytes, file, keys, shape.everyYear ?? false, diagnostics);
  const { header } = whole;
  const warn = (place: Place, fault: Fault) =>
    diagnostics.add({ ...placeOfGrid(whole), ...place }, { ...fault, warning: true });

  const rule = ruleFor(keys, "rate");
  const rateNamed = rule.column !== undefined || rule.constant !== undefined;
  const countryAt = shape.everyYear && !rateNamed ? countryColumn(whole, shape.country) : undefined;
  const rateColumn = countryAt === undefined ? rule.column : nameAt(whole, countryAt);
  const rateAt = listed(rateColumn ?? "rate").flatMap((name) => columnsNamed(whole, name));
  const maturityAt = maturityColumn(whole, keys, rateColumn !== undefined && !rateAt.includes(0));
  const isWhole = shape.maturity.unit === "whole";
  const keeps = (years: number) => years > 0 && (!isWhole || Number.isInteger(years));
  const { grid, left } = maturityAt === undefined ? { grid: whole, left: [] } : inYears(whole, maturityAt, keys, keeps);
  if (grid.lines.length === 0 && left.length > 0)
    refuse(placeOfGrid(grid), "No maturity is a whole number of years, from 1.", "Give a rate for each year.");

  const skipped = (keys.unread ?? []).flatMap((name) => columnsNamed(grid, name));
  const others = [...header.cells.keys()].filter(
    (at) => at !== maturityAt && !rateAt.includes(at) && !skipped.includes(at),
  );
  const factsAt = others.filter((at) => isFactColumn(header.cells[at]));
  const ownRate = rateColumn ?? (rule.unit && header.cells.find((name) => /^rate\b/i.test(name)));
  const columns = {
    ...keys.columns,
    ...(maturityAt !== undefined && { maturity: nameAt(grid, maturityAt) }),
    ...(ownRate && { rate: { ...rule, column: ownRate } }),
  };
  const unit = listed(keys.unit ?? []).filter((one) => one !== "months");
  const unread = new Unread(expected !== undefined);
  const mapping = { ...keys, columns, unit, unread: [...factsAt, ...skipped].map((at) => nameAt(grid, at)) };
  const report: Report = expected?.report ?? ((_, fault) => diagnostics.add({ file }, fault));
  const layout = { fields: { maturity: shape.maturity, rate: ZERO_RATE }, required: ["maturity", "rate"] };
  const extract = readRows(grid, layout, context, { key: expected?.key ?? [], keys: mapping, report, unread });
  if (!extract) return null;
  // To choose a column or some rows is to say that the others are not wanted.
  if (rateColumn === undefined && !keys.where) unread.report(diagnostics);

  const origin = left.find(({ years }) => years === 0);
  const [originRate = ""] = extract.columnsOf("rate").map((at) => origin?.cells[at]);
  if (origin && !isBlank(originRate) && /[1-9]/.test(originRate) && !left.some(({ years }) => years > 0)) {
    const remedy = "If that is the one-year rate, number the rows from 1. If not, remove it or give it a rate of 0.";
    warn({ row: origin.row }, { message: "The row of maturity 0 is left out.", remedy });
  }
  const between = left.filter(({ years, hasUnit }) => years > 0 && !(shape.everyYear && hasUnit));
  if (between.length > 0) {
    const message = `Maturities that are not whole years are left out: ${listColumns(between.map(({ cells }) => cells[maturityAt ?? 0]))}.`;
    warn({ row: between[0].row }, { message, remedy: "Remove them if that is intended." });
  }

  const toAnnual = TO_ANNUAL[expected?.compounding ?? "annual"];
  const read = extract.rows.map(({ maturity = null, rate = null }, i) => ({
    maturity,
    rate: rate === null ? null : toAnnual(rate),
    row: extract.grid.lines[i].row,
  }));
  const { facts, basic } = readFacts(extract.grid, factsAt, read, context);
  const rows: RateRow[] = basic ? read.map((row, i) => ({ ...row, basic: basic[i] })) : read;
  const claims = claimsOf(
    extract.grid,
    extract.columnsOf("rate"),
    others.filter((at) => !factsAt.includes(at)),
  );
  if (expected) {
    // A country that is chosen by name needs no check of its currency.
    checkClaims(claims, countryAt === undefined ? expected : { ...expected, currency: undefined }, diagnostics);
    for (const fault of factFaults(facts, expected)) warn({}, fault);
  }
  for (const { row, ...fault } of shapeFaults(rows)) warn(row ? { row } : {}, fault);
  return {
    rows,
    facts: { date: dayClaimed(claims), currency: currencyClaimed(claims), ...facts },
    /** The name of the country's column, in a table that has one for each. */
    column: countryAt === undefined ? undefined : header.cells[countryAt],
    place: placeOfGrid(grid),
  };
}
