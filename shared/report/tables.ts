import type { BalanceSheet } from "../capital/balance-sheet.ts";
import { toCsv } from "../io/csv.ts";

/** The tables behind a result, by file name. Each is made only when it is to be stored. */
export type Tables = Readonly<Record<string, () => string>>;

export function balanceSheetTables(balance: BalanceSheet): Tables {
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
    ...Object.entries({ ...balance.assets_by_class, assets: balance.assets }).map(([item, value]) => ({
      ...exact(item, value),
      standard_error: item === "caps" || item === "assets" ? balance.assets_standard_error : 0,
    })),
    ...estimated.map((item) => ({ item, ...balance[item] })),
    exact("shareholder_capital", balance.shareholder_capital),
    exact("central_own_funds", balance.central_own_funds),
  ];
  const { years } = balance;
  return { "balance-sheet.csv": () => toCsv(rows), ...(years && { "yearly-accounts.csv": () => toCsv(years) }) };
}
