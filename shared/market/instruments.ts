import { findRoot } from "../numerics/root.ts";
import { bachelier, black, type Side } from "./black.ts";

export const INSTRUMENT_KINDS = ["payer", "receiver", "cap", "floor", "caplet", "floorlet", "call"] as const;
export type InstrumentKind = (typeof INSTRUMENT_KINDS)[number];

/**
 * An option for a notional of 1. With L(t) the one-year rate fixed at t:
 * - `payer`, `receiver`: at `expiry`, the right to enter an annual swap of `tenor` years at the rate `strike`;
 * - `cap`, `floor`: pays [ω(L(t) − strike)]⁺ at t + 1, for t = expiry … expiry + tenor − 1;
 * - `caplet`, `floorlet`: the same with a tenor of 1;
 * - `call`: pays (S − strike)⁺ at `expiry`, S being the total-return equity index, 1 today. Its tenor is 0.
 */
export interface Instrument {
  readonly kind: InstrumentKind;
  /** In years, whole or not. */
  readonly expiry: number;
  /** In whole years. */
  readonly tenor: number;
  readonly strike: number;
}

/** An instrument and its market price on the valuation curve. */
export interface Target extends Instrument {
  readonly price: number;
}

/** How a volatility is quoted. Plain Black has a shift of 0. */
export type Convention = { readonly model: "normal" } | { readonly model: "black"; readonly shift: number };
export const NORMAL: Convention = { model: "normal" };
const BLACK: Convention = { model: "black", shift: 0 };

/** Rates are compared in normal volatility and equity in Black's. */
function usualConvention({ kind }: Instrument): Convention {
  return kind === "call" ? BLACK : NORMAL;
}

export function sideOf({ kind }: Pick<Instrument, "kind">): Side {
  return kind === "receiver" || kind === "floor" || kind === "floorlet" ? -1 : 1;
}

/** 5y, 18m, 2w or 10.15y */
export function periodName(years: number): string {
  const count = (perYear: number) =>
    Math.abs(years * perYear - Math.round(years * perYear)) < 1e-9 ? Math.round(years * perYear) : 0;
  if (!count(1) && years < 3 && count(12)) return `${count(12)}m`;
  if (years < 1 && count(365)) return count(365 / 7) ? `${count(365 / 7)}w` : `${count(365)}d`;
  return `${Number(years.toFixed(2))}y`;
}

/** "5y × 10y payer at 2.50%" */
export function nameOf({ kind, expiry, tenor, strike }: Instrument): string {
  const at = `at ${(strike * 100).toFixed(kind === "call" ? 0 : 2)}%`;
  if (kind === "payer" || kind === "receiver") return `${periodName(expiry)} × ${tenor}y ${kind} ${at}`;
  if (kind === "cap" || kind === "floor") return `${periodName(expiry)} to ${periodName(expiry + tenor)} ${kind} ${at}`;
  return `${periodName(expiry)} ${kind} ${at}`;
}

/** One European option on a forward, worth annuity × E[ω(F − K)]⁺. A caplet is a swaption with a tenor of 1. */
export interface Optionlet {
  readonly expiry: number;
  readonly tenor: number;
  readonly annuity: number;
  readonly forward: number;
}

/** P(0,t) at any t, from `discount` at t = 0, 1, 2… The forward rate is constant within each year. */
export function discountAt(discount: Float64Array, years: number): number {
  const year = Math.floor(years);
  return year === years ? discount[year] : discount[year] * (discount[year + 1] / discount[year]) ** (years - year);
}

/** A = Σ P(0,T_j) and S = (P(0,expiry) − P(0,end))/A. `discount` holds P(0,t) from t = 0. */
export function forwardSwap(discount: Float64Array, expiry: number, tenor: number): Optionlet {
  if (expiry + tenor > discount.length - 1) throw new RangeError(`The curve ends before year ${expiry + tenor}.`);
  let annuity = 0;
  for (let t = 1; t <= tenor; t++) annuity += discountAt(discount, expiry + t);
  const floatingLeg = discountAt(discount, expiry) - discountAt(discount, expiry + tenor);
  return { expiry, tenor, annuity, forward: floatingLeg / annuity };
}

/** The options that an instrument is the sum of. */
export function optionletsOf({ kind, expiry, tenor }: Omit<Instrument, "strike">, discount: Float64Array): Optionlet[] {
  if (kind === "call") {
    const annuity = discountAt(discount, expiry);
    return [{ expiry, tenor, annuity, forward: 1 / annuity }];
  }
  if (kind === "payer" || kind === "receiver") return [forwardSwap(discount, expiry, tenor)];
  return Array.from({ length: tenor }, (_, i) => forwardSwap(discount, expiry + i, 1));
}

/** The price as a function of the quoted volatility, which for a cap is the same on all its caplets. */
export function priceByVolatility(
  instrument: Instrument,
  discount: Float64Array,
  convention = usualConvention(instrument),
): (volatility: number) => number {
  const optionlets = optionletsOf(instrument, discount);
  const side = sideOf(instrument);
  const [formula, shift] = convention.model === "normal" ? [bachelier, 0] : [black, convention.shift];
  return (volatility) => {
    let price = 0;
    for (const { expiry, annuity, forward } of optionlets)
      price += annuity * formula(forward + shift, instrument.strike + shift, volatility * Math.sqrt(expiry), side);
    return price;
  };
}

/** The volatility that gives `price`, or undefined if none does: under the intrinsic value, or over Black's ceiling. */
export function impliedVolatility(
  instrument: Instrument,
  price: number,
  discount: Float64Array,
  convention = usualConvention(instrument),
): number | undefined {
  const priceAt = priceByVolatility(instrument, discount, convention);
  const intrinsic = priceAt(0);
  if (!(price > intrinsic)) return price >= intrinsic * (1 - 1e-12) ? 0 : undefined;
  let high = convention.model === "normal" ? 0.02 : 0.5;
  while (priceAt(high) < price) {
    high *= 2;
    if (high > 100) return undefined;
  }
  return findRoot((volatility) => priceAt(volatility) - price, 0, high);
}
