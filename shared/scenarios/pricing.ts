import { forwardCalls } from "./equity-pricer.ts";
import { discountAt, type Instrument, optionletsOf, sideOf } from "../market/instruments.ts";
import type {
  BlackScholesParameters,
  G2Parameters,
  HestonParameters,
  HullWhiteParameters,
  ShortRateParameters,
} from "./model-parameters.ts";
import type { RatePricer } from "../market/rate-pricer.ts";
import { CirPricer } from "./cir/pricer.ts";
import { GaussianPricer } from "./gaussian/pricer.ts";
import type { LmmParameters } from "./lmm/parameters.ts";
import { LmmPricer } from "./lmm/pricer.ts";
import { asHullWhite, isSquareRoot } from "./short-rate/dynamics.ts";

/** The part of an economy's models that option prices depend on. */
export interface PricingModels {
  readonly rates: HullWhiteParameters | G2Parameters | LmmParameters | ShortRateParameters;
  readonly equity?: BlackScholesParameters | HestonParameters;
  readonly dependence?: { readonly correlations: Readonly<Partial<Record<string, number>>> };
}

function ratePricer(rates: PricingModels["rates"], discount: Float64Array): RatePricer {
  if (rates.model === "lmm") return new LmmPricer(rates, discount);
  if (rates.model === "g2++" || rates.model === "hull-white") return new GaussianPricer(rates, discount);
  return isSquareRoot(rates) ? new CirPricer(rates, discount) : new GaussianPricer(asHullWhite(rates), discount);
}

/** Prices instruments in closed form. `discount` holds P(0,t) from t = 0. The market model's swaptions, and calls under it or CIR, are approximate. */
export function pricerOf(models: PricingModels, discount: Float64Array): (instrument: Instrument) => number {
  const { equity, dependence } = models;
  const rates = ratePricer(models.rates, discount);
  const correlation = dependence?.correlations["rates/equity"] ?? dependence?.correlations["equity/rates"] ?? 0;
  const calls = new Map<number, (strike: number) => number>();
  return (instrument) => {
    const { kind, expiry, strike } = instrument;
    if (kind === "call") {
      if (!equity) throw new RangeError("A call cannot be priced without an equity model.");
      const call = calls.get(expiry) ?? forwardCalls(equity, rates, correlation, expiry);
      calls.set(expiry, call);
      return call(strike * discountAt(discount, expiry));
    }
    let price = 0;
    for (const optionlet of optionletsOf(instrument, discount))
      price += rates.price(optionlet, strike, sideOf(instrument));
    return price;
  };
}
