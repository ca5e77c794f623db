// The columns of a table of policies that only the study's own rules read.

import * as z from "zod";
import type { Fault } from "../../io/diagnostics.ts";
import { plain } from "../../io/quantity.ts";
import type { Fields, Layout } from "../../io/tables/mapping/layout.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { number } from "../../io/yaml/fields.ts";

/** Its unit is the formula's business, so no unit that the table states may scale it. */
export const OWN_NUMBER = plain([-1e18, 1e18]);

export const MISSING_OWN: Fault = {
  message: "The value is missing, and a rule reads it.",
  remedy: "Fill the cell, or give the field if_empty under columns.",
};

/** The names that are no field of the table already. */
export const ownAmong = ({ fields }: Layout, names: readonly string[]): string[] =>
  names.filter((name) => !Object.hasOwn(fields, name));

/** The columns are optional here: the rules' checks say best what a name that is no column may have meant. */
export function withOwnColumns<F extends Fields>(layout: Layout<F>, own: readonly string[]): Layout<F> {
  if (own.length === 0) return layout;
  return { ...layout, fields: { ...layout.fields, ...Object.fromEntries(own.map((name) => [name, OWN_NUMBER])) } };
}

/** Row i's `own` key, from those of the columns that the table has. Each empty cell is reported. */
export function ownValues<F extends Fields>(table: Extract<F>, own: readonly string[], i: number) {
  const row: Readonly<Record<string, unknown>> = table.rows[i];
  const entries = own
    .filter((name) => table.has(name))
    .map((name) => [
      name,
      Object.hasOwn(row, name) && row[name] !== undefined ? row[name] : table.report(i, name, MISSING_OWN),
    ]);
  return entries.length > 0 ? { own: Object.fromEntries(entries) as Record<string, number | null> } : undefined;
}

/** As a snapshot's row holds them. */
export const STORED_OWN = { own: z.lazy(() => z.record(z.string(), number(OWN_NUMBER))).optional() };
