// From a file of year-on-year quotes to targets: a volatility is kept, and priced on the valuation curve.

import { type Fault, type Place, refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import { percent } from "../../io/quantity.ts";
import type { Source } from "../../io/read-context.ts";
import { readFigure, unitOf } from "../../io/tables/cells.ts";
import {
  firstPayment,
  type InflationCurves,
  moneyStrike,
  normalVolatility,
  quotedPrice,
  type YearOnYearTarget,
} from "../../market/inflation/year-on-year.ts";
import type { LeftOut } from "../../scenarios/calibration/record.ts";
import {
  about,
  nameQuote,
  type Quote,
  type QuoteFile,
  readQuoteTable,
  TABLE_KEYS,
  wholeYears,
} from "../quotes/read.ts";
import { holdsOreInflation, readOreLines } from "./ore.ts";
import type { YearOnYearKeys } from "./schema.ts";

const PATH = ["models", "inflation", "quotes"];
const KINDS = { cap: ["cap", "floor"], caplet: ["caplet", "floorlet"] } as const;
/** The volatilities that a market can show. Outside, the unit or the convention is wrong. */
const POSSIBLE = [0.0002, 0.1];
/** Standard deviations from the money beyond which a price tells nothing. */
const FARTHEST = 5;

/** YY_INFLATIONCAPFLOOR/RATE_NVOL or PRICE/INDEX/MATURITY/C or F/STRIKE */
function readOreOptions(bytes: Uint8Array, file: string, keys: YearOnYearKeys, source: Source): QuoteFile {
  if (keys.convention === "black" || TABLE_KEYS.some((key) => Object(keys)[key] !== undefined))
    refuse(
      { file },
      "These keys do not suit an ORE file.",
      `Ask for normal or price, with none of ${TABLE_KEYS.join(", ")}.`,
    );
  const family = `YY_INFLATIONCAPFLOOR/${keys.convention === "price" ? "PRICE" : "RATE_NVOL"}`;
  const quotes = readOreLines(bytes, file, { family, ...keys }, source).map(({ place, maturity, rest, text }) => {
    const [side, level] = [rest[0], Number(rest[1] || Number.NaN)];
    if (!["C", "F"].includes(side) || !(Math.abs(level) < 1))
      refuse(place, "The key does not end in C or F and a decimal strike.", "Complete it.");
    return { place, expiry: maturity, strike: { level }, side: side === "C" ? 1 : -1, text } as const;
  });
  return { quotes, mark: "point", sound: true };
}

/** A caplet is named by the year that it pays, or by its start and end. */
const paidAt = ({ expiry, tenor = 0 }: Quote, keys: YearOnYearKeys) => wholeYears(expiry + tenor, keys);

/** The strike as the key `strikes` names it. */
const strikeName = ({ strike }: Quote) =>
  typeof strike === "string" ? "atm" : "level" in strike ? strike.level : strike.offset || "atm";

/** The target, the reason why the quote is left out, or its fault. */
function targetOf(quote: Quote, keys: YearOnYearKeys, curves: InflationCurves, { mark }: QuoteFile) {
  const { convention, instrument, unit } = keys;
  const maturity = paidAt(quote, keys);
  if (quote.unusable) return quote.unusable;
  if (!maturity || wholeYears(quote.tenor ?? 1, keys) !== 1) return "the option is not on whole years";
  if (maturity >= curves.discount.length) return "the option ends after the curve";
  const [own, base] = [quote.text, quote.spreadOver ?? "0"].map((text) => readFigure(text, unit ?? "decimal", 1, mark));
  if (typeof own !== "number") return own;
  if (typeof base !== "number") return base;
  const value = own + base;
  if (!unit && !unitOf(quote.text))
    return { message: `${quote.text} has no unit.`, remedy: "Set unit to bp, percent or decimal in quotes." };

  const money = moneyStrike({ kind: instrument, maturity }, curves);
  const given = typeof quote.strike === "string" ? { offset: 0 } : quote.strike;
  const strike = "offset" in given ? money + given.offset : given.level + (money - (given.forward ?? money));
  const side = quote.side ?? (convention === "price" || strike >= money ? 1 : -1);
  const option = { kind: KINDS[instrument][side === 1 ? 0 : 1], maturity, strike };
  const [least, most] = POSSIBLE.map((bound) => (convention === "price" ? quotedPrice(option, curves, bound) : bound));
  if (value < least || value > most) {
    const [shown, low, high] = [value, least, most].map((x) => percent(Number(x.toPrecision(4))));
    const what = convention === "price" ? "price" : "volatility";
    const message = `${quote.text} means a ${what} of ${shown}, outside the possible ${low} to ${high}.`;
    return { message, remedy: "Check it, its type, and the unit and convention in quotes." };
  }
  const price = convention === "price" ? value : quotedPrice(option, curves, value, convention);
  const reach = FARTHEST * normalVolatility(option, curves, price);
  for (let year = firstPayment(option); year <= maturity; year++) {
    const distance = Math.abs(strike - moneyStrike({ kind: "caplet", maturity: year }, curves));
    if (distance < reach * Math.sqrt(year)) return { ...option, price };
  }
  return `the strike is over ${FARTHEST} standard deviations from the money`;
}

/** The quotes that the study asks for. Undefined if it asks for one that the file lacks. */
function chosenFrom(
  { quotes }: QuoteFile,
  keys: YearOnYearKeys,
  { readContext }: Source,
): readonly Quote[] | undefined {
  const filters = { expiries: (quote: Quote) => paidAt(quote, keys), strikes: strikeName };
  let chosen: readonly Quote[] | undefined = quotes;
  for (const key of ["expiries", "strikes"] as const) {
    const wanted: readonly unknown[] | undefined = keys[key];
    chosen = chosen?.filter((quote) => wanted?.includes(filters[key](quote)) ?? true);
    for (const [i, entry] of wanted?.entries() ?? []) {
      if (quotes.some((quote) => filters[key](quote) === entry)) continue;
      const message = `No ${keys.instrument} of the file has ${entry} among its ${key}.`;
      readContext.report([...PATH, key, i], { message, remedy: "Add its quote, or take it off this list." });
      chosen = undefined;
    }
  }
  return chosen;
}

/** The targets of `models.inflation.quotes`. Null once their faults are reported. */
export async function readYearOnYear(source: Source, keys: YearOnYearKeys, curves: InflationCurves) {
  const { readContext, diagnostics } = source;
  const file = await readContext.open([...PATH, "file"], keys.file, LIMITS.tableBytes, (bytes, name) =>
    keys.underlying || holdsOreInflation(bytes)
      ? readOreOptions(bytes, name, keys, source)
      : readQuoteTable(bytes, name, keys, source),
  );
  const chosen = file?.sound && chosenFrom(file, keys, source);
  if (!chosen) return null;

  const targets = new Map<string, YearOnYearTarget & { place: Place }>();
  const reasons: string[] = [];
  const faults: [Quote, Fault][] = [];
  for (const quote of chosen) {
    const found = targetOf(quote, keys, curves, file);
    if (typeof found === "string") reasons.push(found);
    else if ("remedy" in found) faults.push([quote, found as Fault]);
    else {
      const id = `${found.kind} ${found.maturity} ${found.strike}`;
      const row = targets.get(id)?.place.row;
      if (row) faults.push([quote, { message: `It is already quoted on row ${row}.`, remedy: "Keep one." }]);
      else targets.set(id, { ...found, place: quote.place });
    }
  }
  for (const [quote, fault] of faults) diagnostics.add(quote.place, about(nameQuote(keys.instrument, quote), fault));
  if (faults.length > 0) return null;

  const left_out: LeftOut[] = [...new Set(reasons)]
    .sort()
    .map((reason) => ({ reason, count: reasons.filter((other) => other === reason).length }));
  const flags = left_out.map(({ reason, count }) => `Left out, ${count} of ${chosen.length} quotes: ${reason}.`);
  const unasked = file.quotes.length - chosen.length;
  if (unasked > 0) left_out.push({ reason: "not among the expiries or strikes asked for", count: unasked });
  // The order of the rows must not change the last digits of the fit.
  const sorted = [...targets.values()]
    .map(({ place: _place, ...target }): YearOnYearTarget => target)
    .sort((a, b) => a.maturity - b.maturity || a.strike - b.strike || a.price - b.price);
  return { targets: sorted, left_out, flags };
}
