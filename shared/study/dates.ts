import { type Fault, quote } from "./findings.ts";

const MIDNIGHT = /[T ]00:00(:00(\.0+)?)?Z?$/;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;

/** YYYY-MM-DD, if there is such a day. */
export function calendarDate(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(iso);
  return year >= "1900" && !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? iso : undefined;
}

function readings(text: string): (string | undefined)[] {
  const first = YEAR_FIRST.exec(text);
  if (first) return [calendarDate(first[1], first[2] ?? first[4], first[3] ?? first[5])];
  const last = YEAR_LAST.exec(text);
  if (!last) return [];
  const [, a, separator, b, year] = last;
  // Nobody who writes dates with points puts the month first.
  return [calendarDate(year, b, a), separator === "." ? undefined : calendarDate(year, a, b)];
}

/** The date as YYYY-MM-DD, from any numeric spelling that can mean only one day. */
export function readDate(text: string): string | Fault {
  const dates = [...new Set(readings(text.trim().replace(MIDNIGHT, "")))].filter((date) => date !== undefined);
  if (dates.length === 1) return dates[0];
  const message =
    dates.length === 0
      ? `${quote(text)} is not a date.`
      : `${quote(text)} is ambiguous: it is ${dates[0]} with the day first, and ${dates[1]} with the month first.`;
  return { message, remedy: "Write it as YYYY-MM-DD." };
}
