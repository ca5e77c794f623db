// A YAML file that says how to read another generator's scenarios: one table, or a file for each variable.

import * as z from "zod";
import { type Diagnostics, keyOf, quote, refuse } from "../../io/diagnostics.ts";
import { diskFiles } from "../../io/disk.ts";
import { LIMITS } from "../../io/limits.ts";
import { whole } from "../../io/quantity.ts";
import { suggest } from "../../io/suggest.ts";
import { readDocument } from "../../io/yaml/document.ts";
import { block, choice, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import { isCurve, isRate, isSeriesField, meaningOf, SERIES_FIELDS, UNIT_POWERS } from "./series.ts";

const MAPPING_FORMAT = 1;
const KEY_FIELDS = ["trial", "year", "parameter", "replicate"];

function mappingSchema() {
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

/** `files`, likewise. */
export const filesOf = ({ files = {} }: ScenarioMapping): [string, { file: string; sheet?: string; unit?: Unit }][] =>
  Object.entries(files).map(([field, source]) => [field, typeof source === "string" ? { file: source } : source]);

export async function readMapping(path: string, diagnostics: Diagnostics): Promise<ScenarioMapping> {
  const document = readDocument(await diskFiles.read(path, LIMITS.snapshotBytes), path, diagnostics);
  const { value } = document;
  if (!isBlock(value) || (value.file === undefined) === (value.files === undefined)) {
    const remedy = "Give either file, for one table, or files, for one file a variable: see docs/scenarios.md.";
    refuse({ file: path }, "This is not a mapping of scenarios.", remedy);
  }
  const add = (at: readonly (string | number)[], message: string, remedy: string, warning?: boolean) =>
    diagnostics.add({ ...document.placeOf(at), key: keyOf(at) }, { message, remedy, warning });
  if (value.format !== undefined && String(value.format) !== String(MAPPING_FORMAT)) {
    const message = `The mapping is in format ${quote(value.format)}, and this version reads format ${MAPPING_FORMAT}.`;
    refuse({ file: path }, message, "Please upgrade nestcap.");
  }
  const draft = validate(mappingSchema(), value, (at, { message, remedy, warning }) =>
    add(at, message, remedy, warning),
  );
  diagnostics.conclude();
  const mapping = draft as ScenarioMapping;

  const keys = mapping.files ? ["trial"] : KEY_FIELDS;
  for (const [field, { column, unit }] of columnsOf(mapping)) {
    const at = ["columns", field];
    if (keys.includes(field)) {
      if (unit) add(at, `${field} takes no unit.`, "Remove it.");
    } else if (mapping.files) add(at, "With files, only the column of trials can be named.", "Remove it.");
    else if (!isSeriesField(field)) add(at, "The field is not known.", suggest(field, [...keys, ...SERIES_FIELDS]));
    else if (isCurve(field) !== column.includes("{term}"))
      add(at, "{term} is for a whole curve, which needs it.", `Write it as in zero_coupon: "ZC_{term}".`);
  }
  for (const [field, { file, sheet = "" }] of filesOf(mapping)) {
    const at = ["files", field];
    if (!SERIES_FIELDS.includes(field)) add(at, "The field is not known.", suggest(field, SERIES_FIELDS));
    else if (isCurve(field) !== (file + sheet).includes("{year}"))
      add(at, "{year} is for a curve, which needs it.", `Write it as in zero_rate: "rates-{year}.csv".`);
  }
  if (mapping.files && (mapping.steps_per_year ?? 1) !== 1)
    add(["steps_per_year"], "The columns of these files are years.", "Remove it.");
  const fields = Object.keys({ ...mapping.columns, ...mapping.files });
  if (mapping.unit && fields.every((field) => (meaningOf(field)?.form ?? "level") === "level"))
    add(
      ["unit"],
      "The mapping names no rate or return for this unit.",
      "Name them, or give a price or an index a unit of its own.",
    );
  const hasRates = fields.some(isRate);
  if (hasRates && !mapping.compounding)
    add([], "The mapping does not say how its zero rates compound.", "Add compounding: annual or continuous.");
  diagnostics.conclude();
  return mapping;
}
