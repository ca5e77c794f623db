import { findRoot } from "../../numerics/root.ts";
import { bachelier, black } from "../black.ts";
import { sideOf } from "../instruments.ts";

export const YEAR_ON_YEAR_KINDS = ["cap", "floor", "caplet", "floorlet"] as const;

/**
 * A caplet or floorlet pays [ω(I(t)/I(t−1) − 1 − strike)]⁺ at t = `maturity`, for a notional of 1. A cap or floor pays
 * that at t = 1 … `maturity`.
 */
export interface YearOnYearOption {
  readonly kind: (typeof YEAR_ON_YEAR_KINDS)[number];
  readonly maturity: number;
  readonly strike: number;
}

/** An option and its price on the valuation curve. */
export interface YearOnYearTarget extends YearOnYearOption {
  readonly price: number;
}

/** Under the t-forward measure I(t)/I(t−1) is lognormal, with this mean and this standard deviation of its log. */
export interface YearLaw {
  readonly mean: number;
  readonly deviation: number;
}

/** P(0,t) and X(0,t), from t = 0. */
export interface InflationCurves {
  readonly discount: Float64Array;
  readonly forwardIndex: Float64Array;
}

/** A normal volatility of yearly inflation, or Black's of I(t)/I(t−1). */
export type YearOnYearConvention = "normal" | "black";

export function firstPayment({ kind, maturity }: Omit<YearOnYearOption, "strike">): number {
  return kind === "cap" || kind === "floor" ? 1 : maturity;
}

/** "10y inflation cap at 2.00%" */
export function nameOfYearOnYear({ kind, maturity, strike }: YearOnYearOption): string {
  return `${maturity}y inflation ${kind} at ${(100 * strike).toFixed(2)}%`;
}

/** Σ P(0,t)·value(t) over the years in which the option pays. */
function discounted(option: Omit<YearOnYearOption, "strike">, discount: Float64Array, value: (year: number) => number) {
  let sum = 0;
  for (let year = firstPayment(option); year <= option.maturity; year++) sum += discount[year] * value(year);
  return sum;
}

/** `laws` runs over years, from 1. */
export function yearOnYearPrice(option: YearOnYearOption, discount: Float64Array, laws: readonly YearLaw[]): number {
  const side = sideOf(option);
  return discounted(option, discount, (t) => black(laws[t - 1].mean, 1 + option.strike, laws[t - 1].deviation, side));
}

/** The strike at which cap and floor are quoted at one price. */
export function moneyStrike(option: Omit<YearOnYearOption, "strike">, { discount, forwardIndex }: InflationCurves) {
  const inflation = discounted(option, discount, (t) => forwardIndex[t] / forwardIndex[t - 1] - 1);
  return inflation / discounted(option, discount, () => 1);
}

/** The price that a quoted volatility stands for. Year t has the deviation volatility·√t about X(0,t)/X(0,t−1). */
export function quotedPrice(
  option: YearOnYearOption,
  { discount, forwardIndex }: InflationCurves,
  volatility: number,
  convention: YearOnYearConvention = "normal",
): number {
  const [formula, side] = [convention === "normal" ? bachelier : black, sideOf(option)];
  return discounted(option, discount, (t) =>
    formula(forwardIndex[t] / forwardIndex[t - 1], 1 + option.strike, volatility * Math.sqrt(t), side),
  );
}

/** The normal volatility that gives `price`: 0 at or under the intrinsic value. */
export function normalVolatility(option: YearOnYearOption, curves: InflationCurves, price: number): number {
  const gap = (volatility: number) => quotedPrice(option, curves, volatility) - price;
  if (gap(0) >= 0) return 0;
  let high = 0.02;
  while (gap(high) < 0) high *= 2;
  return findRoot(gap, 0, high);
}
