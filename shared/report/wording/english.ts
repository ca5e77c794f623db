// Numbers, dates and keys as English writes them. English wording calls these for the figures inside its sentences.

import * as plain from "../format.ts";
import { finite } from "../format.ts";

/** A true minus sign, and none before a zero. */
const typeset = (text: string): string => text.replace(/^-/, /[1-9]/.test(text) ? "−" : "");

export const fixed = (value: number, decimals: number): string => typeset(finite(value).toFixed(decimals));
export const amount = (value: number): string => typeset(plain.amount(finite(value)));
export const percent = (share: number, decimals = 1): string => `${fixed(100 * share, decimals)}%`;
export const points = (gap: number, decimals = 1): string => `${fixed(100 * gap, decimals)} points`;
export const grouped = (value: number, decimals: number): string =>
  fixed(value, decimals).replace(/^\D?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
export const parameter = (value: number): string =>
  Math.abs(value) >= (Number.isInteger(value) ? 1e4 : 1e5) ? amount(value) : typeset(plain.figure(finite(value)));

/** A probability, with no more decimals than it has. */
export const chance = (share: number): string => `${Number((100 * finite(share)).toPrecision(6))}%`;

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? "no" : amount(count)} ${noun}${count === 1 ? "" : "s"}`;

const UNITS = [
  { size: 1e9, word: "billion" },
  { size: 1e6, word: "million" },
  { size: 1e3, word: "thousand" },
];

/** The unit in which amounts up to this one take four digits at most. */
export function unitOf(largest: number): { size: number; word: string } {
  return UNITS.find(({ size }) => Math.abs(largest) >= (size === 1e6 ? 1 : 10) * size) ?? { size: 1, word: "" };
}

/** An amount to four digits, in the unit that suits `like`. */
export function rounded(value: number, like = value): { digits: string; word: string } {
  const { size, word } = unitOf(like);
  if (size < 1e6) return { digits: amount(value), word: "" };
  if (Math.abs(value) >= 999.5 * size) return { digits: amount(Math.round(value / size)), word };
  return { digits: fixed(value / size, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(like) / size)))), word };
}

/** An amount in a sentence, such as 22.73 million. */
export function spoken(value: number): string {
  const { digits, word } = rounded(value);
  return `${digits} ${word}`.trim();
}

const MONTHS = "January February March April May June July August September October November December".split(" ");

export function longDate(iso: string): string {
  const [year, month, day] = iso.split("-").map(Number);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

const ACRONYMS = /\b(scr|mcr|bscr|tvog|ufr|llfr|rms|cir|lmm)\b/gi;

/** A key of a study or a result, as a label. */
export function labelOf(key: string): string {
  const words = key
    .replace(/^(.*rate)_(\d+)y$/, "$2-year $1")
    .replaceAll("_", " ")
    .replace(ACRONYMS, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}
