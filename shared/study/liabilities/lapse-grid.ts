import type { LapseLayout } from "../../fund/fund.ts";
import type { Diagnostics } from "../../io/diagnostics.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { seriesOf } from "../common/extract-series.ts";
import type { LAPSES } from "./schema.ts";

/** A table of lapse rates by product or age, on one grid. Each product and age has its own series of seniorities. */
export function lapseGrid(
  table: Extract<typeof LAPSES.fields>,
  year: "seniority" | "policy_year",
  start: number,
  diagnostics: Diagnostics,
) {
  const { rows } = table;
  const noAge = table.has("age") ? rows.findIndex(({ age }) => age === undefined) : -1;
  if (noAge >= 0)
    return table.report(noAge, "age", {
      message: "The value is missing.",
      remedy: "Give the age from which the rate holds.",
    });
  if (rows.length === 0)
    return table.report(0, "rate", { message: "The table has no row.", remedy: "Give at least one rate." });
  if (rows.some(({ age, product }) => age === null || product === null)) return null;
  const parts = new Map<string, Map<number, number[]>>();
  for (const [i, { product, age }] of rows.entries()) {
    const byAge = parts.get(product ?? "") ?? new Map<number, number[]>();
    parts.set(product ?? "", byAge.set(age ?? 0, [...(byAge.get(age ?? 0) ?? []), i]));
  }
  const ages = [...new Set(rows.map(({ age }) => age ?? 0))].sort((a, b) => a - b);
  const series = [...parts.values()].flatMap((byAge) => {
    let rates: readonly (number | null)[] | null = null;
    const [youngest, [row]] = [...byAge].reduce((a, b) => (b[0] < a[0] ? b : a));
    if (youngest > ages[0])
      table.report(row, "age", {
        message: `The product starts at age ${youngest}, and another at ${ages[0]}.`,
        remedy: "Start them all at one age.",
      });
    return ages.map((age) => {
      const indices = byAge.get(age);
      if (indices) rates = seriesOf(table, indices, { year, value: "rate", start }, diagnostics)?.values ?? null;
      return rates;
    });
  });
  if (!series.every((rates) => rates !== null)) return null;
  const seniorities = Math.max(...series.map((rates) => rates.length));
  const lapse_layout: LapseLayout = {
    ...(table.has("product") && { products: [...parts.keys()] }),
    ...(table.has("age") && { ages }),
    seniorities,
  };
  const padded = (rates: readonly (number | null)[]) =>
    Array.from({ length: seniorities }, (_, i) => rates[Math.min(i, rates.length - 1)]);
  return { structural_lapse: series.flatMap(padded), lapse_layout };
}
