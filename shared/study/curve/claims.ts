// What the name, titles and headers of a curve's file say of its date, currency and kind of rate.

import { monthNamed } from "../../io/dates.ts";
import { type Diagnostics, type Place, quote } from "../../io/diagnostics.ts";
import { datesIn } from "../../io/tables/stated.ts";
import { plainWords } from "../../io/tables/unit-words.ts";

export const COMPOUNDINGS = ["annual", "semi-annual", "continuous"] as const;
export type Compounding = (typeof COMPOUNDINGS)[number];

/** A text that speaks of the curve. */
export interface Claim {
  readonly place: Place;
  readonly text: string;
  /** The name of a file or sheet, which may outlive what it held. */
  readonly isName?: boolean;
}

/** What the study takes the table for. Whatever is absent is not checked. */
export interface Expected {
  readonly date?: string | null;
  readonly currency?: string;
  readonly holds?: "zero" | "swap";
  readonly compounding?: Compounding;
}

export const nameClaim = (file: string): Claim => ({
  place: { file },
  text: file.replace(/^.*[\\/]/, ""),
  isName: true,
});

const YEAR = String.raw`((?:19|20)\d\d)`;
const two = (month: number) => String(month).padStart(2, "0");

/** Each day, month, quarter or year that a text names, as the start of a date: 2025-12-31, 2025-12 or 2025. */
function periodsIn({ text, isName }: Claim): string[] {
  if (!/\d/.test(text)) return [];
  const spaced = text.replace(/(?<=\d)_(?=\d)/g, "-").replaceAll("_", " ");
  const dayFirst = [...spaced.matchAll(/(?<!\d)(3[01]|2[89])(0[1-9]|1[0-2])(20\d\d)(?!\d)/g)];
  const days = [...datesIn(spaced).flatMap(({ days }) => days), ...dayFirst.map(([, d, m, y]) => `${y}-${m}-${d}`)];
  if (days.length > 0) return days;
  const all = (pattern: string) => [...spaced.matchAll(new RegExp(String.raw`(?<![\d.,])${pattern}(?!\d)`, "giu"))];
  const months = [
    ...all(`${YEAR}[-/m]?(0[1-9]|1[0-2])`).map(([, year, month]) => `${year}-${month}`),
    ...all(`(0[1-9]|1[0-2])[-/.]${YEAR}`).map(([, month, year]) => `${year}-${month}`),
    ...all(`${YEAR}[- ]?[qt]([1-4])`).map(([, year, quarter]) => `${year}-${two(3 * Number(quarter))}`),
    ...all(`[qt]([1-4])[- ]?${YEAR}`).map(([, quarter, year]) => `${year}-${two(3 * Number(quarter))}`),
    ...all(String.raw`(\p{L}{3,9})[-. ]*${YEAR}`).flatMap(([, name, year]) =>
      monthNamed(name) ? `${year}-${two(monthNamed(name))}` : [],
    ),
  ];
  if (months.length > 0) return months;
  // In a title, a year alone is as often that of a regulation.
  return all(isName ? YEAR : String.raw`(?:\bYE|\bFY|year.end|\bend(?: of)?|\bfin) ?${YEAR}`).map(([, year]) => year);
}

/** The one day that all the texts name, if they name one. */
export function dayClaimed(claims: readonly Claim[]): string | undefined {
  const days = new Set(claims.flatMap(periodsIn).filter((period) => period.length === 10));
  return days.size === 1 ? [...days][0] : undefined;
}

/** The currencies of EIOPA's curves. Those that are also words count in capitals only. */
const CODES =
  "eur usd gbp chf jpy sek nok dkk pln czk huf isk bgn hrk cad aud nzd sgd hkd cny inr krw twd thb myr mxn brl clp zar";
const WORD_CODES = ["TRY", "RON", "COP", "RUB"];
const CURRENCY_WORDS = new Map(
  Object.entries({ euro: "EUR", euros: "EUR", "€": "EUR", sterling: "GBP", "£": "GBP", yen: "JPY" }),
);

function currenciesIn({ text }: Claim): string[] {
  return (text.replace(/\bUS dollars?/gi, "USD").match(/\p{L}+|[€£]/gu) ?? []).flatMap((word) => {
    const lower = word.toLowerCase();
    const isCode = CODES.split(" ").includes(lower) || WORD_CODES.includes(word);
    return isCode ? word.toUpperCase() : (CURRENCY_WORDS.get(lower) ?? []);
  });
}

export function currencyClaimed(claims: readonly Claim[]): string | undefined {
  const currencies = new Set(claims.flatMap(currenciesIn));
  return currencies.size === 1 ? [...currencies][0] : undefined;
}

function compoundingsIn(words: string): Compounding[] {
  const half = /\b(semi|half)[- ]?(annual|yearly)|\bsemestriel|\bhalbjahr/;
  const found = {
    continuous: /\bcontinuous|\bcontinu(e|s|es)?\b|\bcont\.? ?comp|\bstetig|\bcc\b/.test(words),
    "semi-annual": half.test(words),
    annual: /\bannual(ly)?[- ]comp|\bcompound\w*[ :]+annual|\bto annual|\bactuariel/.test(words.replace(half, "")),
  };
  return COMPOUNDINGS.filter((name) => found[name]);
}

const KINDS = {
  zero: /\b(zeros?|spot|zc|zcb)\b/,
  swap: /\b(swaps?|irs|par (rates?|yields?|curve))\b/,
  forward: /(?<!ultimate )\b(forwards?|fwd)\b/,
  discount: /\bdiscount factors?\b|\bfacteurs? d'actualisation|\bdeflat(or|eur)s?\b/,
};
const KIND_NAMES = {
  zero: "zero rates",
  swap: "par swap rates",
  forward: "forward rates",
  discount: "discount factors",
};
const KIND_REMEDIES = {
  zero: "If it holds them, name it with file instead of swaps.",
  swap: "If it holds them, name it with swaps, and give cra and extrapolation.",
  forward: "If it holds them, convert them to zero rates.",
  discount: "If it holds them, convert them to zero rates.",
};

/** Reports each text that contradicts the study. One that also names what the study expects does not. */
export function checkClaims(claims: readonly Claim[], expected: Expected, diagnostics: Diagnostics): void {
  const { date, currency, holds, compounding = "annual" } = expected;
  const said = new Set<string>();
  for (const claim of claims) {
    const add = (says: string, but: string, remedy: string, warning = true) => {
      const message = `${claim.isName ? "The name " : ""}${quote(claim.text)} says ${says}, but ${but}.`;
      if (!said.has(says + warning)) diagnostics.add(claim.place, { message, remedy, warning });
      said.add(says + warning);
    };
    const periods = periodsIn(claim);
    if (date && periods.length > 0 && !periods.some((period) => date.startsWith(period)))
      add(periods[0], `the valuation date is ${date}`, "Use the curve of the valuation date.");
    const currencies = currenciesIn(claim);
    if (currency && currencies.length > 0 && !currencies.includes(currency))
      add(currencies[0], `the study is in ${currency}`, "Use that currency's curve, or set standard_formula.currency.");
    if (!holds) continue;

    const words = plainWords(claim.text);
    const stated = compoundingsIn(words);
    if (stated.length > 0 && !stated.includes(compounding)) {
      const remedy =
        holds === "swap"
          ? "Give par rates of swaps with annual coupons."
          : `Give compounding: ${stated[0]}, or compounding: annual if the rates have been converted.`;
      const settled = expected.compounding !== undefined || claim.isName || holds === "swap";
      add(`${stated[0]} compounding`, `the rates are read as ${compounding}`, remedy, Boolean(settled));
    }
    const kinds = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((kind) => KINDS[kind].test(words));
    if (kinds.length > 0 && !kinds.includes(holds))
      add(KIND_NAMES[kinds[0]], `the table is read as ${KIND_NAMES[holds]}`, KIND_REMEDIES[kinds[0]]);
  }
}
