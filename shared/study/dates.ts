import { type Fault, quote } from "./findings.ts";
import { fold } from "./suggest.ts";

const MIDNIGHT = /[T ]00:00(:00(\.0+)?)?Z?$/;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const DAY_THEN_NAME = /^(\d\d?)(?:er|st|nd|rd|th)?[-. ]+(\p{L}{3,9})[-.,\s]+(\d{4})$/u;
const NAME_THEN_DAY = /^(\p{L}{3,9})[. ]+(\d\d?),? (\d{4})$/u;
/** How each month's name starts in English, French and German, without accents. */
const MONTHS = "jan feb|fev mar apr|avr may|mai jun|juin jul|juil aug|aou sep oct|okt nov dec|dez".split(" ");

/** YYYY-MM-DD, if there is such a day. */
export function calendarDate(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(iso);
  return year >= "1900" && !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? iso : undefined;
}

function readings(text: string): (string | undefined)[] {
  const first = YEAR_FIRST.exec(text);
  if (first) return [calendarDate(first[1], first[2] ?? first[4], first[3] ?? first[5])];
  const named = DAY_THEN_NAME.exec(text.replace(NAME_THEN_DAY, "$2 $1 $3"));
  if (named) {
    const month = 1 + MONTHS.findIndex((starts) => starts.split("|").some((start) => fold(named[2]).startsWith(start)));
    return [calendarDate(named[3], String(month), named[1])];
  }
  const last = YEAR_LAST.exec(text);
  if (!last) return [];
  const [, a, separator, b, year] = last;
  // Nobody who writes dates with points puts the month first.
  return [calendarDate(year, b, a), separator === "." ? undefined : calendarDate(year, a, b)];
}

/** The date as YYYY-MM-DD, from any spelling that can mean only one day. */
export function readDate(text: string): string | Fault {
  const dates = [...new Set(readings(text.trim().replace(MIDNIGHT, "")))].filter((date) => date !== undefined);
  if (dates.length === 1) return dates[0];
  const message =
    dates.length === 0
      ? `${quote(text)} is not a date.`
      : `${quote(text)} is ambiguous: it is ${dates[0]} with the day first, and ${dates[1]} with the month first.`;
  return { message, remedy: "Write it as YYYY-MM-DD." };
}
