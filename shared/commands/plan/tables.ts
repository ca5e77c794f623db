import type { Flows, YearEnd } from "../../capital/plan/figures.ts";
import { toCsv } from "../../io/csv.ts";
import type { Tables } from "../../report/tables.ts";
import { figureCells } from "../common/figure-cells.ts";
import type { PlanResult } from "./result.ts";

/** An entry's figures as cells: an estimate takes two, and the accounts one each. */
export function cellsOf({
  accounts,
  policy,
  funds: _,
  ...entry
}: Partial<Omit<YearEnd, "funds"> & Flows & { funds: object }>) {
  const cells = Object.entries({ ...entry, ...accounts, ...policy }).map(([key, value]) =>
    typeof value === "object" && value !== null ? figureCells(key, value) : { [key]: value ?? "" },
  );
  return Object.assign({}, ...cells);
}

export function planTables({ opening, scenarios, futures, solvency_ratio_basis: basis }: PlanResult): Tables {
  const entries = Object.entries(scenarios).flatMap(([scenario, years]) =>
    [opening, ...years].map((entry) => ({ scenario, entry })),
  );
  const named = basis && { solvency_ratio_basis: basis };
  const ofFunds = entries.flatMap(({ scenario, entry: { year, date, funds = {} } }) =>
    Object.entries(funds).map(([fund, own]) => ({ scenario, year, date, fund, ...cellsOf(own) })),
  );
  const fan = futures?.years.map(({ year, date, quantiles, breach_probability, policy }) =>
    Object.assign(
      { year, date, ...figureCells("breach_probability", breach_probability) },
      ...quantiles.map(({ probability, solvency_ratio }) => figureCells(`ratio_p${100 * probability}`, solvency_ratio)),
      ...Object.entries(policy ?? {}).map(([key, figure]) => figureCells(key, figure)),
      named,
    ),
  );
  return {
    "plan.csv": () => toCsv(entries.map(({ scenario, entry }) => ({ scenario, ...cellsOf(entry), ...named }))),
    ...(ofFunds.length > 0 && { "plan-by-fund.csv": () => toCsv(ofFunds) }),
    ...(fan && { "futures.csv": () => toCsv(fan) }),
  };
}
