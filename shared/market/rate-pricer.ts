import type { Side } from "./black.ts";
import { type Instrument, type Optionlet, optionletsOf, sideOf } from "./instruments.ts";

/** How ln of the deposit rolled to a maturity responds to one year's rate shocks. */
export interface DepositRisk {
  readonly variance: number;
  /** With the standardised shock of the one-year rate, to which other risk factors are correlated. */
  readonly covariance: number;
}

/** A rate model's closed forms, at given parameters and on a given curve. */
export interface RatePricer {
  price(optionlet: Optionlet, strike: number, side: Side): number;
  /** `year` is whole. A `maturity` that is not ends with a deposit for the part of a year. */
  depositRisk(year: number, maturity: number): DepositRisk;
}

/** Prices a cap, a floor or a swaption as the sum of its optionlets. `discount` holds P(0,t) from t = 0. */
export function rateOptionPricer(rates: RatePricer, discount: Float64Array): (instrument: Instrument) => number {
  return (instrument) => {
    let price = 0;
    for (const optionlet of optionletsOf(instrument, discount))
      price += rates.price(optionlet, instrument.strike, sideOf(instrument));
    return price;
  };
}
