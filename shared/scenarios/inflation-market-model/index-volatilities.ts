import { black } from "../../market/black.ts";
import {
  type InflationCurves,
  moneyStrike,
  normalVolatility,
  quotedPrice,
  type YearLaw,
  type YearOnYearTarget,
  yearOnYearPrice,
} from "../../market/inflation/year-on-year.ts";
import { sideOf } from "../../market/instruments.ts";
import { findRoot } from "../../numerics/root.ts";
import { SplineSurface } from "../../numerics/spline-surface.ts";
import type { LmmParameters } from "../lmm/parameters.ts";
import { type IndexCorrelations, indexCorrelation, marketModelLaw } from "./pricer.ts";

/** The most that ln(I(t)/I(t−1)) may deviate. */
const WIDEST = 1;
/** The bootstrap ends when no forward moves by more than this, or fails after so many passes. */
const SETTLED = 1e-13;
const MOST_PASSES = 300;

/** A quote that the model cannot reprice, given the shorter ones. */
export interface Conflict {
  readonly option: YearOnYearTarget;
  /** The price that it reaches. */
  readonly nearest: number;
}

/** At each maturity, the quote nearest the money. */
function nearestTheMoney(targets: readonly YearOnYearTarget[], curves: InflationCurves): YearOnYearTarget[] {
  const distance = (target: YearOnYearTarget) => Math.abs(target.strike - moneyStrike(target, curves));
  return targets
    .toSorted((a, b) => a.maturity - b.maturity || distance(a) - distance(b))
    .filter((target, i, all) => target.maturity !== all[i - 1]?.maturity);
}

/** One option for each year: its quote, or the next quote cut short, at a volatility splined about these forwards. */
function yearlyTargets(quotes: readonly YearOnYearTarget[], discount: Float64Array, means: readonly number[]) {
  const forwardIndex = new Float64Array(means.length + 1).fill(1);
  for (const [i, mean] of means.entries()) forwardIndex[i + 1] = forwardIndex[i] * mean;
  const curves = { discount, forwardIndex };
  const volatilities = quotes.map((quote) => normalVolatility(quote, curves, quote.price));
  const maturities = quotes.map(({ maturity }) => [maturity]);
  const spline = quotes.length > 1 ? new SplineSurface(maturities, volatilities) : undefined;
  return quotes.flatMap((quote, i) => {
    const after = quotes[i - 1]?.maturity ?? 0;
    const between = Array.from({ length: quote.maturity - after - 1 }, (_, k): YearOnYearTarget => {
      const option = { ...quote, maturity: after + k + 1 };
      const volatility = i > 0 && spline ? Math.max(spline.at([option.maturity]), 0) : volatilities[0];
      return { ...option, price: quotedPrice(option, curves, volatility) };
    });
    return [...between, quote];
  });
}

/**
 * s_1, s_2… in turn, with the forwards held at `means`. Each year's option gives V, and with p = (i − 1)/i:
 *
 *     s_i = ρ·s_{i−1}·p + √(V²/i − s_{i−1}²·p·(1 − ρ²p))
 *
 * Where no real root gives the price, the nearest stands in and the year is listed as `missed`.
 */
function strip(options: readonly YearOnYearTarget[], discount: Float64Array, means: readonly number[], rho: number) {
  const [volatilities, missed]: number[][] = [[], []];
  const laws: YearLaw[] = [];
  for (const [before, option] of options.entries()) {
    const [year, mean, earlier] = [before + 1, means[before], volatilities.at(-1) ?? 0];
    const p = before / year;
    const least = Math.min(earlier * Math.sqrt(before * (1 - rho * rho * p)), WIDEST);
    const own = (deviation: number) => discount[year] * black(mean, 1 + option.strike, deviation, sideOf(option));
    // What the earlier years leave of the price.
    const left = option.price - yearOnYearPrice(option, discount, [...laws, { mean, deviation: 0 }]) + own(0);
    const gap = (deviation: number) => own(deviation) - left;
    const bound = gap(least) > 0 ? least : gap(WIDEST) < 0 ? WIDEST : undefined;
    const deviation = bound ?? findRoot(gap, least, WIDEST);
    if (bound !== undefined) missed.push(year);
    volatilities.push(rho * earlier * p + Math.sqrt(Math.max(deviation ** 2 - least ** 2, 0) / year));
    laws.push({ mean, deviation });
  }
  return { volatilities, missed };
}

/**
 * The volatilities that reprice the quote nearest the money at each maturity. The forwards' convexity depends on them,
 * so the two are found in turn until they agree. Solving for both year by year instead would amplify every error.
 */
export function bootstrapIndexVolatilities(
  targets: readonly YearOnYearTarget[],
  curves: InflationCurves,
  rates: LmmParameters,
  correlations: IndexCorrelations,
): { volatilities: number[]; flags: string[] } | Conflict {
  const { discount } = curves;
  const quotes = nearestTheMoney(targets, curves);
  const years = quotes[quotes.length - 1].maturity;
  const lawsOf = Array.from({ length: years }, (_, i) => marketModelLaw(rates, correlations, curves, i + 1));
  let laws = lawsOf.map((lawAt) => lawAt(0, 0));
  for (let pass = 1; ; pass++) {
    const means = laws.map(({ mean }) => mean);
    const options = yearlyTargets(quotes, discount, means);
    const { volatilities, missed } = strip(options, discount, means, indexCorrelation(correlations, 1));
    laws = lawsOf.map((lawAt, i) => lawAt(volatilities[i - 1] ?? 0, volatilities[i]));
    if (pass < MOST_PASSES && laws.some(({ mean }, i) => Math.abs(mean - means[i]) > SETTLED)) continue;

    const priced = quotes.map((option) => ({ option, nearest: yearOnYearPrice(option, discount, laws) }));
    const conflict = priced.find(({ option, nearest }) => !(Math.abs(nearest - option.price) < 1e-10));
    const flag = `Between the quotes, the model cannot follow the spline at ${missed.join(", ")} years, and keeps as near as it can.`;
    return conflict ?? { volatilities, flags: missed.length > 0 ? [flag] : [] };
  }
}
