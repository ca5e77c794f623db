import type { Panel, ScenarioTable, TableShape } from "../table.ts";
import type { CreditParameters } from "./parameters.ts";

const PANELS = ["migration", "creditFactors", "creditDraws"] as const;

/** The rows of the table's three credit panels, by year. */
export type CreditPath = Readonly<Record<(typeof PANELS)[number], readonly Float64Array[]>>;

/** The term of the rolling index of `validate`. */
export const INDEX_TERM = 5;

/** `reach` is the longest term that a fund prices in each year. */
export function creditShape(model: CreditParameters, reach: (year: number) => number): TableShape["credit"] {
  const longestTerm = (year: number) => Math.max(reach(year), INDEX_TERM);
  return { modes: model.ratings.length, longestTerm, draws: model.defaults === "total" };
}

export function blankCreditPath({ horizon, migration, creditFactors, creditDraws }: ScenarioTable): CreditPath {
  const rows = ({ rowStart }: Panel) =>
    Array.from({ length: horizon + 1 }, (_, year) => new Float64Array(rowStart[year + 1] - rowStart[year]));
  return { migration: rows(migration), creditFactors: rows(creditFactors), creditDraws: rows(creditDraws) };
}

export function copyCreditPath(table: ScenarioTable, path: number, credit: CreditPath): void {
  for (const name of PANELS) {
    const { common, paths, step } = table[name];
    let [cell, at] = [0, table[name].pathStart(path)];
    for (const row of credit[name])
      for (let column = 0; column < row.length; column++, cell++, at += step) row[column] = common[cell] * paths[at];
  }
}

/** Puts a trial in the common factors of a table of one path. */
export function loadCreditPath(table: ScenarioTable, credit: CreditPath): void {
  for (const name of PANELS) {
    const { common, rowStart } = table[name];
    for (const [year, row] of credit[name].entries())
      common.set(row.subarray(0, rowStart[year + 1] - rowStart[year]), rowStart[year]);
  }
}

/** What a test of credit allows for rounding, and for the tables of quantiles. */
export const ALLOWANCE = 1e-6;

export function creditOf({ credit }: { readonly deflator: Float64Array; readonly credit?: CreditPath }): CreditPath {
  if (!credit) throw new RangeError("The trial has no credit.");
  return credit;
}
