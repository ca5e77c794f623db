// From a quote to a target: the volatility is kept, and priced on the valuation curve.

import type { Fault } from "../../io/diagnostics.ts";
import type { DecimalMark } from "../../io/numbers.ts";
import { percent } from "../../io/quantity.ts";
import { readFigure, unitOf } from "../../io/tables/cells.ts";
import {
  type Convention,
  discountAt,
  forwardSwap,
  type Instrument,
  type InstrumentKind,
  impliedVolatility,
  NORMAL,
  optionletsOf,
  priceByVolatility,
  type Target,
} from "../../market/instruments.ts";
import type { Quote } from "./quote.ts";
import type { QuoteKeys } from "./schema.ts";

/** The reason why a quote is left out. */
type LeftOut = string;

const KINDS: Record<QuoteKeys["instrument"], readonly [InstrumentKind, InstrumentKind]> = {
  swaption: ["payer", "receiver"],
  cap: ["cap", "floor"],
  caplet: ["caplet", "floorlet"],
  call: ["call", "call"],
};
/** The volatilities that a market can show. Outside, the unit or the convention is wrong. */
const POSSIBLE = { normal: [0.0002, 0.05], black: [0.015, 3] } as const;
/** Near a rate of 0, a Black volatility can be several hundred percent: the normal volatility that it implies is judged instead. */
const HIGHEST_BLACK_OF_RATES = 20;
/** Standard deviations from the money beyond which a price tells nothing. */
const FARTHEST = 5;

const rounded = (rate: number) => percent(Number(rate.toPrecision(4)));

/** The whole number of years that `years` stands for. A volatility changes little in 18 days, but a price does. */
export function wholeYears(years: number, { convention }: QuoteKeys): number | undefined {
  const nearest = Math.round(years);
  return nearest >= 1 && Math.abs(years - nearest) <= (convention === "price" ? 0.011 : 0.05) ? nearest : undefined;
}

function termsOf(quote: Quote, keys: QuoteKeys, curveYears: number): { expiry: number; tenor: number } | LeftOut {
  const { instrument } = keys;
  const years = wholeYears(quote.expiry, keys) ?? quote.expiry;
  const tenor = wholeYears(quote.tenor ?? 1, keys);
  if (instrument === "swaption" && !tenor) return "the tenor is not a whole number of years";
  if (instrument === "caplet" && keys.convention === "price" && tenor !== 1) return "the rate is not a one-year one";
  if (instrument === "cap" && years <= 1) return "a cap of a year or less has no annual caplet";
  if (instrument === "cap" && keys.convention === "price" && !Number.isInteger(years))
    return "the price is of a cap that cannot be annual";
  // A cap's years are counted back from its maturity. The first period, whole or not, is already fixed.
  const caplets = Math.ceil(years) - 1;
  const terms =
    instrument === "cap"
      ? { expiry: years - caplets, tenor: caplets }
      : { expiry: years, tenor: { swaption: tenor ?? 1, caplet: 1, call: 0 }[instrument] };
  return terms.expiry + terms.tenor > curveYears ? "the option ends after the curve" : terms;
}

function quotedValue(quote: Quote, keys: QuoteKeys, mark: DecimalMark | undefined): number | Fault {
  const { text } = quote;
  const { convention, unit, instrument } = keys;
  const [least, usual] = convention === "price" ? [0, 2] : POSSIBLE[convention === "normal" ? "normal" : "black"];
  const most = convention.endsWith("black") && instrument !== "call" ? HIGHEST_BLACK_OF_RATES : usual;
  const value = readFigure(text, unit ?? "decimal", usual, mark);
  if (typeof value !== "number") return value;
  const what = convention === "price" ? "price" : `${convention.replace("black", "Black")} volatility`;
  if (!unit && !unitOf(text))
    return { message: `The ${what} ${text} has no unit.`, remedy: "Set unit to bp, percent or decimal in quotes." };
  const base = quote.spreadOver === undefined ? 0 : readFigure(quote.spreadOver, unit ?? "decimal", usual, mark);
  if (typeof base !== "number") return base;
  const total = value + base;
  if (total >= least && total <= most) return total;
  return {
    message: `${text} means a ${what} of ${percent(total)}, outside the possible ${percent(least)} to ${percent(most)}.`,
    remedy:
      "Check it, and the unit and convention in quotes. To leave it out, choose the others with expiries, tenors or strikes.",
  };
}

/** A rate keeps its distance from the money, and an index its ratio to the forward. */
function strikeOf({ strike }: Quote, forward: number, isCall: boolean, variance: number): number {
  if (strike === "delta-neutral") return forward * Math.exp(variance / 2);
  if ("offset" in strike) return forward + strike.offset;
  if (strike.forward === undefined) return strike.level;
  return isCall ? (forward * strike.level) / strike.forward : forward + (strike.level - strike.forward);
}

function shiftFault(option: Instrument, discount: Float64Array, shift: number): Fault | undefined {
  const forward = Math.min(...optionletsOf(option, discount).map((optionlet) => optionlet.forward));
  const [what, lowest] = forward <= option.strike ? ["forward", forward] : ["strike", option.strike];
  if (lowest + shift > 0) return undefined;
  return {
    message: `The ${what} is ${rounded(lowest)} on the valuation curve, which a Black volatility with a shift of ${percent(shift)} cannot price.`,
    remedy: `Give normal volatilities, or shifted-black ones with a shift over ${rounded(-lowest)}.`,
  };
}

export function targetOf(
  quote: Quote,
  keys: QuoteKeys,
  discount: Float64Array,
  mark: DecimalMark | undefined,
): Target | LeftOut | Fault {
  const terms = quote.unusable ?? termsOf(quote, keys, discount.length - 1);
  if (typeof terms === "string") return terms;
  const value = quotedValue(quote, keys, mark);
  if (typeof value !== "number") return value;

  const { expiry, tenor } = terms;
  const [isCall, isPrice] = [keys.instrument === "call", keys.convention === "price"];
  const forward = isCall ? 1 / discountAt(discount, expiry) : forwardSwap(discount, expiry, tenor).forward;
  const strike = strikeOf(quote, forward, isCall, value * value * expiry);
  if (isPrice && keys.instrument === "swaption" && !quote.side && strike !== forward)
    return { message: "Away from the money, a price needs its side.", remedy: "Add a column type: payer or receiver." };
  // Both sides have one volatility, and the one out of the money is simulated more precisely.
  const side = quote.side ?? (isPrice || strike >= forward ? 1 : -1);
  const option = { kind: KINDS[keys.instrument][side === 1 ? 0 : 1], expiry, tenor, strike };

  const shift = keys.shift ?? 0;
  const convention: Convention = keys.convention === "normal" ? NORMAL : { model: "black", shift };
  const tooSmall = !isPrice && convention.model === "black" && shiftFault(option, discount, shift);
  if (tooSmall) return tooSmall;
  // By parity, a put gives the call.
  const parity = isCall && side === -1 ? 1 - strike * discountAt(discount, expiry) : 0;
  const price = isPrice ? value + parity : priceByVolatility(option, discount, convention)(value);
  const volatility = impliedVolatility(option, price, discount);
  const [least, most] = POSSIBLE[isCall ? "black" : "normal"];
  if (isPrice && !(volatility && volatility >= least && volatility <= most)) {
    const [low, high] = [least, most].map((bound) => rounded(priceByVolatility(option, discount)(bound) - parity));
    const message = `A price of ${rounded(value)} of the notional is outside the possible ${low} to ${high} on the valuation curve.`;
    return { message, remedy: "Check it, its side and the unit in quotes." };
  }
  if (!isPrice && !isCall && convention.model === "black" && volatility && volatility > most * (1 + 1e-9)) {
    const message = `A Black volatility of ${rounded(value)} is a normal one of ${Math.round(1e4 * volatility)} bp on the valuation curve, over the possible ${1e4 * most} bp.`;
    return {
      message,
      remedy: "Check it, and the unit and convention in quotes. To leave it out, set expiries or tenors.",
    };
  }
  const inReach = optionletsOf(option, discount).some((optionlet) => {
    const distance = Math.abs(isCall ? Math.log(strike / forward) : strike - optionlet.forward);
    return volatility && distance <= FARTHEST * volatility * Math.sqrt(optionlet.expiry);
  });
  return inReach ? { ...option, price } : `the strike is over ${FARTHEST} standard deviations from the money`;
}
