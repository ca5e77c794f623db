// Numbers, dates and keys as French writes them. French wording calls these for the figures inside its sentences.

import * as english from "./english.ts";
import { FRENCH_LABELS, FRENCH_PHRASES, MARKET_WORDS } from "./french-labels.ts";

/** A narrow no-break space, which stands between thousands and before a unit. */
const THIN = "\u202f";

const inFrench = (digits: string): string => digits.replaceAll(",", THIN).replace(".", ",").replace("%", `${THIN}%`);

export const fixed = (value: number, decimals: number): string => inFrench(english.fixed(value, decimals));
export const grouped = (value: number, decimals: number): string => inFrench(english.grouped(value, decimals));
export const amount = (value: number): string => inFrench(english.amount(value));
export const percent = (share: number, decimals = 1): string => inFrench(english.percent(share, decimals));
export const parameter = (value: number): string => inFrench(english.parameter(value));
export const chance = (share: number): string => inFrench(english.chance(share));

/** French nouns are plural from two. */
const plural = (count: number): string => (Math.abs(count) >= 2 ? "s" : "");

export const points = (gap: number, decimals = 1): string => `${fixed(100 * gap, decimals)} point${plural(100 * gap)}`;

/** Give `several` if the plural is not the noun with an s. */
export const counted = (count: number, noun: string, several = `${noun}s`): string =>
  `${amount(count)} ${plural(count) ? several : noun}`;

const UNIT_WORDS: Record<string, string> = { billion: "milliard", million: "million", thousand: "millier", "": "" };

export function unitOf(largest: number): { size: number; word: string } {
  const { size, word } = english.unitOf(largest);
  return { size, word: UNIT_WORDS[word] };
}

export function rounded(value: number, like = value): { digits: string; word: string } {
  const { digits, word } = english.rounded(value, like);
  return { digits: inFrench(digits), word: word && UNIT_WORDS[word] + plural(value / english.unitOf(like).size) };
}

export function spoken(value: number): string {
  const { digits, word } = rounded(value);
  return `${digits} ${word}`.trim();
}

const MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre".split(" ");

export function longDate(iso: string): string {
  const [year, month, day] = iso.split("-").map(Number);
  return `${day === 1 ? "1er" : day} ${MONTHS[month - 1]} ${year}`;
}

/** 31/12/2025. A month, given as YYYY-MM, is 12/2025. */
export const shortDate = (iso: string): string => iso.split("-").reverse().join("/");

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** For the middle of a sentence. An acronym keeps its capitals. */
export const lowered = (text: string): string => text.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());

/** A key of a study or a result, as a label. A name that the user chose stays as it is written. */
export function labelOf(key: string): string {
  const known = FRENCH_LABELS.get(key.replaceAll(" ", "_"));
  if (known) return known;
  const [, rate, years] = /^(.*rate)_(\d+)y$/.exec(key) ?? [];
  if (rate) return `${labelOf(rate)} à ${counted(Number(years), "an")}`;
  return key.includes(": ") ? key.split(": ").map(labelOf).join(" : ") : english.labelOf(key);
}

/** One of the fixed English phrases that results store, such as what a risk strikes. */
export const phrase = (text: string): string =>
  FRENCH_PHRASES.get(text) ??
  text.replace(/^(\d+) large names?$/, (_, n) => counted(Number(n), "grand émetteur", "grands émetteurs"));

export const span = (from: string | number, to: string | number): string =>
  `${String(from).length === 10 ? "du" : "de"} ${shortDate(String(from))} ${String(to).length === 10 ? "au" : "à"} ${shortDate(String(to))}`;

const STEPS: Partial<Record<string, string>> = {
  day: "un jour",
  week: "une semaine",
  month: "un mois",
  quarter: "un trimestre",
  year: "un an",
};

export const stepName = (step: string): string => STEPS[step] ?? step;

/** A stored name made of figures and market terms, such as "5y into 10y payer at 2.50%". */
export function quoteName(name: string): string {
  const whole =
    FRENCH_PHRASES.get(name) ??
    name
      .replace(/(\d+)-year (rate|bond)/, "$2 at $1y")
      .replace(/^RMS error of (\d+) (\w+) volatilities/, "erreur quadratique moyenne de $1 volatilités ($2)")
      .replace(
        /^best estimate on the first (\d+) paths, less on all/,
        "meilleure estimation sur $1 trajectoires, moins celle sur toutes",
      );
  const withWords = whole.replace(
    /(?<![\p{L}._])[A-Za-z][a-z]+(?![\p{L}._])/gu,
    (word) => MARKET_WORDS.get(word.toLowerCase()) ?? word,
  );
  return withWords
    .replace(/(\d+(?:\.\d+)?)y\b/g, (_, years) => counted(Number(years), "an"))
    .replace(/(\d)m\b/g, "$1 mois")
    .replace(/(\d)\.(\d)/g, "$1,$2")
    .replace(/(\d)%/g, `$1${THIN}%`);
}
