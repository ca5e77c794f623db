import type { Target } from "../../market/instruments.ts";
import type { CreditRecord } from "../credit/record.ts";
import type { Span } from "../estimation/fits.ts";
import type { InflationRecord } from "./inflation-record.ts";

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

/** A parameter estimated from history, with its 95% confidence interval. */
export interface Estimate {
  /** The study's key: `models.property.volatility`. */
  readonly key: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  readonly observations: number;
  /** The first and last dates used. */
  readonly from: string;
  readonly to: string;
}

/** A block of `real_world` that was fitted to the study's history. */
export interface UsedFit {
  /** `real_world.equity` */
  readonly key: string;
  /** The block of `history`, and the value of its `use`. */
  readonly history: string;
  readonly fit: string;
  /** Absent for a fit to bond prices or to annual moments. */
  readonly span?: Span;
  readonly flags: readonly string[];
}

/** How a curve was extrapolated. */
export interface Extrapolated {
  readonly method: "smith-wilson" | "smoothing-point";
  readonly ufr: number;
  readonly alpha: number;
  /** `smoothing-point`: the last liquid forward rate, continuously compounded, before `extrapolation.va`. */
  readonly llfr?: number;
  /** The rest lets the 2027 rate shocks extrapolate again. A published curve does not say its liquid maturities. */
  readonly fsp?: number;
  readonly liquid_maturities?: readonly number[];
  /** `off_curve` is the market's zero rate less the curve's, which is extrapolated past the first smoothing point. */
  readonly weights?: readonly { readonly maturity: number; readonly weight: number; readonly off_curve: number }[];
}

/** How a snapshot's parameters were obtained. A study that states them all has no such record. */
export interface CalibrationRecord {
  readonly curve?: Extrapolated;
  readonly rates?: QuoteFit;
  readonly equity?: QuoteFit;
  readonly inflation?: InflationRecord;
  readonly credit?: CreditRecord;
  readonly estimates?: readonly Estimate[];
  readonly real_world_fits?: readonly UsedFit[];
}
