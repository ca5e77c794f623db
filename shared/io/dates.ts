import { type Fault, quote } from "./diagnostics.ts";
import { fold } from "./suggest.ts";

export type DateOrder = "day-first" | "month-first";

const DAY = 86_400_000;
/** A time with a zone may fall on another day where it was taken, so only midnight may have one. */
const TIME =
  /(?:T|,? |:)(?:00:00(?::00(?:\.0+)?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)|\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M)?)$/i;
const WEEKDAY = /^(?:\p{L}+(?:day|di|tag)|dimanche|mittwoch|mon|tue|wed|thu|fri|sat|sun)[.,]* (?=.*\d.*\d{4})/iu;
const YEAR_FIRST = /^(\d{4})(?:[-/. ](\d\d?)[-/. ](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/ ]|\. ?)(\d\d?)\2(\d{4})$/;
const DAY_THEN_NAME = /^(\d\d?)(?:er|st|nd|rd|th)?[-./ ]*(\p{L}{3,9})[-.,/ ]*(\d{4})$/iu;
const NAME_THEN_DAY = /^(\p{L}{3,9})[-./ ]+(\d\d?)(?:st|nd|rd|th)?[-,/ ]+(\d{4})$/u;
const YEAR_THEN_NAME = /^(\d{4})[-./ ](\p{L}{3,9})[-./ ]+(\d\d?)$/u;
const SHORT_YEAR = /^\d\d?[-/. ]+(\d\d?|\p{L}{3,9})[-/. ]+\d\d$/u;
/** In English, French and German, without accents. */
const MONTHS = [
  "january janvier januar janner",
  "february fevrier februar",
  "march mars marz maerz mrz",
  "april avril",
  "may mai",
  "june juin juni",
  "july juillet juli",
  "august aout",
  "september septembre",
  "october octobre oktober",
  "november novembre",
  "december decembre dezember",
].map((names) => names.split(" "));

/** From 1, for a name or its first letters. 0 if that is no month, or several. */
export function monthNamed(name: string): number {
  const start = fold(name);
  const found = MONTHS.filter((names) => start.length >= 3 && names.some((whole) => whole.startsWith(start)));
  return found.length === 1 ? 1 + MONTHS.indexOf(found[0]) : 0;
}

/** YYYY-MM-DD, if there is such a day. */
export function calendarDate(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(iso);
  return year >= "1900" && !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso) ? iso : undefined;
}

export const addDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

const ISO = /^\d{4}-\d\d-\d\d$/;

/** The usual spelling skips the patterns, which are slow to compile. */
const dayPart = (text: string) =>
  ISO.test(text)
    ? text
    : text
        .trim()
        .slice(0, 80)
        .normalize()
        .replace(/\s+/g, " ")
        .replace(/[‐-–]/g, "-")
        .replace(TIME, "")
        .replace(WEEKDAY, "");

/** The order that a date proves its writer to use. */
export function orderShown(text: string): DateOrder | undefined {
  const [, first, separator, second] = YEAR_LAST.exec(dayPart(text)) ?? [];
  if (separator?.startsWith(".")) return undefined;
  return Number(first) > 12 ? "day-first" : Number(second) > 12 ? "month-first" : undefined;
}

function readings(text: string, order: DateOrder | undefined): (string | undefined)[] {
  const first = YEAR_FIRST.exec(text);
  if (first) return [calendarDate(first[1], first[2] ?? first[4], first[3] ?? first[5])];
  const named = DAY_THEN_NAME.exec(text.replace(NAME_THEN_DAY, "$2 $1 $3").replace(YEAR_THEN_NAME, "$3 $2 $1"));
  if (named) return [calendarDate(named[3], String(monthNamed(named[2])), named[1])];
  const last = YEAR_LAST.exec(text);
  if (!last) return [];
  const [, a, separator, b, year] = last;
  const [dayFirst, monthFirst] = [calendarDate(year, b, a), calendarDate(year, a, b)];
  // Nobody who writes dates with points puts the month first.
  if (separator.startsWith(".")) return [dayFirst];
  return order ? [order === "day-first" ? dayFirst : monthFirst] : [dayFirst, monthFirst];
}

/** The date as YYYY-MM-DD, from any spelling that can mean only one day. `settle` is the remedy for one that cannot. */
export function readDate(text: string, order?: DateOrder, settle?: string): string | Fault {
  const day = dayPart(text);
  const dates = [...new Set(readings(day, order))].filter((date) => date !== undefined);
  if (dates.length === 1) return dates[0];
  const remedy = "Write it as YYYY-MM-DD.";
  if (dates.length > 1) {
    const message = `${quote(text)} is ambiguous: it is ${dates[0]} with the day first, and ${dates[1]} with the month first.`;
    return { message, remedy: settle ?? remedy };
  }
  if (SHORT_YEAR.test(day))
    return { message: `${quote(text)} does not say its century.`, remedy: "Write the year with four digits." };
  if (/^\d{5}$/.test(day))
    return {
      message: `${quote(text)} is not a date, but may be a spreadsheet's count of days.`,
      remedy: "Format the column as dates, or give the workbook itself.",
    };
  const inOtherOrder = order && readings(day, undefined).some(Boolean);
  return { message: `${quote(text)} is not a date${inOtherOrder ? `, read ${order}` : ""}.`, remedy };
}
