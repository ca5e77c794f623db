// Today's bond prices and zero rates, as the `history` block names them.

import type { Curve } from "../../market/curve.ts";
import { fitBondPrices, type PricedBond } from "../../scenarios/estimation/bond-prices.ts";
import type { ZeroRate } from "../../scenarios/estimation/curves.ts";
import { isFitted, rounded } from "../../scenarios/estimation/estimate.ts";
import type { RateFitName } from "../../scenarios/estimation/names.ts";
import { fitShortRate } from "../../scenarios/estimation/short-rate.ts";
import { refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import { AMOUNT, plain, RATE, ZERO_RATE } from "../quantities.ts";
import { readGrid } from "../tables/grid.ts";
import { type Columns, headingOf, readTable, type Table } from "../tables/table.ts";
import { rateData } from "./samples.ts";
import type { HistorySeries } from "./series.ts";

const YEARS = plain([0.001, 150]);
const BONDS = {
  id: { optional: "text" },
  nominal: AMOUNT,
  coupon: RATE,
  term: YEARS,
  market_value: AMOUNT,
  book_value: { optional: AMOUNT },
} as const satisfies Columns;
const ZERO_RATES = { maturity: YEARS, rate: ZERO_RATE } as const satisfies Columns;
/** For a nominal of 100. */
const PRICES = { least: 2, most: 400 };

type Whole<Row> = { [Column in keyof Row]: Exclude<Row[Column], null> };

/** Null if a cell is at fault. */
function readRows<C extends Columns>({ source }: HistorySeries, key: string, name: string, columns: C) {
  return source.reading.open(["history", key, "file"], name, LIMITS.tableBytes, (bytes, file) => {
    const { rows, lines } = readTable(readGrid(bytes, file, headingOf(columns), source.findings), columns, source);
    if (lines.length === 0) refuse({ file }, "The table has no rows.", "Add them under the header.");
    if (rows.length < lines.length || rows.some((row) => Object.values(row).includes(null))) return null;
    return rows.map((row, i) => ({ ...(row as Whole<Table<C>["rows"][number]>), place: { file, row: lines[i] } }));
  });
}

async function readBonds(history: HistorySeries, file: string): Promise<PricedBond[] | null> {
  const rows = await readRows(history, "bonds", file, BONDS);
  const bonds = rows?.map(({ nominal, coupon, term, market_value: value, place }) => {
    const price = (100 * value) / nominal;
    if (price >= PRICES.least && price <= PRICES.most) return { coupon, term, price };
    const message = nominal === 0 ? "The nominal is 0." : `The bond is worth ${rounded(price)}% of its nominal.`;
    const remedy = "Give both as amounts in one unit, with accrued interest in market_value.";
    history.source.findings.add({ ...place, column: nominal === 0 ? "nominal" : "market_value" }, { message, remedy });
    return null;
  });
  return bonds?.every((bond) => bond !== null) ? bonds : null;
}

/** Returns what fits a model to the bonds, or null once the faults are reported. */
export async function bondFitter(history: HistorySeries) {
  if (!history.keys.bonds) return null;
  const { file, initial_rate: initialRate, fit: _fit, use: _use, ...given } = history.keys.bonds;
  const regressed = Object.values(given).includes("history");
  const [bonds, rates] = [await readBonds(history, file), regressed ? await rateData(history) : undefined];
  if (!bonds || rates === null) return null;
  return (name: RateFitName) => {
    const regression = rates && fitShortRate(name, rates.steps, rates.delta);
    if (regression && !isFitted(regression))
      return { reason: `history.rates gives no value to hold. ${regression.reason}` };
    const held = Object.entries(given).map(([key, value]) => [
      key,
      value === "history" ? regression?.model[key as "volatility"] : value,
    ]);
    return fitBondPrices(name, bonds, initialRate, Object.fromEntries(held));
  };
}

/** Those of the block's file, or else of the study's curve, up to the longest maturity asked for. */
export async function zeroRates(history: HistorySeries, curve: Curve | undefined): Promise<ZeroRate[] | null> {
  if (!history.keys.curve) return null;
  const { file, up_to: longest } = history.keys.curve;
  if (file === undefined && !curve)
    return history.refuse(["curve"], "There is no curve to fit.", "Add file, a table of maturity and rate.");
  const rows = file === undefined ? undefined : await readRows(history, "curve", file, ZERO_RATES);
  const rowOf = new Map<number, number>();
  for (const { maturity, place } of rows ?? []) {
    const fault = { message: `${maturity} is already on row ${rowOf.get(maturity)}.`, remedy: "Keep one." };
    if (rowOf.has(maturity)) history.source.findings.add({ ...place, column: "maturity" }, fault);
    rowOf.set(maturity, place.row);
  }
  if (rows === null) return null;
  return (rows ?? curve?.rates.map((rate, i) => ({ maturity: i + 1, rate })) ?? [])
    .filter(({ maturity }) => maturity <= longest)
    .map(({ maturity, rate }) => ({ maturity, rate: Math.log1p(rate) }))
    .sort((a, b) => a.maturity - b.maturity);
}
