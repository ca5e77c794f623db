import { inverseNormal } from "../../numerics/normal.ts";
import { findRoot } from "../../numerics/root.ts";
import { mean, sum, variance } from "../../numerics/statistics.ts";
import type { Estimate } from "./record.ts";

/** One value for each calendar year that has one. */
export type Yearly = ReadonlyMap<number, number>;
export type Estimated = Omit<Estimate, "key">;

/** `change` from each year-end to the next, by the year that it covers. Undefined leaves that year out. */
export function yearlyChanges(
  yearEnds: Yearly,
  change: (opening: number, closing: number, year: number) => number | undefined,
): Yearly {
  const changes = new Map<number, number>();
  for (const [year, closing] of yearEnds) {
    const opening = yearEnds.get(year - 1);
    const value = opening === undefined ? undefined : change(opening, closing, year);
    if (value !== undefined) changes.set(year, value);
  }
  return changes;
}

function spanOf(years: readonly number[]) {
  return { observations: years.length, from: `${Math.min(...years) - 1}-12-31`, to: `${Math.max(...years)}-12-31` };
}

/** P(χ² ≤ x), by the series of the incomplete gamma function. */
function chiSquareCdf(x: number, freedom: number): number {
  const [shape, half] = [freedom / 2, x / 2];
  let logGamma = freedom % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let k = shape; k > 0; k--) logGamma += Math.log(k);
  let series = 0;
  for (let k = 1, term = 1; term > 1e-17 * series; k++) {
    series += term;
    term *= half / (shape + k);
  }
  return series * Math.exp(shape * Math.log(half) - half - logGamma);
}

/** The standard deviation of yearly log returns. Its interval is s·√((n − 1)/χ²), for independent normal returns. */
export function estimateVolatility(logReturns: Yearly): Estimated {
  const value = Math.sqrt(variance([...logReturns.values()]));
  const freedom = logReturns.size - 1;
  const quantile = (p: number) => findRoot((x) => chiSquareCdf(x, freedom) - p, 0, 2 * freedom + 20);
  const [low, high] = [0.975, 0.025].map((p) => value * Math.sqrt(freedom / quantile(p)));
  return { value, low, high, ...spanOf([...logReturns.keys()]) };
}

/** Pearson's correlation over the years that both have, with Fisher's interval. NaN if either never moves. */
export function estimateCorrelation(first: Yearly, second: Yearly): Estimated {
  const years = [...first.keys()].filter((year) => second.has(year));
  const [x, y] = [first, second].map((series) => {
    const values = years.map((year) => series.get(year) as number);
    const [centre, deviation] = [mean(values), Math.sqrt(variance(values))];
    return values.map((value) => (value - centre) / deviation);
  });
  const value = Math.min(Math.max(sum(x.map((_, i) => x[i] * y[i])) / (years.length - 1), -1), 1);
  const reach = inverseNormal(0.975) / Math.sqrt(years.length - 3);
  const [low, high] = [-reach, reach].map((gap) => Math.tanh(Math.atanh(value) + gap));
  return { value, low, high, ...spanOf(years) };
}
