// Today's bond prices and zero rates, as the `history` block names them.

import { refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import { plain } from "../../io/quantity.ts";
import { readGrid } from "../../io/tables/grid.ts";
import type { Layout } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import { headingFor, readRows } from "../../io/tables/rows.ts";
import type { Curve } from "../../market/curve.ts";
import { fitBondPrices, type PricedBond } from "../../scenarios/estimation/bond-prices.ts";
import type { ZeroRate } from "../../scenarios/estimation/curves.ts";
import { isFitted, rounded } from "../../scenarios/estimation/estimate.ts";
import type { RateFitName } from "../../scenarios/estimation/names.ts";
import { fitShortRate } from "../../scenarios/estimation/short-rate.ts";
import { AMOUNT, RATE } from "../common/quantities.ts";
import { readLiquidRates } from "../curve/read.ts";
import { tableKeysIn } from "../curve/schema.ts";
import { rateData } from "./samples.ts";
import type { HistorySeries } from "./series.ts";

const YEARS = plain([0.001, 150]);
const BONDS = {
  fields: { id: "text", nominal: AMOUNT, coupon: RATE, term: YEARS, market_value: AMOUNT, book_value: AMOUNT },
  required: ["nominal", "coupon", "term", "market_value"],
  priced: ["market_value", "book_value"],
  years: { term: "exact" },
} as const satisfies Layout;
/** The range of bond prices that is accepted, for a nominal of 100. */
const PRICES = { least: 2, most: 400 };

/** Null if a cell is at fault. */
function bondRows({ source }: HistorySeries, keys: TableKeys) {
  const { readContext, diagnostics } = source;
  const key = ["history", "bonds"];
  return readContext.open([...key, "file"], keys.file, LIMITS.tableBytes, (bytes, file) => {
    const grid = readGrid(bytes, file, headingFor(BONDS, keys), diagnostics, keys.sheet);
    if (grid.lines.length === 0) refuse({ file }, "The table has no rows.", "Add them under the header.");
    const unread = new Unread();
    const extract = readRows(grid, BONDS, source, { key, keys, report: readContext.report, unread });
    unread.report(diagnostics);
    if (!extract || extract.rows.some((row) => Object.values(row).includes(null))) return null;
    return extract.rows.map((row, i) => ({
      ...(row as Record<(typeof BONDS.required)[number], number>),
      place: extract.placeOf(i),
    }));
  });
}

async function readBonds(history: HistorySeries, keys: TableKeys): Promise<PricedBond[] | null> {
  const rows = await bondRows(history, keys);
  const bonds = rows?.map(({ nominal, coupon, term, market_value: value, place }) => {
    const price = (100 * value) / nominal;
    if (price >= PRICES.least && price <= PRICES.most) return { coupon, term, price };
    const message = nominal === 0 ? "The nominal is 0." : `The bond is worth ${rounded(price)}% of its nominal.`;
    const remedy = "Give both as amounts in one unit, with accrued interest in market_value.";
    history.source.diagnostics.add(
      { ...place, column: nominal === 0 ? "nominal" : "market_value" },
      { message, remedy },
    );
    return null;
  });
  return bonds?.every((bond) => bond !== null) ? bonds : null;
}

/** Returns what fits a model to the bonds, or null once the faults are reported. */
export async function bondFitter(history: HistorySeries) {
  if (!history.keys.bonds) return null;
  const { file, sheet, columns, unit, where, unread, ...model } = history.keys.bonds;
  const { initial_rate: initialRate, fit: _fit, use: _use, ...given } = model;
  const regressed = Object.values(given).includes("history");
  const [bonds, rates] = [
    await readBonds(history, { file, sheet, columns, unit, where, unread }),
    regressed ? await rateData(history) : undefined,
  ];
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

/** The zero rates of the block's file, or else of the study's curve, up to the longest maturity asked for. */
export async function zeroRates(history: HistorySeries, curve: Curve | undefined): Promise<ZeroRate[] | null> {
  if (!history.keys.curve) return null;
  const { file, up_to: longest } = history.keys.curve;
  if (file === undefined && !curve)
    return history.refuse(["curve"], "There is no curve to fit.", "Add file, a table of maturity and rate.");
  const { source } = history;
  const [key, keys] = [["history", "curve"], tableKeysIn(history.keys.curve)];
  const rates = { key, keys, report: source.readContext.report, holds: "zero", compounding: keys.compounding } as const;
  const idle = file === undefined && Object.entries(keys).find(([, value]) => value !== undefined);
  if (idle) return history.refuse(["curve", idle[0]], "There is no table to read.", "Add file, or remove the key.");
  const read = (bytes: Uint8Array, path: string) => {
    const found = readLiquidRates(bytes, path, { ...source, rates }, YEARS);
    return found?.length === 0 ? refuse({ file: path }, "The table has no rows.", "Add them under the header.") : found;
  };
  const rows =
    file === undefined ? undefined : await source.readContext.open([...key, "file"], file, LIMITS.tableBytes, read);
  if (rows === null) return null;
  return (rows ?? curve?.rates.map((rate, i) => ({ maturity: i + 1, rate })) ?? [])
    .filter(({ maturity }) => maturity <= longest)
    .map(({ maturity, rate }) => ({ maturity, rate: Math.log1p(rate) }))
    .sort((a, b) => a.maturity - b.maturity);
}
