// What a table of rates says of its curve, in further columns. `nestcap curve` writes them, so that a saved curve
// keeps what EIOPA's workbook says, and a program that reads only maturity and rate is not disturbed.

import { type Fault, quote } from "../../io/diagnostics.ts";
import { judge, type Quantity } from "../../io/quantity.ts";
import { fold } from "../../io/suggest.ts";
import { readFigure } from "../../io/tables/cells.ts";
import { dateReader } from "../../io/tables/date-cells.ts";
import { placeOfGrid } from "../../io/tables/grid.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { decimalMarkOf } from "../../io/tables/marks.ts";
import type { TableContext } from "../../io/tables/table.ts";
import type { RateShock } from "../../market/shocks.ts";
import { RATE, SPREAD, TERM, ZERO_RATE } from "../common/quantities.ts";

export interface CurveFacts {
  readonly date?: string;
  readonly country?: string;
  readonly currency?: string;
  readonly volatility_adjustment?: boolean;
  readonly shock?: RateShock;
  readonly va?: number;
  readonly ufr?: number;
  readonly llp?: number;
}

const DATE_NAME = /^((valuation|reference|curve|closing|asof)?date|asof|dated'arrete|datedevalorisation|stichtag)$/;
const NAMES = ["country", "currency", "volatility_adjustment", "shock", "va", "ufr", "llp", "basic_rate"].map(fold);
/** Both of EIOPA's curves are rounded to five decimals. */
const ROUNDING = 1.5e-5;

export const isFactColumn = (name: string) => NAMES.includes(fold(name)) || DATE_NAME.test(fold(name));

/** The facts in the columns at `positions`, and each row's rate without VA. What cannot be read gets a warning. */
export function readFacts(
  grid: Grid,
  positions: readonly number[],
  rows: readonly { readonly maturity: number | null; readonly rate: number | null }[],
  context: TableContext,
): { facts: CurveFacts; basic?: number[] } {
  const { header, lines } = grid;
  const mark = decimalMarkOf(grid, context.decimalMark);
  const positionOf = (name: string) =>
    positions.find((at) =>
      name === "date" ? DATE_NAME.test(fold(header.cells[at])) : fold(header.cells[at]) === fold(name),
    );
  const cellsAt = (at: number) => lines.map(({ cells }) => cells[at] ?? "");
  const passOver = (at: number, why: string): undefined => {
    const fault = {
      message: `${why} The column is not read.`,
      remedy: "Correct it, or list it under unread.",
      warning: true,
    };
    context.diagnostics.add({ ...placeOfGrid(grid), row: header.row, column: header.cells[at] }, fault);
  };
  function fact<T extends string | number | boolean>(name: string, read: (cell: string) => T | Fault) {
    const at = positionOf(name);
    if (at === undefined) return undefined;
    const cells = [...new Set(cellsAt(at).filter(Boolean))];
    const values = [...new Set(cells.map(read))];
    const fault = values.find((value): value is Fault => typeof value === "object");
    if (fault) return passOver(at, fault.message);
    return values.length > 1
      ? passOver(at, `The rows differ: ${cells.slice(0, 2).map(quote).join(", ")}.`)
      : (values[0] as T);
  }
  const figure = (quantity: Quantity) => (cell: string) => {
    const value = readFigure(cell, "decimal", quantity.allowed[1], mark);
    return typeof value === "number" ? (judge(value, { ...quantity, usual: undefined }) ?? value) : value;
  };
  const word =
    <T>(meanings: Record<string, T>) =>
    (cell: string) =>
      Object.hasOwn(meanings, fold(cell))
        ? meanings[fold(cell)]
        : { message: `${quote(cell)} is not known.`, remedy: "" };
  const dateAt = positionOf("date");
  const found = {
    date: fact("date", dateReader(dateAt === undefined ? [] : cellsAt(dateAt), grid, context)),
    country: fact("country", String),
    currency: fact("currency", (cell) => cell.toUpperCase()),
    // A spreadsheet saves true and false in its own language.
    volatility_adjustment: fact(
      "volatility_adjustment",
      word({ true: true, vrai: true, wahr: true, yes: true, false: false, faux: false, falsch: false, no: false }),
    ),
    shock: fact("shock", word<RateShock>({ up: "up", down: "down" })),
    va: fact("va", figure(SPREAD)),
    ufr: fact("ufr", figure(RATE)),
    llp: fact("llp", figure(TERM)),
  };
  const facts: CurveFacts = Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));

  const basicAt = positionOf("basic_rate");
  if (basicAt === undefined) return { facts };
  const basic = cellsAt(basicAt).map(figure(ZERO_RATE));
  if (!basic.every((rate) => typeof rate === "number"))
    return passOver(basicAt, basic.find((rate) => typeof rate !== "number")?.message ?? "") ?? { facts };
  // Up to the last liquid point the two curves are the VA apart, unless one of them has been edited.
  const { va = 0, llp = 1 } = facts;
  const edited = rows.find(
    ({ maturity, rate }, i) =>
      maturity && rate !== null && maturity <= llp && Math.abs(rate - basic[i] - va) > ROUNDING,
  );
  if (edited) return passOver(basicAt, `At ${edited.maturity} years, rate is not basic_rate plus va.`) ?? { facts };
  return { facts, basic };
}
