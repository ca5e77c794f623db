// Figures and names as the page shows them. Nothing here depends on the locale.

import * as plain from "../format.ts";
import { finite } from "./markup.ts";

export type Format = (value: number) => string;

/** A true minus sign, and none before a zero. */
const typeset = (text: string): string => text.replace(/^-/, /[1-9]/.test(text) ? "−" : "");

export const fixed = (value: number, decimals: number): string => typeset(finite(value).toFixed(decimals));
export const amount: Format = (value) => typeset(plain.amount(finite(value)));
export const percent = (share: number, decimals = 1): string => typeset(plain.percent(finite(share), decimals));
export const parameter: Format = (value) =>
  Math.abs(value) >= (Number.isInteger(value) ? 1e4 : 1e5) ? amount(value) : typeset(plain.figure(finite(value)));
export const ratio = (value: number | null): string => (value === null ? "none" : percent(value));

/** A probability, with no more decimals than it has. */
export const chance: Format = (share) => `${Number((100 * finite(share)).toPrecision(6))}%`;

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? "no" : amount(count)} ${noun}${count === 1 ? "" : "s"}`;

export function signed(value: number, format: Format = amount): string {
  const text = format(value);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

const UNITS = [
  { size: 1e9, word: "billion" },
  { size: 1e6, word: "million" },
  { size: 1e3, word: "thousand" },
];

/** The unit in which amounts up to this one take four digits at most. */
export function unitOf(largest: number): { size: number; word: string } {
  return UNITS.find(({ size }) => Math.abs(largest) >= (size === 1e6 ? 1 : 10) * size) ?? { size: 1, word: "" };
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
