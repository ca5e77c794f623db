// The age and mortality table of each row of model points or annuities.

import { addDays } from "../../io/dates.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { completedYears, yearOf } from "../common/calendar.ts";
import type { Member, Mortality } from "../mortality/read.ts";
import type { ANNUITIES } from "./schema.ts";

export const LIFE_FIELDS = ["age", "birth_date", "birth_year", "sex", "mortality"] as const;
type Lives = Extract<Pick<typeof ANNUITIES.fields, (typeof LIFE_FIELDS)[number]>>;

interface Insured {
  readonly age: number | null;
  /** The name of the row's mortality table in the snapshot. */
  readonly mortality?: string | null;
  readonly member?: Member;
}

const HALF_A_YEAR = 183;

/** Age at the last birthday. With only an age or a year, births are taken to fall in the middle of it. */
function birthOf({ rows, report }: Lives, i: number, today: string, halfYearAgo: number) {
  const { age, birth_date, birth_year } = rows[i];
  if (typeof age === "number") return { age, birth_year: halfYearAgo - age };
  if (birth_year && birth_year <= yearOf(today)) return { age: Math.max(halfYearAgo - birth_year, 0), birth_year };
  if (birth_date && birth_date <= today)
    return { age: completedYears(birth_date, today), birth_year: yearOf(birth_date) };
  const born = birth_date ?? birth_year;
  if (!born) return null;
  return report(i, "age", { message: `${born} is after the valuation date, ${today}.`, remedy: "Check its century." });
}

export async function readLives(lives: Lives, mortality: Mortality, today: string | null) {
  const { rows, report } = lives;
  await mortality.load(rows.flatMap((row) => row.mortality ?? []));
  const halfYearAgo = today ? yearOf(addDays(today, -HALF_A_YEAR)) : 0;
  const insured = rows.map(({ sex, mortality: named }, i): Insured => {
    const birth = today ? birthOf(lives, i, today, halfYearAgo) : null;
    if (!birth || sex === null || named === null) return { age: birth?.age ?? null, mortality: null };
    const life = { mortality: named, sex, birth_year: birth.birth_year };
    const found = mortality.tableOf(life, (field, fault) => report(i, field, fault));
    if (!found) return { age: birth.age, mortality: null };
    return { age: birth.age, mortality: found.name, member: found.member };
  });
  if (lives.has("sex") && rows.length > 0 && insured.every(({ member }) => member && !member.sex)) {
    const remedy = "Name a table by sex, such as TH/TF00-02, or list the column under unread.";
    report(0, "sex", {
      message: "No mortality table in use is by sex, so the column has no effect.",
      remedy,
      warning: true,
    });
  }
  return insured;
}
