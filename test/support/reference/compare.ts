import { byYear } from "../../../shared/fund/accounts.ts";
import { roundingError } from "../../../shared/fund/portfolio.ts";
import { MEASURES, Projector } from "../../../shared/fund/projector.ts";
import { simdRuntime } from "../../../shared/fund/runtime.ts";
import { EconomicModel } from "../../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../../shared/scenarios/inner-paths.ts";
import { referenceProjection } from "./projection.ts";

/** An odd number, so that the kernel's last group of paths is not full. */
export const PATHS = 3;

/** Fills a projector's table, from today or from a severe outer scenario. */
export function drawPaths(fund, { table }, outerYears) {
  const model = new EconomicModel(fund);
  const paths = new InnerPaths(model, table);
  paths.draw({ seed: 1, purpose: "test", index: 0 }, 0, PATHS, outerYears);
  paths.startFrom(outerYears ? [2.5, -2, 1, 0.5, -1, 2].slice(0, model.drivers) : undefined);
}

export const referencePaths = (fund, { table }, outerYears) =>
  Array.from({ length: PATHS }, (_, path) => referenceProjection(fund, table, path, outerYears));

/** The reference's totals for a fund with no volatility, whose paths are all alike. */
export function referenceTotals(fund) {
  const projector = new Projector(fund, fund.horizon, PATHS + 1, simdRuntime());
  drawPaths(fund, projector, 0);
  return referenceProjection(fund, projector.table, 0).totals;
}

/**
 * The figures on which a projector and `referencePaths` differ by over a ten-billionth of the fund: each path's
 * totals and, on paths that start today, every account of every year, which the kernel sums over the paths.
 */
export function differences(fund, projector, outerYears, reference) {
  const found = [];
  const limit = roundingError(fund) / 10;
  const compare = (figure, kernel, expected) => {
    if (!(Math.abs(kernel - expected) < limit)) found.push({ figure, kernel, expected });
  };
  for (const { year, ...accounts } of outerYears ? [] : byYear(projector.projectYears(PATHS))) {
    for (const [name, amount] of Object.entries(accounts)) {
      const expected = reference.reduce((total, { years }) => total + years[year - 1][name], 0);
      compare(`${name} in year ${year}`, amount, expected);
    }
  }
  projector.project(PATHS, outerYears);
  for (const [column, name] of MEASURES.entries()) {
    if (name === "guaranteed" && outerYears) continue;
    for (const [path, { totals }] of reference.entries())
      compare(`${name} on path ${path}`, projector.total(path, column), totals[name]);
  }
  return found;
}
