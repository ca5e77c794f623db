// Reads the tables of a study's `plan`, once its funds are known.

import type * as z from "zod";
import type { BusinessPlan, NewBusiness } from "../../capital/plan/business-plan.ts";
import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
import { ownColumns } from "../../fund/rules/program.ts";
import { quote } from "../../io/diagnostics.ts";
import type { ReadContext, Source } from "../../io/read-context.ts";
import { suggest } from "../../io/suggest.ts";
import { assemble } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { Unread } from "../../io/tables/mapping/unread.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Closing, placeRows, readExtract } from "../common/extract.ts";
import { ownAmong, withOwnColumns } from "../common/own-columns.ts";
import type { tablesSchema } from "../common/schema.ts";
import type { Snapshot } from "../common/snapshot.ts";
import { checkPlan } from "./checks.ts";
import { NEW_BUSINESS, NEW_ROW, type PlanKeys, ZERO_CURVE } from "./schema.ts";

type Named = Draft<string | TableKeys>;

async function readNewBusiness(closing: Closing, named: Named, study: Snapshot) {
  const key = ["plan", "new_business"];
  const own = ownAmong(
    NEW_BUSINESS,
    fundsOf(study).flatMap(({ rules }) => ownColumns(rules)),
  );
  const extract = await readExtract(closing, key, named, withOwnColumns(NEW_BUSINESS, own));
  if (!extract) return null;
  placeRows(closing, key, extract);
  const [names, funds] = [fundNames(study), fundsOf(study)];
  const line = assemble<NewBusiness>(NEW_ROW.fields);
  const rows = extract.rows.map((row, i) => {
    const liabilities = funds[row.fund ? names.indexOf(row.fund) : 0]?.liabilities;
    const { mortality: named, sex } = row;
    if (!liabilities || named === null || sex === null) return line(row, {});
    // A snapshot keeps only the tables in use, each under a name such as "TH/TF00-02 male".
    const tables = Object.keys(liabilities.mortality_tables ?? {});
    const fundsOwn = tables.find((name) => liabilities.mortality_tables?.[name] === liabilities.mortality);
    const family = named ?? fundsOwn?.replace(/( (fe)?male)?( \d{4})?$/, "");
    const mortality = [`${family} ${sex}`, named].find((name) => name !== undefined && tables.includes(name));
    if (family === undefined || mortality !== undefined) return line(row, { mortality });
    const message = `No policy in force uses the mortality table ${quote([family, sex].filter(Boolean).join(" "))}.`;
    const remedy = `Give the row a sex, or a table in use under mortality. ${suggest(family, tables)}`;
    return line(row, { mortality: extract.report(i, named ? "mortality" : "sex", { message, remedy }) });
  });
  // The plan's checks ask each row for the columns that its own fund's rules read.
  return rows.map((row, i) => {
    const given = Object.entries(extract.rows[i]).filter(([name, value]) => own.includes(name) && value !== undefined);
    return given.length > 0 ? { ...row, own: Object.fromEntries(given) } : row;
  });
}

async function readCurve(closing: Closing, key: readonly string[], named: Named) {
  const extract = await readExtract(closing, key, named, ZERO_CURVE);
  const gap = extract?.rows.findIndex(({ maturity }, i) => maturity !== null && maturity !== i + 1) ?? -1;
  if (!extract || gap < 0) return extract?.rows.map(({ rate }) => rate ?? null) ?? null;
  const remedy = "Give every whole year from 1, in order. nestcap curve writes such a table.";
  return extract.report(gap, "maturity", { message: `The maturity should be ${gap + 1}.`, remedy });
}

/** The plan with the contents of each table in place of its file name. */
async function readPlan(source: Source, keys: NonNullable<PlanKeys>, study: Snapshot) {
  const { report } = source.readContext;
  const closing = {
    ...source,
    at: [],
    report,
    valuationDate: null,
    currency: study.standard_formula?.currency ?? DEFAULT_CURRENCY,
    unread: new Unread(),
  };
  const { new_business: written, scenarios: stated, ...others } = keys;
  const scenarios = [];
  for (const [name, scenario] of Object.entries(stated ?? {})) {
    const curves = [];
    for (const [year, named] of Object.entries(scenario?.curves ?? {}))
      curves.push([year, await readCurve(closing, ["plan", "scenarios", name, "curves", year], named)]);
    scenarios.push([name, { ...scenario, ...(scenario?.curves && { curves: Object.fromEntries(curves) }) }]);
  }
  const plan = {
    ...others,
    ...(written !== undefined && { new_business: await readNewBusiness(closing, written, study) }),
    ...(stated && { scenarios: Object.fromEntries(scenarios) }),
  };
  closing.unread.report(source.diagnostics);
  return plan;
}

/** A sound snapshot, with its plan read and checked. A stored snapshot has no `keys`, and holds its plan already. */
export async function withPlan(
  study: Snapshot,
  keys: { readonly plan?: PlanKeys; readonly tables?: Draft<z.output<typeof tablesSchema>> } | undefined,
  readContext: ReadContext,
): Promise<Snapshot> {
  const { diagnostics, report } = readContext;
  const [decimalMark, dateOrder] = [keys?.tables?.decimal_mark ?? undefined, keys?.tables?.date_order ?? undefined];
  const plan = keys?.plan && (await readPlan({ readContext, diagnostics, decimalMark, dateOrder }, keys.plan, study));
  diagnostics.conclude();
  // With no error reported, the draft holds no null.
  const planned = plan ? { ...study, plan: plan as BusinessPlan } : study;
  checkPlan(planned, report);
  diagnostics.conclude();
  return planned;
}
