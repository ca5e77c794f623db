import type { Curve } from "../../market/curve.ts";
import {
  type Instrument,
  impliedVolatility,
  nameOf,
  priceByVolatility,
  type Target,
} from "../../market/instruments.ts";
import type { Values } from "../../numerics/parameter-search.ts";
import type { QuoteFit } from "./quote-fit.ts";

/** A fit is poor if its RMS error exceeds this share of the mean market volatility. */
const POOR_FIT = 0.1;

/** A model's fitted parameters, and how well they price its quotes. */
export interface Calibrated<Model> {
  readonly model: Model;
  readonly fit: Omit<QuoteFit, "date" | "left_out">;
}

/** What a model's calibration is given once its quotes are read. */
export interface Fitting {
  readonly targets: readonly Target[];
  readonly curve: Curve;
  /** The numbers that the study states beside the quotes. */
  readonly stated: Values;
  /** Reports a fault in one of the model's keys. */
  refuse(key: string, message: string, remedy: string): null;
  /** The market, if it has enough quotes for those of the parameters that are not `held`. Null once that is refused. */
  market(parameters: readonly { name: string }[], held: Values): QuotedMarket | null;
}

/** Whether some option is quoted at several strikes. */
export function hasSmile(targets: readonly Target[]): boolean {
  const sameTerms = (a: Target, b: Target) => a.expiry === b.expiry && a.tenor === b.tenor;
  return targets.some(
    (target, i) => i > 0 && sameTerms(target, targets[i - 1]) && target.strike !== targets[i - 1].strike,
  );
}

/** The volatility of a price near the market's, by the secant method on the logarithms of volatility and time value. */
function volatilityNear(target: Target, market: number, discount: Float64Array): (price: number) => number {
  const priceAt = priceByVolatility(target, discount);
  const intrinsic = priceAt(0);
  const logValue = (x: number) => Math.log(priceAt(Math.exp(x)) - intrinsic);
  const start = Math.log(market);
  const atStart = logValue(start);
  const elasticity = (logValue(start + 1e-4) - atStart) / 1e-4;
  return (price) => {
    if (price <= intrinsic) return 0;
    const goal = Math.log(price - intrinsic);
    let [x, y, slope] = [start, atStart, elasticity];
    for (let step = 0; step < 12 && Number.isFinite(y); step++) {
      const move = (goal - y) / slope;
      if (Math.abs(move) < 1e-10) return Math.exp(x + move);
      const bounded = Math.min(Math.max(move, -0.5), 2);
      const next = logValue(x + bounded);
      [x, y, slope] = [x + bounded, next, (next - y) / bounded];
    }
    return Number.isNaN(price) ? price : (impliedVolatility(target, price, discount) ?? Number.NaN);
  };
}

/** The quotes that a model is fitted to. Errors are in normal volatility for rates and in Black's for equity. */
export class QuotedMarket {
  readonly targets: readonly Target[];
  readonly discount: Float64Array;
  readonly volatilities: Float64Array;
  readonly meanVolatility: number;
  private readonly implied: readonly ((price: number) => number)[];

  constructor(targets: readonly Target[], discount: Float64Array) {
    this.targets = targets;
    this.discount = discount;
    this.volatilities = Float64Array.from(targets, (target) => {
      const volatility = impliedVolatility(target, target.price, discount);
      if (!volatility) throw new RangeError(`No volatility gives the price of the ${nameOf(target)}.`);
      return volatility;
    });
    this.meanVolatility = this.volatilities.reduce((sum, volatility) => sum + volatility) / targets.length;
    this.implied = targets.map((target, i) => volatilityNear(target, this.volatilities[i], discount));
  }

  /** Model less market volatility, for each quote. */
  errors(price: (instrument: Instrument) => number): Float64Array {
    return this.volatilities.map((market, i) => this.implied[i](price(this.targets[i])) - market);
  }

  /** Each quote's fit, and the `flags` of the search after that of a poor fit. */
  describe(price: (instrument: Instrument) => number, flags: readonly string[]): Calibrated<unknown>["fit"] {
    const instruments = this.targets.map((target, i) => {
      const value = price(target);
      const volatilities = { market_volatility: this.volatilities[i], model_volatility: this.implied[i](value) };
      return { ...target, model_price: value, ...volatilities };
    });
    const errors = instruments.map((row) => Math.abs(row.model_volatility - row.market_volatility));
    const rms = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
    const worst = errors.reduce((at, error, i) => (error > errors[at] ? i : at), 0);
    const share = rms / this.meanVolatility;
    const poor = `The fit is poor: its RMS error is ${(100 * share).toFixed(0)}% of the mean volatility, and the worst quote is the ${nameOf(this.targets[worst])}.`;
    return { instruments, rms_error: rms, flags: share > POOR_FIT ? [poor, ...flags] : flags };
  }
}
