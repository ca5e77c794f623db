// The keys and the schema builders that several topics share.

import * as z from "zod";
import { LIMITS } from "../../io/limits.ts";
import { type Fields, type Layout, valueSchema } from "../../io/tables/mapping/layout.ts";
import { block, choice, date, number, text } from "../../io/yaml/fields.ts";
import * as q from "./quantities.ts";

export const FORMAT = 1;

/** The keys that open a file, whether it holds a fund, a programme or a history. */
export const headerKeys = {
  format: number(q.whole([FORMAT, FORMAT]), "Version of the study format."),
  name: text("a name", "The study's name, shown with its results."),
  valuation_date: date("The valuation date, as YYYY-MM-DD."),
};

export const tablesSchema = block("How the tables are written.", {
  decimal_mark: choice(["point", "comma"], "Settles 1,234 in a table that does not show its decimal mark.").optional(),
  date_order: choice(
    ["day-first", "month-first"],
    "Settles 03/04/2025 in a table that does not show its order.",
  ).optional(),
}).optional();

/** Any table of positions may have a column that dates its rows. */
export const DATED = { valuation_date: "date" } as const;

export const layout = <const F extends Fields>(declared: Layout<F>) => declared;

export function storedList<T>(entry: z.ZodType<T>) {
  return z.array(entry).max(LIMITS.tableRows, `Give at most ${LIMITS.tableRows} entries.`);
}

/** A table as a snapshot holds it, with any `others` of its keys that no column gives. */
export function storedRows<Line>({ fields, required }: Pick<Layout, "fields" | "required">, others = {}) {
  const shape = Object.entries(fields).map(([name, kind]) => {
    const value = valueSchema(kind);
    return [name, required.includes(name) ? value : value.optional()];
  });
  return storedList(z.strictObject({ ...Object.fromEntries(shape), ...others }) as unknown as z.ZodType<Line>);
}
