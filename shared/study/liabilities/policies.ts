import type { Annuity, ModelPoint } from "../../fund/fund.ts";
import type { PolicyFile } from "../../fund/policies/policy-file.ts";
import { assemble } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Closing, placeRows } from "../common/extract.ts";
import { readLargeExtract } from "../common/large-extract.ts";
import { ownAmong, ownValues, withOwnColumns } from "../common/own-columns.ts";
import type { Mortality } from "../mortality/read.ts";
import { grouped, type Labels, withPolicyLabels } from "./labels.ts";
import { readLives } from "./lives.ts";
import { EURO_TERMS, euroTerms, maturityOf, netGuarantee, seniorityOf } from "./policy-terms.ts";
import { ANNUITIES, ANNUITY, MODEL_POINT, MODEL_POINTS } from "./schema.ts";
import { spouseTables } from "./spouses.ts";

type Named = Draft<string | TableKeys>;

const WITH_UNIT_LINKED = {
  ...MODEL_POINTS,
  required: MODEL_POINTS.required.filter((field) => !EURO_TERMS.some((term) => term === field)),
};

export async function readModelPoints(
  closing: Closing,
  keys: Named,
  mortality: Mortality,
  unitLinked: boolean,
  readByRules: readonly string[],
  labels: Labels,
): Promise<Draft<ModelPoint[]> | PolicyFile> {
  const key = ["liabilities", "model_points"];
  const own = ownAmong(MODEL_POINTS, readByRules);
  const layout = withOwnColumns(unitLinked ? WITH_UNIT_LINKED : MODEL_POINTS, own);
  const { groupFrom, ...labelled } = withPolicyLabels(layout, keys, labels);
  const points = await readLargeExtract(closing, key, labelled.keys, labelled.layout);
  if (!points) return null;
  placeRows(closing, key, points);
  if ("fields" in points)
    return (await import("./large-policies.ts")).policyFileOf(closing, points, mortality, unitLinked, own, groupFrom);
  if (unitLinked) euroTerms(points);
  const today = closing.valuationDate;
  const insured = await readLives(points, mortality, today);
  const point = assemble<ModelPoint>(MODEL_POINT.fields);
  const ungrouped = points.rows.map((row, i) =>
    point(row, {
      age: insured[i].age,
      mortality: insured[i].mortality,
      seniority: seniorityOf(points, i, today),
      maturity: maturityOf(points, i, today),
      guaranteed_rate: netGuarantee(points, i),
      // Extracts give a term of 0 to those who pay no premium.
      ...(row.premium_term === 0 && !row.premium && { premium_term: undefined }),
    }),
  );
  const rows = groupFrom ? grouped(ungrouped, points.rows, groupFrom) : ungrouped;
  return own.length === 0 ? rows : rows.map((row, i) => ({ ...row, ...ownValues(points, own, i) }) as typeof row);
}

export async function readAnnuities(
  closing: Closing,
  keys: Named,
  mortality: Mortality,
  labels: Labels,
): Promise<Draft<Annuity[]>> {
  const key = ["liabilities", "annuities"];
  const { groupFrom, ...labelled } = withPolicyLabels(ANNUITIES, keys, labels);
  const table = await readLargeExtract(closing, key, labelled.keys, labelled.layout);
  const annuities =
    table && "fields" in table
      ? await (await import("./large-policies.ts")).annuitiesAddedUp(closing, table, mortality, groupFrom)
      : table;
  if (!annuities) return null;
  placeRows(closing, key, annuities);
  const insured = await readLives(annuities, mortality, closing.valuationDate);
  const onPeriodTable = insured.findIndex(
    ({ member }, i) => member && !member.birth_year && !annuities.rows[i].mortality,
  );
  if (onPeriodTable >= 0) {
    annuities.report(onPeriodTable, "mortality", {
      message: "Annuities that name no table take the fund's, which is not generational.",
      remedy: "Name theirs in a mortality column, or as a constant: TGH/TGF05 in France.",
      warning: true,
    });
  }
  const annuity = assemble<Annuity>(ANNUITY.fields);
  const spouses = await spouseTables(annuities, mortality, closing.valuationDate);
  const lines = annuities.rows.map((row, i) =>
    annuity(row, { age: insured[i].age, mortality: insured[i].mortality, spouse_mortality: spouses.get(i) }),
  );
  return groupFrom ? grouped(lines, annuities.rows, groupFrom) : lines;
}
