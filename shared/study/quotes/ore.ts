// The market data file of the Open Source Risk Engine: a date, a key and a decimal on each line.

import { readDate } from "../../io/dates.ts";
import { quote, refuse } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { SETTLE_ORDER } from "../../io/tables/date-cells.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { decodeText } from "../../io/text.ts";
import { type Quote, type QuoteFile, readPeriod } from "./quote.ts";
import type { QuoteKeys } from "./schema.ts";

const INSTRUMENTS: Partial<Record<string, string>> = { swaption: "SWAPTION", cap: "CAPFLOOR", call: "EQUITY_OPTION" };
const CONVENTIONS: Partial<Record<string, string>> = {
  normal: "RATE_NVOL",
  black: "RATE_LNVOL",
  "shifted-black": "RATE_SLNVOL",
};

/** The keys that say how a table is laid out, which an ORE file says itself. */
export const TABLE_KEYS = [
  "sheet",
  "columns",
  "where",
  "strike_unit",
  "period_unit",
  "day_count",
  "across",
  "wings",
] as const;

export const isOre = (bytes: Uint8Array) => Buffer.from(bytes).includes("NVOL/");

const figure = (text: string | undefined) => (text ? Number(text) : Number.NaN);

function years(text: string | undefined): number {
  const period = readPeriod(text ?? "");
  return typeof period === "number" ? period : Number.NaN;
}

/** What the parts of a key that follow its currency or name say. NaN marks one that cannot be read. */
function termsOf(instrument: string, parts: readonly string[]): Omit<Quote, "place" | "text"> {
  const [expiry, tenor] = parts.slice(0, 2).map(years);
  // EXPIRY/TENOR/ATM or EXPIRY/TENOR/Smile/OFFSET
  if (instrument === "swaption")
    return { expiry, tenor, strike: { offset: parts[2] === "ATM" ? 0 : figure(parts[3]) } };
  // MATURITY/INDEX TENOR/AT THE MONEY?/RELATIVE?/STRIKE
  if (instrument === "cap")
    return { expiry, tenor, strike: parts[3] === "1" ? { offset: figure(parts[4]) } : { level: figure(parts[4]) } };
  // CURRENCY/EXPIRY/STRIKE…, where the strike has many forms.
  const form = parts.slice(2).join("/");
  const strike = /^ATM\/AtmDeltaNeutral/.test(form) ? "delta-neutral" : /^ATM(F|\/AtmFwd)/.test(form) && { offset: 0 };
  if (strike && !Number.isNaN(tenor)) return { expiry: tenor, strike };
  return {
    expiry: 1,
    strike: { offset: 0 },
    unusable: "of ORE's equity quotes, only those at the money by period are read",
  };
}

export function readOreQuotes(
  bytes: Uint8Array,
  file: string,
  keys: QuoteKeys,
  { diagnostics, dateOrder }: TableContext,
): QuoteFile {
  const [instrument, convention] = [INSTRUMENTS[keys.instrument], CONVENTIONS[keys.convention]];
  if (!instrument || !convention || TABLE_KEYS.some((key) => key in keys && keys[key] !== undefined)) {
    const remedy = `Ask for the volatilities of swaptions, caps or equity, with none of ${TABLE_KEYS.join(", ")}.`;
    refuse({ file }, "These keys do not suit an ORE file.", remedy);
  }
  const prefix = `${instrument}/${convention}/`;
  const wanted = `${prefix}${keys.underlying}/`;
  const quotes: Quote[] = [];
  const [underlyings, dates] = [new Set<string>(), new Set<string>()];
  let sound = true;
  for (const [i, line] of decodeText(bytes, file, diagnostics).split("\n").entries()) {
    if (!line.includes(prefix) || line.startsWith("#")) continue;
    const plain = line.replaceAll('"', "").trim();
    const at = plain.indexOf(prefix);
    const [key, ...value] = plain.slice(at).split(/\s*[,;|\s]\s*/);
    const parts = key.split("/");
    // A rate index may follow the currency.
    underlyings.add(parts.slice(2, keys.instrument === "call" || /^\d/.test(parts[3]) ? 3 : 4).join("/"));
    const rest = key.slice(wanted.length);
    if (!key.startsWith(wanted) || (keys.instrument !== "call" && !/^\d/.test(rest))) continue;
    const date = readDate(plain.slice(0, at).replace(/[,;|\s]+$/, ""), dateOrder, SETTLE_ORDER);
    if (typeof date !== "string") refuse({ file, row: i + 1 }, date.message, date.remedy);
    dates.add(date);
    if (date !== keys.date) continue;
    const [place, terms] = [{ file, row: i + 1 }, termsOf(keys.instrument, rest.split("/"))];
    if (![terms.expiry, terms.tenor, ...Object.values(terms.strike)].some(Number.isNaN)) {
      quotes.push({ place, ...terms, text: value.filter(Boolean).join(",") });
      continue;
    }
    diagnostics.add(place, { message: `The key ${quote(key)} lacks a period or a strike.`, remedy: "Complete it." });
    sound = false;
  }
  if (dates.size === 0) {
    const remedy = underlyings.size > 0 ? suggest(keys.underlying ?? "", [...underlyings]) : "Check the convention.";
    const message = keys.underlying
      ? `The file has no key that starts with ${wanted}.`
      : "An ORE file needs the key underlying.";
    refuse({ file }, message, remedy);
  }
  if (!dates.has(keys.date))
    refuse({ file }, `No such quote is dated ${keys.date}.`, `Set date to ${[...dates].slice(0, 5).join(" or ")}.`);
  return { quotes, mark: "point", sound };
}
