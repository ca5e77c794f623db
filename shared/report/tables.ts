import type { BalanceSheet } from "../capital/balance-sheet.ts";
import type { ScenarioFigures, Solvency } from "../capital/solvency.ts";
import { toCsv } from "./csv.ts";

/** The tables behind a result, by file name. Each is made only when it is to be stored. */
export type Tables = Readonly<Record<string, () => string>>;

export function balanceSheetTables(sheet: BalanceSheet): Tables {
  const exact = (item: string, value: number) => ({ item, value, standard_error: 0 });
  const estimated = [
    "best_estimate",
    "guaranteed_benefits",
    "future_discretionary_benefits",
    "tax",
    "own_funds",
    "leakage",
    "value_in_force",
    "tvog",
  ] as const;
  const rows = [
    ...Object.entries({ ...sheet.assets_by_class, assets: sheet.assets }).map(([item, value]) => ({
      ...exact(item, value),
      standard_error: item === "caps" || item === "assets" ? sheet.assets_standard_error : 0,
    })),
    ...estimated.map((item) => ({ item, ...sheet[item] })),
    exact("shareholder_capital", sheet.shareholder_capital),
    exact("central_own_funds", sheet.central_own_funds),
  ];
  const { years } = sheet;
  return { "balance-sheet.csv": () => toCsv(rows), ...(years && { "yearly-accounts.csv": () => toCsv(years) }) };
}

export function solvencyTables({ one_year }: Solvency, scenarios: readonly ScenarioFigures[]): Tables {
  return {
    "own-funds-quantiles.csv": () => toCsv(one_year.quantiles),
    "outer-scenarios.csv": () => toCsv(scenarios),
  };
}
