import type { PublishedProxy } from "../../capital/published-proxy.ts";
import type { ScrAttribution } from "../../capital/solvency/attribution.ts";
import type { ScenarioFigures, Solvency } from "../../capital/solvency/solvency.ts";
import { toCsv } from "../../io/csv.ts";
import type { Tables } from "../../report/tables.ts";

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

function driverRows({ factors, diversification, median_year }: ScrAttribution) {
  return [
    ...factors.map(({ name, stand_alone, tail_share, scr_share }) => ({
      item: name,
      ...stand_alone,
      tail_share: tail_share ?? "",
      scr_share: scr_share?.value ?? "",
      scr_share_standard_error: scr_share?.standard_error ?? "",
    })),
    ...Object.entries({ diversification, median_year }).map(([item, figure]) => ({
      item,
      ...figure,
      tail_share: "",
      scr_share: "",
      scr_share_standard_error: "",
    })),
  ];
}

/** For a spreadsheet: the scales are folded into the coefficients, so the powers are of the moves themselves. */
function termRows({ variables, terms }: PublishedProxy) {
  return terms.map(({ coefficient, powers }) => ({
    coefficient: variables.reduce((rest, { scale }, k) => rest / scale ** powers[k], coefficient),
    ...Object.fromEntries(variables.map(({ name }, k) => [name, powers[k]])),
  }));
}
