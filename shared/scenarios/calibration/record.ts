import type { CreditRecord } from "../credit/record.ts";
import type { Span } from "../estimation/fits.ts";
import type { InflationRecord } from "./inflation-record.ts";
import type { QuoteFit } from "./quote-fit.ts";

export type { FittedInstrument, LeftOut, QuoteFit } from "./quote-fit.ts";

/** A parameter estimated from history, with its 95% confidence interval. */
export interface ParameterEstimate {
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
  readonly estimates?: readonly ParameterEstimate[];
  readonly real_world_fits?: readonly UsedFit[];
}
