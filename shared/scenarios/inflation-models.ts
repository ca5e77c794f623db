import { type Curve, discountFactors } from "../market/curve.ts";
import type { InflationSwap, StochasticInflation } from "../market/inflation/parameters.ts";
import { forwardIndices } from "../market/inflation/real-curve.ts";
import { type InflationCurves, type YearOnYearOption, yearOnYearPrice } from "../market/inflation/year-on-year.ts";
import { marketModelLaws } from "./inflation-market-model/pricer.ts";
import { jarrowYildirimLaws, yearCovariance } from "./jarrow-yildirim/pricer.ts";
import type { PricingModels } from "./pricing.ts";

type Rates = PricingModels["rates"];

/** The model of nominal rates on which each inflation model is built. */
export const NOMINAL_MODEL = { "jarrow-yildirim": "hull-white", "market-model": "lmm" } as const;

/** `rates`, if it is the model that `inflation` needs. A checked study has no other. */
export function nominalFor<Name extends StochasticInflation["model"]>(inflation: { model: Name }, rates: Rates) {
  const needed = NOMINAL_MODEL[inflation.model];
  if (rates.model !== needed) throw new RangeError(`Inflation by ${inflation.model} needs ${needed} rates.`);
  return rates as Extract<Rates, { model: (typeof NOMINAL_MODEL)[Name] }>;
}

export function inflationCurves(curve: Curve, swaps: readonly InflationSwap[]): InflationCurves {
  return { discount: discountFactors(curve), forwardIndex: forwardIndices(swaps, curve.rates.length) };
}

/**
 * The correlation of a year's surprise in the price index with that in the one-year rate. It is the entry
 * `rates/inflation` of the correlation matrix, which a study therefore cannot state.
 */
export function indexRateCorrelation(rates: Rates, inflation: StochasticInflation): number {
  if (inflation.model === "market-model") {
    const { a, b, d } = nominalFor(inflation, rates);
    return a || b || d ? inflation.rho_nominal_index : 0;
  }
  const [[rate, , both], , [, , index]] = yearCovariance(nominalFor(inflation, rates), inflation);
  return rate > 0 && index > 1e-12 * rate ? both / Math.sqrt(rate * index) : 0;
}

/** Prices year-on-year options in closed form: exactly under Jarrow-Yildirim. */
export function yearOnYearPricer(
  curve: Curve,
  rates: Rates,
  inflation: StochasticInflation,
): (option: YearOnYearOption) => number {
  const curves = inflationCurves(curve, inflation.swaps);
  const laws =
    inflation.model === "market-model"
      ? marketModelLaws(nominalFor(inflation, rates), inflation, curves)
      : jarrowYildirimLaws(nominalFor(inflation, rates), inflation, curves.forwardIndex);
  return (option) => yearOnYearPrice(option, curves.discount, laws);
}
