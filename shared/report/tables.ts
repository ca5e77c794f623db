import type { BalanceSheet } from "../capital/balance-sheet.ts";
import type { PublishedProxy } from "../capital/published-proxy.ts";
import type { Drivers } from "../capital/solvency/attribution.ts";
import type { ScenarioFigures, Solvency } from "../capital/solvency/solvency.ts";
import { toCsv } from "../io/csv.ts";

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

export function solvencyTables(
  { one_year, drivers, proxy }: Solvency,
  scenarios: () => readonly ScenarioFigures[],
): Tables {
  return {
    "own-funds-quantiles.csv": () => toCsv(one_year.quantiles),
    "outer-scenarios.csv": () => toCsv(scenarios()),
    ...(drivers && { "risk-factors.csv": () => toCsv(driverRows(drivers)) }),
    ...(proxy && {
      "proxy.csv": () => toCsv(termRows(proxy)),
      "proxy-validation.csv": () =>
        toCsv(proxy.validation.points.map((point) => ({ ...point, near_quantile: Number(point.near_quantile) }))),
    }),
  };
}

function driverRows({ factors, diversification, median_year }: Drivers) {
  return [
    ...factors.map(({ name, stand_alone, tail_share }) => ({
      item: name,
      ...stand_alone,
      tail_share: tail_share ?? "",
    })),
    ...Object.entries({ diversification, median_year }).map(([item, figure]) => ({ item, ...figure, tail_share: "" })),
  ];
}

/** For a spreadsheet: the scales are folded into the coefficients, so the powers are of the moves themselves. */
function termRows({ variables, terms }: PublishedProxy) {
  return terms.map(({ coefficient, powers }) => ({
    coefficient: variables.reduce((rest, { scale }, k) => rest / scale ** powers[k], coefficient),
    ...Object.fromEntries(variables.map(({ name }, k) => [name, powers[k]])),
  }));
}
