// The savings contract of Boumezoued, Cherchali, Lemaire, Pagès and Truc (arXiv 2510.18995), whose SCR has a closed form.

import { type Batch, type Totals, valuationsIn } from "../shared/capital/method.ts";
import { pathWeights, SobolPaths } from "../shared/numerics/sobol.ts";

/** Own funds today, and the 99.5% point of OF_0 − OF_1 with no discounting. */
export const PUBLISHED = { ownFunds: -166.25032, scr: 252.75874 };

const [RESERVE, YEARS, PROFIT_SHARE, EXIT_RATE] = [1000, 10, 0.85, 0.02];
/** Of the one asset. Both rates are continuous. */
const [VOLATILITY, REAL_WORLD_DRIFT, RISK_FREE] = [0.15, 0.08, 0.05];
const AT_ONCE = 256;

const logReturn = (drift: number, normal: number): number => drift - VOLATILITY ** 2 / 2 + VOLATILITY * normal;

/** What is left for the shareholder at the end. Each year the reserve is credited, and its exits are paid from the asset. */
function leftOver(logReturns: Float64Array): number {
  let [assets, reserve] = [RESERVE, RESERVE];
  for (let year = 0; year < YEARS; year++) {
    reserve *= 1 + Math.max(0, PROFIT_SHARE * logReturns[year]);
    const exits = year === YEARS - 1 ? reserve : EXIT_RATE * reserve;
    assets = assets * Math.exp(logReturns[year]) - exits;
    reserve -= exits;
  }
  return assets;
}

/** Values batches of this contract as the engine values a fund's, on the same kind of paths. OF_1 is not discounted. */
export function publishedProblem(): (seed: number, batch: Batch) => Totals {
  const generators = [YEARS, YEARS - 1].map((years) => new SobolPaths(1, years, AT_ONCE));
  const logReturns = new Float64Array(YEARS);

  const valuation = (seed: number, batch: Batch, i: number): number => {
    const { starts, purpose, sharedPaths, importanceSampled, firstPath = 0, paths } = batch;
    const startYear = starts.kind === "given" ? 1 : 0;
    const years = YEARS - startYear;
    if (starts.kind === "given") logReturns[0] = logReturn(REAL_WORLD_DRIFT, starts.scenarios[i][0]);
    const stream = { seed, purpose, index: sharedPaths ? 0 : i, importanceSampled };
    let [total, totalWeight] = [0, 0];
    for (let done = 0; done < paths; done += AT_ONCE) {
      const count = Math.min(AT_ONCE, paths - done);
      const weights = importanceSampled ? pathWeights(stream, firstPath + done, count) : undefined;
      const [steps] = generators[startYear].paths(stream, firstPath + done, count);
      for (let path = 0; path < count; path++) {
        for (let t = 0; t < years; t++) logReturns[startYear + t] = logReturn(RISK_FREE, steps[path * years + t]);
        total += (weights?.[path] ?? 1) * leftOver(logReturns);
        totalWeight += weights?.[path] ?? 1;
      }
    }
    return (Math.exp(-RISK_FREE * years) * total) / totalWeight;
  };

  return (seed, batch) => {
    const ownFunds = Array.from({ length: valuationsIn(batch) }, (_, i) => valuation(seed, batch, i));
    const none = ownFunds.map(() => 0);
    return { ownFunds, bestEstimate: none, tax: none, guaranteed: none, bookGap: 0 };
  };
}
