import { readDate } from "../dates.ts";
import { type Fault, quote } from "../findings.ts";
import { addDays } from "./calendar.ts";

export type DateOrder = "day-first" | "month-first";

const YEAR_LAST = /^(\d\d?)([-/])(\d\d?)\2(\d{4})(?=$|[T ])/;
const SERIAL = /^\d{4,6}$/;
/** A smaller number is more likely a year than a workbook's count of days. */
const FIRST_SERIAL = 2300;

/** The order that a table's dates prove, if they all agree. */
export function orderShown(cells: Iterable<string>): DateOrder | undefined {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    const [, first, , second] = YEAR_LAST.exec(cell) ?? [];
    if (Number(first) > 12) shown.add("day-first");
    if (Number(second) > 12) shown.add("month-first");
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** A cell as YYYY-MM-DD. In a workbook, a date is a count of days from `dayZero`. */
export function readDateCell(cell: string, order: DateOrder | undefined, dayZero: string | undefined): string | Fault {
  if (dayZero && SERIAL.test(cell) && Number(cell) >= FIRST_SERIAL) return addDays(dayZero, Number(cell));
  const ordered = order ? cell.replace(YEAR_LAST, order === "day-first" ? "$4-$3-$1" : "$4-$1-$3") : cell;
  const date = readDate(ordered);
  if (typeof date === "string") return date;
  if (ordered !== cell) return { ...date, message: `${quote(cell)} is not a date, read ${order}.` };
  if (!date.message.includes("ambiguous")) return date;
  return { ...date, remedy: "Set tables.date_order to day-first or month-first in the study." };
}
