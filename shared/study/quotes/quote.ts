import { type Fault, type Place, quote } from "../../io/diagnostics.ts";
import { type DecimalMark, spell } from "../../io/numbers.ts";
import { percent } from "../../io/quantity.ts";
import type { Side } from "../../market/black.ts";
import { periodName } from "../../market/instruments.ts";
import type { QuoteKeys } from "./schema.ts";

/** Where a quote is struck. The market's own `forward`, if known, lets its distance from the money be kept. */
export type Strike =
  { readonly offset: number } | { readonly level: number; readonly forward?: number } | "delta-neutral";

/** One quote as its file gives it. */
export interface Quote {
  readonly place: Place;
  /** Years to the option's expiry, or to a cap's maturity. */
  readonly expiry: number;
  /** The term in years of a swaption's swap, or of the rate that a cap or caplet is on. */
  readonly tenor?: number;
  readonly strike: Strike;
  readonly side?: Side;
  /** The volatility or price, as written. */
  readonly text: string;
  /** If `text` is a spread: the volatility at the money, as written, that it is added to. */
  readonly spreadOver?: string;
  /** Why it cannot be used, if the file's layout already shows that. */
  readonly unusable?: string;
}

export interface QuoteFile {
  readonly quotes: readonly Quote[];
  readonly mark?: DecimalMark;
  /** Whether every row gave a quote. If not, the faults are reported. */
  readonly sound: boolean;
}

const YEARS_IN: [RegExp, number][] = [
  [/^(y|yrs?|years?|a|ans?|annees)$/i, 1],
  [/^(m|mo|mths?|months?|mois)$/i, 1 / 12],
  [/^(w|wks?|weeks?)$/i, 7 / 365],
  [/^(d|days?)$/i, 1 / 365],
];

/** The years in one unit of time, by its name. */
export const yearsIn = (unit: string) => YEARS_IN.find(([name]) => name.test(unit))?.[1];

/** `10Y`, `18M` or `360D` in years. A plain number counts `plain` years. */
export function readPeriod(text: string, plain = 1): number | Fault {
  const [, whole, months] = /^(\d\d?) ?y ?(\d\d?) ?m$/i.exec(text) ?? [];
  if (Number(months) > 0 && Number(months) < 12) return Number(whole) + Number(months) / 12;
  const [, digits = "", unit] = /^([\d.,]+(?:e[+-]?\d+)?)\s*([a-z]*)$/i.exec(text) ?? [];
  // No period runs into thousands of years, so the mark in 1,025 is a decimal one.
  const { point = Infinity, comma = Infinity } = spell(digits);
  const years = Math.min(point, comma) * (unit ? (yearsIn(unit) ?? Number.NaN) : plain);
  if (years >= 0.001 && years <= 150) return years;
  return { message: `${quote(text)} is not a period.`, remedy: "Give up to 150 years, as 5, 5Y or 60M." };
}

const period = (years: number | undefined) => (years === undefined ? "?" : periodName(years));

/** "5y × 10y swaption at +1%", with ? for what is not known. */
export function nameQuote(instrument: QuoteKeys["instrument"], { expiry, tenor, strike }: Partial<Quote>): string {
  const name = `${period(expiry)}${instrument === "swaption" ? ` × ${period(tenor)}` : ""} ${instrument}`;
  if (typeof strike !== "object") return name;
  if ("level" in strike) return `${name} at ${strike.level > 10 ? strike.level : percent(strike.level)}`;
  return strike.offset === 0 ? name : `${name} at ${strike.offset > 0 ? "+" : ""}${percent(strike.offset)}`;
}

/** The fault, said of an instrument. */
export function about(name: string, fault: Fault): Fault {
  return { ...fault, message: `For the ${name}: ${fault.message.replace(/^[A-Z](?=[a-z ])/, (c) => c.toLowerCase())}` };
}
