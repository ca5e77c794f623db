import type { Instrument } from "../market/instruments.ts";
import { rateOptionPricer } from "../market/rate-pricer.ts";
import type { Backdrop } from "./descriptor.ts";
import { callPricer } from "./equity-pricer.ts";
import { type EquityParameters, equityDescriptor, type RateParameters, rateDescriptor } from "./models.ts";

/** The part of an economy's models that option prices depend on. */
export interface PricingModels {
  readonly rates: RateParameters;
  readonly equity?: EquityParameters;
  readonly dependence?: { readonly correlations: Readonly<Partial<Record<string, number>>> };
}

export function backdropOf({ rates, dependence }: PricingModels, discount: Float64Array): Backdrop {
  const correlation = dependence?.correlations["rates/equity"] ?? dependence?.correlations["equity/rates"] ?? 0;
  return { rates: rateDescriptor(rates).pricer(rates, discount), correlation };
}

/** Prices instruments in closed form. `discount` holds P(0,t) from t = 0. */
export function pricerOf(models: PricingModels, discount: Float64Array): (instrument: Instrument) => number {
  const { equity } = models;
  const backdrop = backdropOf(models, discount);
  const rateOption = rateOptionPricer(backdrop.rates, discount);
  const call = callPricer((expiry) => {
    if (!equity) throw new RangeError("A call cannot be priced without an equity model.");
    return equityDescriptor(equity).calls(equity, backdrop, expiry);
  }, discount);
  return (instrument) => (instrument.kind === "call" ? call(instrument) : rateOption(instrument));
}
