import { inverseNormal } from "../../numerics/normal.ts";
import { findRoot } from "../../numerics/root.ts";
import { mean, sum, variance } from "../../numerics/statistics.ts";
import { chiSquareTail } from "../../numerics/whole-freedom.ts";
import { dayOf, type Observation } from "../estimation/steps.ts";
import type { ParameterEstimate } from "./record.ts";

/** One value for each calendar year that has one. */
export type Yearly = ReadonlyMap<number, number>;
export type Estimated = Omit<ParameterEstimate, "key">;

/** An observation within this many days of 31 December stands for it. */
const NEAR_YEAR_END = 10;

/** The value at each year-end. Of two days equally near, the earlier wins. */
export function yearEndsOf(observations: readonly Observation[]): Yearly {
  const nearest = new Map<number, { gap: number; value: number }>();
  for (const { date, value } of observations) {
    const year = Number(date.slice(0, 4)) - (date.slice(5) < "07" ? 1 : 0);
    const gap = Math.abs(dayOf(date) - dayOf(`${year}-12-31`));
    if (gap <= NEAR_YEAR_END && gap < (nearest.get(year)?.gap ?? Infinity)) nearest.set(year, { gap, value });
  }
  return new Map([...nearest].map(([year, { value }]) => [year, value]));
}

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

/** The standard deviation of yearly log returns. Its interval is s·√((n − 1)/χ²), for independent normal returns. */
export function estimateVolatility(logReturns: Yearly): Estimated {
  const value = Math.sqrt(variance([...logReturns.values()]));
  const freedom = logReturns.size - 1;
  const quantile = (p: number) => findRoot((x) => 1 - chiSquareTail(x, freedom) - p, 0, 2 * freedom + 20);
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
