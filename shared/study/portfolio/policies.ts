import type { Annuity, ModelPoint } from "../../fund/fund.ts";
import { known } from "../checks/check.ts";
import type { Mortality } from "../mortality/mortality.ts";
import { assemble } from "../tables/mapping/layout.ts";
import type { TableKeys } from "../tables/mapping/table-keys.ts";
import type { Extract } from "../tables/rows.ts";
import type { Draft } from "../validate.ts";
import { completedYears, yearsUntil } from "./calendar.ts";
import { type Closing, placeRows, readExtract } from "./extract.ts";
import { ANNUITIES, ANNUITY, LONGEST_TERM, MODEL_POINT, MODEL_POINTS } from "./layouts.ts";
import { readLives } from "./lives.ts";

type Named = Draft<string | TableKeys>;
type Points = Extract<typeof MODEL_POINTS.fields>;

function seniorityOf({ rows, report }: Points, i: number, today: string | null): number | null {
  const { seniority, issue_date: issued, birth_date: born } = rows[i];
  if (!issued || !today) return seniority ?? null;
  const remedy = "Check the dates, and that of the extract.";
  if (issued > today)
    return report(i, "seniority", { message: `${issued} is after the valuation date, ${today}.`, remedy });
  if (born && issued < born)
    report(i, "seniority", { message: `The policies were written before the birth on ${born}.`, remedy, doubt: true });
  return completedYears(issued, today);
}

/** Policies mature at the nearest year's end. */
function maturityOf({ rows, report }: Points, i: number, today: string | null): number | null | undefined {
  const { maturity, maturity_date: date } = rows[i];
  if (date === undefined) return maturity;
  if (!date || !today) return null;
  if (date > today) {
    const years = Math.max(Math.round(yearsUntil(date, today)), 1);
    // 31/12/9999 is how extracts say never.
    return years > LONGEST_TERM ? undefined : years;
  }
  const remedy = "Remove the row, or empty the cell if the policies go on.";
  return report(i, "maturity", { message: `The policies matured on ${date}, by the valuation date.`, remedy });
}

function netGuarantee({ rows, has, report }: Points, i: number): number | null | undefined {
  const { guaranteed_rate: rate, loading, guarantee_basis: basis } = rows[i];
  if (basis === undefined && has("guarantee_basis"))
    return report(i, "guarantee_basis", { message: "The value is missing.", remedy: "Give net or gross." });
  return basis === "gross" && known(rate) && known(loading) ? Number((rate - loading).toFixed(14)) + 0 : rate;
}

export async function readModelPoints(
  closing: Closing,
  keys: Named,
  mortality: Mortality,
): Promise<Draft<ModelPoint[]>> {
  const key = ["liabilities", "model_points"];
  const points = await readExtract(closing, key, keys, MODEL_POINTS);
  if (!points) return null;
  placeRows(closing, key, points);
  const today = closing.valuationDate;
  const insured = await readLives(points, mortality, today);
  const point = assemble<ModelPoint>(MODEL_POINT);
  return points.rows.map((row, i) =>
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
}

export async function readAnnuities(closing: Closing, keys: Named, mortality: Mortality): Promise<Draft<Annuity[]>> {
  const key = ["liabilities", "annuities"];
  const annuities = await readExtract(closing, key, keys, ANNUITIES);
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
      doubt: true,
    });
  }
  const annuity = assemble<Annuity>(ANNUITY);
  return annuities.rows.map((row, i) => annuity(row, { age: insured[i].age, mortality: insured[i].mortality }));
}
