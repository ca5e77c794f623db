import type { ModelPoint, MortalityTable } from "../../fund/fund.ts";
import { type Path, quote } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Check, type DraftSnapshot, known } from "../common/check.ts";
import { rowsAlike } from "../common/rows-alike.ts";

/** A table that ends with more than this share of a row's lives still alive was probably cut short. */
const CUT_SHORT = 0.05;

/** Each table by its name. The fund's has none. */
function tablesOf({ liabilities }: DraftSnapshot) {
  const tables = new Map<string | undefined, { path: Path; table: Draft<MortalityTable> | undefined }>();
  tables.set(undefined, { path: ["liabilities", "mortality"], table: liabilities?.mortality });
  for (const [name, table] of Object.entries(liabilities?.mortality_tables ?? {}))
    tables.set(name, { path: ["liabilities", "mortality_tables", name], table });
  return tables;
}

export const survivorsNeverRise: Check = (study, report) => {
  const remedy = "Give the survivors at each age, or name the column qx if it holds death rates.";
  const seen = new Set<unknown>();
  for (const { path, table } of tablesOf(study).values()) {
    const { first_age, lx } = table ?? {};
    if (!lx || !known(first_age) || seen.has(table)) continue;
    seen.add(table);
    if (lx.length === 0 || lx[0] === 0) report(path, { message: "The table starts with no survivors.", remedy });
    lx.forEach((survivors, i) => {
      const before = lx[i - 1];
      if (!known(survivors) || !known(before) || survivors <= before) return;
      const message = `lx rises from ${before} to ${survivors} at age ${first_age + i}.`;
      report([...path, "lx", i], { message, remedy });
    });
  }
};

export const agesAreInTheTable: Check = (study, report) => {
  const { liabilities, horizon } = study;
  const tables = tablesOf(study);
  const cutShort = new Map<Path, number>();
  for (const list of ["model_points", "annuities"] as const) {
    rowsAlike<Draft<Pick<ModelPoint, "age" | "mortality">>>(liabilities?.[list], ["age", "mortality"]).forEach(
      ([i, row]) => {
        if (!known(row?.age) || row.mortality === null) return;
        const { age, mortality: name } = row;
        const at = (field: string) => ["liabilities", list, i, field];
        const found = tables.get(name);
        if (!found && liabilities?.mortality_tables !== null) {
          const remedy = suggest(String(name), Object.keys(liabilities?.mortality_tables ?? {}));
          report(at("mortality"), { message: `There is no mortality table ${quote(name)}.`, remedy });
        }
        const { first_age, lx } = found?.table ?? {};
        if (!found || !lx?.length || !known(first_age)) return;
        const lastAge = first_age + lx.length - 1;
        const survivors = age > lastAge ? 0 : lx[age - first_age];
        const table = name === undefined ? "The mortality table" : `The mortality table ${name}`;
        const remedy = "Correct the age, or extend the mortality table.";
        // An annuity's reserve counts every year of its table, past the horizon too.
        const years = list === "annuities" ? Infinity : horizon;
        if (age < first_age) {
          report(at("age"), { message: `${table} starts at age ${first_age}, after ${age}.`, remedy });
        } else if (survivors === 0) {
          const message = `${table} has no survivor at age ${age}, so these policies all end in the first year.`;
          report(at("age"), { message, remedy, warning: true });
        } else if (known(survivors) && known(years) && age + years > lastAge) {
          if ((lx[lx.length - 1] ?? 0) > CUT_SHORT * survivors) cutShort.set(found.path, lastAge);
        }
      },
    );
  }
  for (const [path, lastAge] of cutShort) {
    const message = `The table stops at age ${lastAge}, so all who reach it die that year.`;
    report(path, { message, remedy: "Extend the table.", warning: true });
  }
};
