// How a study names a table: a file alone, or a block that says how to read it.

import * as z from "zod";
import { LIMITS } from "../../limits.ts";
import { whole } from "../../quantity.ts";
import { block, choice, file, isBlock, number, oneOf, text } from "../../yaml/fields.ts";

export const UNITS = [
  "percent",
  "per_mille",
  "bp",
  "percent_of_par",
  "thousands",
  "millions",
  "months",
  "per_month",
  "per_quarter",
  "decimal",
  "as_written",
] as const;
export type Unit = (typeof UNITS)[number];

/** Its field, which only the table's reader knows, says what it must be. */
function value(description: string) {
  const forms = [z.string(), z.number(), z.boolean()] as const;
  const [words, figure, flag] = forms;
  return oneOf(description, forms, (input) => {
    if (typeof input === "string") return words;
    return Number.isFinite(input) ? figure : typeof input === "boolean" ? flag : text("a text or a number");
  });
}

function oneOrSeveral<Entry extends z.ZodType>(entry: Entry, description: string) {
  const list = z.array(entry).min(1, "Give at least one.");
  return oneOf(description, [entry, list], (input) => (Array.isArray(input) ? list : entry));
}

function mappingKeys() {
  const name = text("a column's name");
  const columns = oneOrSeveral(
    name,
    'A column of the file: its name, "Upper header / Name", or "#3" for the third. Several are multiplied if numbers, and joined by / if not.',
  );
  const rule = block("Where a field comes from: give column, position or constant.", {
    column: columns.optional(),
    position: number(whole([1, LIMITS.tableColumns]), "A column by its place in the file, from 1.").optional(),
    constant: value("The value of every row.").optional(),
    unit: choice(UNITS, "The unit of the column's numbers.").optional(),
    values: z.record(z.string(), value("A value.")).describe("What each of the column's codes means.").optional(),
    if_empty: value("The value of a row whose cell is empty.").optional(),
  });
  const source = oneOf("A column, or a rule.", [columns, rule], (input) => (isBlock(input) ? rule : columns));
  return {
    file: file("A CSV file or a workbook."),
    sheet: text("a sheet's name", "In a workbook of several sheets: the one to read.").optional(),
    columns: z.record(z.string(), source).describe("For each field, where it comes from.").optional(),
    unit: oneOrSeveral(
      choice(UNITS, "A unit."),
      "The unit of every column that it suits and that has none of its own.",
    ).optional(),
    where: z
      .record(z.string(), oneOrSeveral(value("A value."), "The values to keep."))
      .describe("Only the rows that hold these values in these columns are read.")
      .optional(),
    unread: z.array(name).describe("Columns that are known to have no effect, and get no warning.").optional(),
  };
}

let built: ReturnType<typeof mappingKeys> | undefined;

/** Built on first use: most studies name their files alone. */
export function mapping<Shape extends z.core.$ZodLooseShape>(description: string, more: Shape) {
  return z.lazy(() => {
    built ??= mappingKeys();
    return block(description, { ...built, ...more });
  });
}

export function table<Shape extends z.core.$ZodLooseShape>(description: string, more: Shape) {
  const forms = [file(description), mapping(description, more)] as const;
  return oneOf(description, forms, (input) => forms[Number(isBlock(input))]);
}

export type TableKeys = z.output<z.ZodObject<ReturnType<typeof mappingKeys>>>;
export type Mapping = Omit<TableKeys, "file" | "sheet">;
export type Rule = Exclude<NonNullable<TableKeys["columns"]>[string], string | string[]>;

export const listed = <T>(entries: T | T[]): T[] => (Array.isArray(entries) ? entries : [entries]);
