// What a title, a header or a row of units says of the figures under it, in English, French or German.

import { readDate } from "../dates.ts";

export { type StatedUnit, unitStated, unitsStated } from "./unit-words.ts";

const DATE = new RegExp(
  [
    String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`,
    String.raw`\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)`,
    String.raw`\d\d?(?:er|st|nd|rd|th)?[-./ ]*\p{L}{3,9}[-.,/ ]*\d{4}`,
    String.raw`\p{L}{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}`,
    String.raw`(?:19|20)\d{6}`,
  ]
    .map((form) => String.raw`(?<!\d)${form}(?!\d)`)
    .join("|"),
  "giu",
);

/** Each date in a text, with the days that it can mean and the words before it. */
export function datesIn(text: string): { text: string; days: string[]; before: string }[] {
  // Most texts have no figure, and the pattern is slow to compile.
  if (!/\d/.test(text)) return [];
  const plain = text.slice(0, 1000).normalize().replace(/\s+/g, " ");
  let end = 0;
  return [...plain.matchAll(DATE)].flatMap(({ 0: found, index }) => {
    const whole = found.replace(/^(\d\d?[-/.]\d\d?[-/.])(\d\d)$/, (_, start, year) => `${start}20${year}`);
    const read = [readDate(whole, "day-first"), readDate(whole, "month-first")];
    const days = [...new Set(read.filter((day) => typeof day === "string"))];
    const before = plain.slice(end, index);
    end = index + found.length;
    return days.length > 0 ? { text: found, days, before } : [];
  });
}

/** Every day that a text can mean, as YYYY-MM-DD. 03/04/2025 gives two. */
export const datesStated = (text: string): string[] => datesIn(text).flatMap(({ days }) => days);
