import { addDays, calendarDate, type DateOrder, monthNamed, orderShown, readDate } from "../dates.ts";
import type { Fault } from "../diagnostics.ts";
import { placeOfGrid } from "./grid.ts";
import type { Grid } from "./grid-types.ts";
import type { TableContext } from "./table.ts";

const SERIAL = /^(\d{4,7})(?:[.,]0+)?$/;
/** A text file does not say from when it counts. This is the default of Excel and LibreOffice. */
const EXCEL_DAY_ZERO = "1899-12-30";
/** A smaller number is more likely a year than a workbook's count of days. The last is 31 December 9999. */
const [FIRST_SERIAL, LAST_SERIAL] = [2300, 2_958_465];
export const SETTLE_ORDER =
  "Set tables.date_order to day-first or month-first in the study, or write it as YYYY-MM-DD.";

export type DateReader = (cell: string) => string | Fault;

/** The order that some cells prove, if they all agree. */
function orderOf(cells: readonly string[]): DateOrder | undefined {
  const shown = new Set(Array.from(new Set(cells), orderShown).filter(Boolean));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** Reads a table's dates as YYYY-MM-DD. 03/04/2025 takes the order that `cells` prove, else the study's. */
export function dateReader(cells: readonly string[], grid: Grid, { dateOrder, diagnostics }: TableContext): DateReader {
  const order = orderOf(cells) ?? dateOrder;
  const counted = cells.find((cell) => /^\d{5}([.,]0+)?$/.test(cell));
  // Six digits may be a day or a month written without separators.
  const inText = !grid.dayZero && counted && !cells.some((cell) => /^\d{6}$/.test(cell));
  const dayZero = inText ? EXCEL_DAY_ZERO : grid.dayZero;
  const read = (cell: string) => {
    const days = Number(SERIAL.exec(cell)?.[1]);
    return dayZero && days >= FIRST_SERIAL && days <= LAST_SERIAL
      ? addDays(dayZero, days)
      : readDate(cell, order, SETTLE_ORDER);
  };
  if (inText) {
    const message = `Numbers in place of dates are read as Excel's count of days: ${counted} is ${read(counted)}.`;
    diagnostics.add(placeOfGrid(grid), {
      message,
      remedy: "If that is not the day, write dates as YYYY-MM-DD.",
      warning: true,
    });
  }
  const known = new Map<string, string | Fault>();
  return (cell) => known.get(cell) ?? (known.set(cell, read(cell)).get(cell) as string | Fault);
}

/** The year and month of 2025-12, 2025M12, 12/2025 or déc. 2025, and of a quarter's last month for 2025-Q4 or T4 2025. */
function monthIn(cell: string): [string, number] | undefined {
  const [, year, part] =
    /^(\d{4})(?:[-/. ]|(?=\p{L}))(.+)$/u.exec(cell.replace(/^(.+?)[-/. ]+(\d{4})$/, "$2-$1")) ?? [];
  if (!year) return undefined;
  const quarter = /^[qt]([1-4])$/i.exec(part)?.[1];
  return [year, quarter ? 3 * Number(quarter) : Number(/^m?(\d\d?)$/i.exec(part)?.[1] ?? monthNamed(part))];
}

/** As `dateReader`, for a series. A month or a quarter stands for its last day, or for its month's `first`. */
export function periodReader(
  cells: readonly string[],
  grid: Grid,
  context: TableContext,
  day: "first" | "last",
): DateReader {
  const read = dateReader(cells, grid, context);
  return (cell) => {
    const [year, month] = monthIn(cell) ?? [];
    const first = year && month && calendarDate(year, String(month), "1");
    if (!first) return read(cell);
    return day === "first" ? first : new Date(Date.UTC(Number(year), month, 0)).toISOString().slice(0, 10);
  };
}
