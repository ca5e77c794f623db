import {
  type InflationCurves,
  nameOfYearOnYear,
  normalVolatility,
  type YearOnYearOption,
  type YearOnYearTarget,
} from "../../market/inflation/year-on-year.ts";
import { mean } from "../../numerics/statistics.ts";
import type { QuoteFit } from "./quote-fit.ts";

export interface FittedYearOnYear extends YearOnYearTarget {
  /** The closed form at the fitted parameters. `price` is the market's. */
  readonly model_price: number;
  /** Normal, and the same for all the years of a cap. */
  readonly market_volatility: number;
  readonly model_volatility: number;
}

export interface InflationFit extends Omit<QuoteFit, "instruments"> {
  readonly instruments: readonly FittedYearOnYear[];
}

/** What history gave the inflation market model. */
export interface InflationHistory {
  /** Changes from one date to the next, and the first and last dates. */
  readonly observations: number;
  readonly from: string;
  readonly to: string;
  /** The index over its trend, from January to December. */
  readonly seasonality: readonly number[];
  /** Root mean square of model less historical correlation, over the pairs of forward indices. */
  readonly rms_error: number;
  readonly flags: readonly string[];
}

/** How the inflation model's parameters were obtained. */
export interface InflationRecord {
  readonly quotes?: InflationFit;
  readonly history?: InflationHistory;
}

/** A fit is poor if its RMS error exceeds this share of the mean market volatility. */
const POOR_FIT = 0.1;

/** Each quote's fit, and the flag of a poor one. */
export function describeInflationFit(
  targets: readonly YearOnYearTarget[],
  curves: InflationCurves,
  price: (option: YearOnYearOption) => number,
): Omit<InflationFit, "date" | "left_out"> {
  const instruments = targets.map((target) => ({
    ...target,
    model_price: price(target),
    market_volatility: normalVolatility(target, curves, target.price),
    model_volatility: normalVolatility(target, curves, price(target)),
  }));
  const miss = (option: FittedYearOnYear) => (option.model_volatility - option.market_volatility) ** 2;
  const rms_error = Math.sqrt(mean(instruments.map(miss)));
  const share = rms_error / mean(instruments.map((option) => option.market_volatility));
  if (share <= POOR_FIT) return { instruments, rms_error, flags: [] };
  const worst = nameOfYearOnYear(instruments.reduce((a, b) => (miss(b) > miss(a) ? b : a)));
  const poor = `The fit is poor: its RMS error is ${(100 * share).toFixed(0)}% of the mean volatility, and the worst quote is the ${worst}.`;
  return { instruments, rms_error, flags: [poor] };
}
