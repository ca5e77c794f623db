// The inflation tests of `validate`.

import type { StochasticInflation } from "../../market/inflation/parameters.ts";
import { inflationCurves } from "../../market/inflation/real-curve.ts";
import {
  type InflationCurves,
  moneyStrike,
  nameOfYearOnYear,
  normalVolatility,
  quotedPrice,
  type YearOnYearTarget,
} from "../../market/inflation/year-on-year.ts";
import { inflationDescriptor, yearOnYearPricer } from "../inflation-models.ts";
import type { Economy } from "../parameters.ts";
import type { Trial } from "../trials.ts";
import { ratioToTarget, testedTerms } from "../validation/martingales.ts";
import { type Quoted, volatilityProbe } from "../validation/option-prices.ts";
import { meanProbe, type Probe } from "../validation/probe.ts";
import { deflatedYearOnYear } from "./simulated-options.ts";

const OPTION_YEARS = [1, 2, 5, 10, 20, 30];

/** What the trials are tested against, besides the study's curve and models. */
interface Benchmarks {
  readonly quotes: readonly YearOnYearTarget[];
  readonly imported: boolean;
}

/** E[D(t)·I(t)·P_r(t,t+k)] = P_r(0,t+k), for k = 0 and for some bonds. */
function martingales({ discount, forwardIndex }: InflationCurves, horizon: number, terms: readonly number[]): Probe[] {
  const years = Array.from({ length: horizon }, (_, i) => i + 1);
  const indexed = (name: string, t: number, k: number) => {
    const today = discount[t + k] * forwardIndex[t + k];
    const value = ({ deflator, inflation, realPrices }: Trial) =>
      deflator[t] * (inflation as Float64Array)[t] * (realPrices?.[t][k] ?? 1);
    return ratioToTarget(name, t + k, (trial) => value(trial) / today);
  };
  const bonds = testedTerms(terms).flatMap((k) =>
    [0, ...years].filter((t) => t + k < discount.length).map((t) => indexed(`${k}-year real bond in year ${t}`, t, k)),
  );
  return [
    meanProbe(
      "inflation",
      years.map((t) => indexed(`year ${t}`, t, 0)),
    ),
    meanProbe("real_bonds", bonds),
  ];
}

/** A caplet at the money and a floorlet one point under it, at the prices of the study's model. */
function standardOptions({ curve, models }: Economy, inflation: StochasticInflation, horizon: number) {
  const curves = inflationCurves(curve, inflation.swaps);
  const price = yearOnYearPricer(curve, models.rates, inflation);
  return OPTION_YEARS.filter((year) => year <= horizon).flatMap((maturity) =>
    (["caplet", "floorlet"] as const).map((kind, points): YearOnYearTarget => {
      const option = { kind, maturity, strike: moneyStrike({ kind, maturity }, curves) - points / 100 };
      return { ...option, price: price(option) };
    }),
  );
}

/** None unless the study's inflation is stochastic and the trials have a price index. */
export function inflationProbes(economy: Economy, first: Trial, { quotes, imported }: Benchmarks): Probe[] {
  const { inflation } = economy.models;
  if (!inflation || inflation.model === "constant" || !first.inflation) return [];
  const horizon = first.deflator.length - 1;
  const curves = inflationCurves(economy.curve, inflation.swaps);
  const quoted = (option: YearOnYearTarget): Quoted => {
    const volatilityOf = (price: number) => normalVolatility(option, curves, price);
    const atTheMoney = { ...option, strike: moneyStrike(option, curves) };
    return {
      name: nameOfYearOnYear(option),
      target: option.price,
      of: (trial) => deflatedYearOnYear(option, trial),
      family: "inflation",
      volatilityOf,
      atTheMoney: quotedPrice(atTheMoney, curves, volatilityOf(option.price)),
    };
  };
  const standard = standardOptions(economy, inflation, horizon).map(quoted);
  const market = quotes.filter(({ maturity }) => maturity <= horizon).map(quoted);
  // A share of the price at the money, since a floorlet may pay too rarely to have a standard error.
  const closedForms = standard.map((option) => ({
    ...option,
    allowance: inflationDescriptor(inflation).allowance * option.atTheMoney + 1e-12,
  }));
  return [
    ...martingales(
      curves,
      horizon,
      Array.from(first.realPrices?.[horizon].subarray(1) ?? [], (_, i) => i + 1),
    ),
    meanProbe("inflation_model_prices", imported ? [] : closedForms),
    volatilityProbe("inflation_market_prices", imported && market.length === 0 ? standard : market),
  ];
}
