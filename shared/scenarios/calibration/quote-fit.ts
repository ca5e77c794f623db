import type { Target } from "../../market/instruments.ts";

export interface FittedInstrument extends Target {
  /** The closed form at the fitted parameters. `price` is the market's. */
  readonly model_price: number;
  /** Normal for rates, Black for equity. */
  readonly market_volatility: number;
  readonly model_volatility: number;
}

/** Quotes of the file that took no part in the fit. */
export interface LeftOut {
  readonly reason: string;
  readonly count: number;
}

/** One model's fit to option quotes. */
export interface QuoteFit {
  /** The quotes' own date, YYYY-MM-DD. */
  readonly date: string;
  readonly instruments: readonly FittedInstrument[];
  readonly left_out: readonly LeftOut[];
  /** Root mean square of model less market volatility, as a decimal. */
  readonly rms_error: number;
  /** A poor fit, a parameter at its bound…: each is also a warning of the study. */
  readonly flags: readonly string[];
}
