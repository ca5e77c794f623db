import type { Path, Report } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { columnsOf, filesOf, type ScenarioMapping } from "./schema.ts";
import { isCurve, isRate, isSeriesField, meaningOf, SERIES_FIELDS } from "./series.ts";

const KEY_FIELDS = ["trial", "year", "parameter", "replicate"];

export function checkMapping(mapping: ScenarioMapping, report: Report): void {
  const add = (at: Path, message: string, remedy: string) => report(at, { message, remedy });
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
}
