import type { Extract } from "../../io/tables/rows.ts";
import type { Mortality } from "../mortality/read.ts";
import { readLives } from "./lives.ts";
import type { ANNUITIES } from "./schema.ts";

type Annuities = Extract<typeof ANNUITIES.fields>;

/** By row: the name of the spouse's table in the snapshot. A spouse who names none takes the one that the annuitant names. */
export async function spouseTables(annuities: Annuities, mortality: Mortality, today: string | null) {
  const married = annuities.rows.flatMap((row, i) => (row.reversion && typeof row.spouse_age === "number" ? i : []));
  const rows = married.map((i) => {
    const { spouse_age: age, spouse_sex: sex, spouse_mortality: own, mortality: named } = annuities.rows[i];
    return { age, sex, mortality: own === undefined ? named : own };
  });
  const report: Annuities["report"] = (k, field, fault) =>
    annuities.report(married[k], `spouse_${field === "birth_year" ? "age" : field}`, {
      ...fault,
      message: `For the spouse: ${fault.message}`,
      remedy: fault.remedy.replace("Give sex", "Give spouse_sex"),
    });
  const insured = await readLives({ ...annuities, rows, report, has: () => false }, mortality, today);
  return new Map(married.map((i, k) => [i, insured[k].mortality]));
}
