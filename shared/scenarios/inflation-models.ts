// The stochastic models of inflation, each on its model of nominal rates.

import type { Curve } from "../market/curve.ts";
import type { StochasticInflation } from "../market/inflation/parameters.ts";
import { inflationCurves } from "../market/inflation/real-curve.ts";
import { type YearOnYearOption, yearOnYearPrice } from "../market/inflation/year-on-year.ts";
import type { InflationDescriptor } from "./descriptor.ts";
import type { InflationModel, RateModel } from "./factor-model.ts";
import { constantInflation } from "./inflation/constant.ts";
import { inflationMarketModel } from "./inflation-market-model/descriptor.ts";
import { jarrowYildirim } from "./jarrow-yildirim/descriptor.ts";
import { descriptorIn, type RateParameters } from "./models.ts";
import { type Economy, type InflationParameters, rateDrift } from "./parameters.ts";

export const INFLATION_MODELS = [jarrowYildirim, inflationMarketModel] as const;

type Name = StochasticInflation["model"];
type NominalOf<Model> = Parameters<Extract<(typeof INFLATION_MODELS)[number], { name: Model }>["yearLaws"]>[1];

export const inflationDescriptor = ({ model }: { model: Name }) =>
  descriptorIn<InflationDescriptor<StochasticInflation, object>>(INFLATION_MODELS, model);

/** What `inflation` needs of `rates`, if it can be built on them. A checked study has no other. */
export function nominalFor<Model extends Name>(inflation: { model: Model }, rates: RateParameters) {
  const { nominal, nominalOf } = inflationDescriptor(inflation);
  if (!nominal.includes(rates.model))
    throw new RangeError(`Inflation by ${inflation.model} needs ${nominal.join(" or ")} rates.`);
  return (nominalOf?.(rates as never) ?? rates) as NominalOf<Model>;
}

/** The economy's model of inflation, if it has one, on its model of rates. */
export function inflationModel({ curve, models, real_world }: Economy, rates: RateModel): InflationModel | undefined {
  const { inflation } = models;
  if (!inflation) return undefined;
  if (inflation.model === "constant") return constantInflation(inflation.rate, curve, rates.restepped ?? false);
  const nominal = { parameters: nominalFor(inflation, models.rates), paths: rates };
  const drifts = { rates: rateDrift(real_world), inflation: real_world.inflation?.drift ?? 0 };
  return inflationDescriptor(inflation).paths(inflation, nominal, curve, drifts);
}

/** The entry `rates/inflation` of the correlation matrix. It follows from the model, so a study cannot state it. */
export function indexRateCorrelation(rates: RateParameters, inflation: StochasticInflation): number {
  return inflationDescriptor(inflation).rateCorrelation(inflation, nominalFor(inflation, rates));
}

/** Prices year-on-year options in closed form. */
export function yearOnYearPricer(curve: Curve, rates: RateParameters, inflation: StochasticInflation) {
  const curves = inflationCurves(curve, inflation.swaps);
  const laws = inflationDescriptor(inflation).yearLaws(inflation, nominalFor(inflation, rates), curves);
  return (option: YearOnYearOption): number => yearOnYearPrice(option, curves.discount, laws);
}

/** The same real curve with no volatility, for Hull-White rates that have none: I(t) = X(0,t). */
export function alongForwards(inflation: InflationParameters): InflationParameters {
  if (inflation.model === "constant") return inflation;
  return {
    model: jarrowYildirim.name,
    swaps: inflation.swaps,
    real_mean_reversion: 0,
    real_volatility: 0,
    index_volatility: 0,
    rho_nominal_real: 0,
    rho_nominal_index: 0,
    rho_real_index: 0,
  };
}
