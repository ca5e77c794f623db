// Holds the dates in a table's titles and headers against the valuation date.

import { addDays } from "../../io/dates.ts";
import { type Diagnostics, quote } from "../../io/diagnostics.ts";
import { placeOfGrid, titlesOf } from "../../io/tables/grid.ts";
import type { Fields } from "../../io/tables/mapping/layout.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { datesIn } from "../../io/tables/stated.ts";
import { plainWords } from "../../io/tables/unit-words.ts";

/** The words before the day whose position a table gives. */
const AS_AT =
  /(?:\b(?:au|as of|as at|at|per|zum|stichtag|valuation|valorisation|arrete|closing|cloture|inventaire|position|situation|reporting)(?: date| du)?|^\W*date)\W*$/;
/** The words before the day on which a file was made. */
const MADE =
  /\b(?:edit|extra|export|print|imprim|genera|genere|creat|cree|produ|run|revis|updat|mise? a jour|erstellt)\w*(?: \w+)?\W*$/;
/** The amounts that are a position on one day. */
const POSITIONS = ["nominal", "book_value", "market_value", "reserve", "unit_linked_reserve", "policies", "age"];

export function checkStatedDates({ grid, columnsOf }: Extract<Fields>, day: string, diagnostics: Diagnostics): void {
  // A year's opening position is the closing one of the day before.
  const isToday = ({ days }: { days: string[] }) =>
    days.includes(day) || (days.includes(addDays(day, 1)) && addDays(day, 1).endsWith("-01"));
  const say = (text: string) => `The table is dated ${quote(text)}, but the valuation date is ${day}.`;
  const dates = titlesOf(grid).flatMap(({ row, text }) =>
    datesIn(text).map((date) => ({ ...date, row, before: plainWords(date.before) })),
  );
  const stated = dates.filter(({ before, days }) => !(MADE.test(before) && days.some((made) => made >= day)));
  const positions = stated.filter(({ before }) => AS_AT.test(before) && !MADE.test(before));
  const judged = positions.length > 0 ? positions : stated;
  if (judged.length > 0 && !judged.some(isToday)) {
    diagnostics.add(
      { ...placeOfGrid(grid), row: judged[0].row },
      {
        message: say(judged[0].text),
        remedy: "Give the extract of the valuation date, or correct whichever date is wrong.",
        warning: positions.length === 0,
      },
    );
  }
  for (const at of POSITIONS.flatMap(columnsOf)) {
    const column = grid.header.cells[at];
    const found = [grid.header, ...(grid.units ?? [])].flatMap(({ cells }) => datesIn(cells[at] ?? ""));
    if (found.length === 0 || found.some(isToday)) continue;
    const remedy = "Name the column of the valuation date, or correct whichever date is wrong.";
    diagnostics.add({ ...placeOfGrid(grid), row: grid.header.row, column }, { message: say(found[0].text), remedy });
  }
}
