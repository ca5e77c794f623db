// A YAML file that says how to read another generator's scenarios: one table, or a file for each variable.

import * as z from "zod";
import { whole } from "../../io/quantity.ts";
import { block, choice, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";

export const MAPPING_FORMAT = 1;
export const UNIT_POWERS = { decimal: 0, percent: -2, per_mille: -3, bp: -4 } as const;

export function mappingSchema() {
  const [name, file, sheet] = [text("a column's or a series' name"), text("a file name"), text("a sheet's name")];
  const unit = choice(Object.keys(UNIT_POWERS) as (keyof typeof UNIT_POWERS)[], "The numbers' unit.").optional();
  const column = block("A series and its unit.", { column: name, unit });
  const variable = block("One variable's file.", { file, sheet: sheet.optional(), unit });
  const [value, values] = [text("a value"), z.array(text("a value")).min(1, "Give at least one.")];
  const kept = oneOf("The values to keep.", [value, values], (input) => (Array.isArray(input) ? values : value));
  const named = oneOf("A name.", [name, column], (input) => (isBlock(input) ? column : name));
  const filed = oneOf("A file.", [file, variable], (input) => (isBlock(input) ? variable : file));
  return block("How to read scenarios.", {
    format: text(`the version, ${MAPPING_FORMAT}`),
    file: file.optional(),
    files: z.record(z.string(), filed).optional(),
    sheet: sheet.optional(),
    columns: z.record(z.string(), named).optional(),
    unit,
    where: z.record(z.string(), kept).optional(),
    compounding: choice(["annual", "continuous"], "That of the zero rates.").optional(),
    steps_per_year: number(whole([1, 366])).optional(),
  });
}

export type ScenarioMapping = Partial<z.output<ReturnType<typeof mappingSchema>>>;
export type Unit = keyof typeof UNIT_POWERS;

/** `columns`, each in its long form. */
export const columnsOf = ({ columns = {} }: ScenarioMapping): [string, { column: string; unit?: Unit }][] =>
  Object.entries(columns).map(([field, source]) => [field, typeof source === "string" ? { column: source } : source]);

/** `files`, each in its long form. */
export const filesOf = ({ files = {} }: ScenarioMapping): [string, { file: string; sheet?: string; unit?: Unit }][] =>
  Object.entries(files).map(([field, source]) => [field, typeof source === "string" ? { file: source } : source]);
