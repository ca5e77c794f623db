// The terms of a model point that a table may give in another form: as dates, gross of loading, or not at all.

import type { Extract } from "../../io/tables/rows.ts";
import { completedYears, yearsUntil } from "../common/calendar.ts";
import { known } from "../common/check.ts";
import { LONGEST_TERM } from "../common/quantities.ts";
import type { MODEL_POINTS } from "./schema.ts";

type Points = Extract<typeof MODEL_POINTS.fields>;

export function seniorityOf({ rows, report }: Points, i: number, today: string | null): number | null {
  const { seniority, issue_date: issued, birth_date: born } = rows[i];
  if (!issued || !today) return seniority ?? null;
  const remedy = "Check the dates, and that of the extract.";
  if (issued > today)
    return report(i, "seniority", { message: `${issued} is after the valuation date, ${today}.`, remedy });
  if (born && issued < born)
    report(i, "seniority", {
      message: `The policies were written before the birth on ${born}.`,
      remedy,
      warning: true,
    });
  return completedYears(issued, today);
}

/** Policies mature at the nearest year's end. */
export function maturityOf({ rows, report }: Points, i: number, today: string | null): number | null | undefined {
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

export function netGuarantee({ rows, has, report }: Points, i: number): number | null | undefined {
  const { guaranteed_rate: rate, loading, guarantee_basis: basis, reserve, premium } = rows[i];
  if (basis === undefined && has("guarantee_basis") && (reserve !== 0 || premium))
    return report(i, "guarantee_basis", { message: "The value is missing.", remedy: "Give net or gross." });
  return basis === "gross" && known(rate) && known(loading) ? Number((rate - loading).toFixed(14)) + 0 : rate;
}

/** The fields that act on a euro reserve alone. In a fund with unit-linked reserves, `euroTerms` asks for them row by row. */
export const EURO_TERMS = ["guaranteed_rate", "loading", "last_credited_rate"] as const;

/** Fills with 0 the euro terms that a row has no use for, and reports those that it lacks. */
export function euroTerms({ rows, has, report }: Points): void {
  for (const field of EURO_TERMS) {
    let reported = false;
    for (const [i, row] of rows.entries()) {
      if (row[field] !== undefined) continue;
      // Premiums open a euro reserve, which has a guarantee and a loading but no past rate.
      const user = row.reserve
        ? "a euro reserve"
        : row.premium && field !== "last_credited_rate" && "premiums in euros";
      row[field] = user ? null : 0;
      if (!user || (reported && !has(field))) continue;
      reported = true;
      const [message, remedy] = has(field)
        ? ["The value is missing", "Fill the cell, or give the field if_empty under columns."]
        : [`The column ${field} is missing`, "Add it, or give its column or a constant under columns in the study."];
      report(i, field, { message: `${message}, and the row has ${user}.`, remedy });
    }
  }
}
