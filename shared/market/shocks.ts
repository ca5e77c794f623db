// Interest-rate shocks of Delegated Regulation (EU) 2015/35, articles 166 and 167. Rates are for 1, 2, 3… years.

import { logDiscountFactors } from "./curve.ts";
import { decayIntegral } from "./mean-reversion.ts";
import { type ForwardWeight, lastLiquidForward, smoothingPointRates } from "./smoothing-point.ts";

export type RateShock = "up" | "down";

/** The relative shocks in force since 2016, for 1 to 20 years. */
export const RELATIVE_SHOCKS: Record<RateShock, readonly number[]> = {
  up: [70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26].map((x) => x / 100),
  down: [75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29].map((x) => x / 100),
};
const LONG_RELATIVE = { maturity: 90, shock: 0.2 };
const LONG_ABSOLUTE = { maturity: 60, shock: 0 };
const LEAST_RISE = 0.01;

/** The table's entry. Past its end, linear to the long maturity and then flat. */
function shockAt(table: readonly number[], maturity: number, long: typeof LONG_RELATIVE): number {
  if (maturity <= table.length) return table[maturity - 1];
  const last = table[table.length - 1];
  const progress = Math.min((maturity - table.length) / (long.maturity - table.length), 1);
  return last + (long.shock - last) * progress;
}

/** To 5 decimals like EIOPA's rates, a decimal half going away from zero whatever its binary noise. */
function toFiveDecimals(rate: number): number {
  return (Math.sign(rate) * Math.round(Number((Math.abs(rate) * 1e5).toFixed(6)))) / 1e5 + 0;
}

/**
 * up = r + max(1%, s·|r|) and down = r − s·r⁺, on the `basic` rates. The volatility adjustment is not shocked: what it
 * adds in `adjusted` is added back afterwards. A curve given to 5 decimals keeps 5, as in EIOPA's shock sheets.
 */
export function shockRates(
  basic: readonly number[],
  direction: RateShock,
  adjusted = basic,
  relative = RELATIVE_SHOCKS[direction],
): number[] {
  const published = [...basic, ...adjusted].every((rate) => Math.abs(toFiveDecimals(rate) - rate) < 1e-12);
  const round = published ? toFiveDecimals : (rate: number) => rate;
  return basic.map((rate, i) => {
    const share = shockAt(relative, i + 1, LONG_RELATIVE);
    const move = direction === "up" ? Math.max(LEAST_RISE, share * Math.abs(rate)) : -share * Math.max(rate, 0);
    return round(round(rate + move) + (adjusted[i] - rate));
  });
}

/** Where a curve stops being liquid, and how fast its forward rates then tend to the ultimate one. */
export interface LongEnd {
  readonly fsp: number;
  readonly alpha: number;
  readonly ufr?: number;
  /** The liquid maturity before the first smoothing point. */
  readonly previous: number;
  /** `offCurve` is the market's zero rate less the curve's, which is extrapolated past the FSP. 0 if absent. */
  readonly weights: readonly (ForwardWeight & { readonly offCurve?: number })[];
}

/** One direction of the shock that applies from 30 January 2027. Sizes are positive. */
export interface ShiftedShock {
  readonly relative: readonly number[];
  readonly absolute: readonly number[];
  readonly ufrShift: number;
  /** Of the downward shock, by maturity. The last entry repeats. */
  readonly floor?: readonly number[];
}

/**
 * r·(1 ± s) ± b at every liquid maturity. Beyond the first smoothing point, ln P moves as the extrapolation does when it
 * is given the shocked liquid rates and the shifted UFR: a curve built that way is thus built again, and any other keeps
 * its own shape. Without a UFR the formula serves at every maturity. The volatility adjustment adds to each forward rate
 * what it adds in `adjusted`. The floor comes last, and never raises a rate.
 */
export function shiftRates(
  basic: readonly number[],
  direction: RateShock,
  adjusted: readonly number[],
  { relative, absolute, ufrShift, floor }: ShiftedShock,
  end: LongEnd,
): number[] {
  const { fsp, alpha, ufr, weights } = end;
  const sign = direction === "up" ? 1 : -1;
  const shifted = (rate: number, i: number) =>
    rate + sign * (rate * shockAt(relative, i + 1, LONG_RELATIVE) + shockAt(absolute, i + 1, LONG_ABSOLUTE));
  let rates = basic.map(shifted);
  if (ufr !== undefined && fsp < basic.length) {
    const extrapolated = (liquid: readonly number[], ufr: number): number[] => {
      const logDiscount = logDiscountFactors({ rates: liquid });
      return smoothingPointRates(logDiscount, { fsp, llfr: lastLiquidForward(logDiscount, end), ufr, alpha });
    };
    const market = [...basic];
    for (const { maturity, offCurve = 0 } of weights) market[maturity - 1] += offCurve;
    const [before, after] = [extrapolated(market, ufr), extrapolated(market.map(shifted), ufr + sign * ufrShift)];
    rates = rates.map((rate, i) =>
      i < fsp || i >= after.length ? rate : ((1 + basic[i]) * (1 + after[i])) / (1 + before[i]) - 1,
    );
  }
  return rates.map((shocked, i) => {
    const rate = shocked + ((1 + shocked) * (adjusted[i] - basic[i])) / (1 + basic[i]);
    return floor ? Math.max(rate, Math.min(floor[Math.min(i, floor.length - 1)], adjusted[i])) : rate;
  });
}

/** Takes off an adjustment added to the liquid zero rates, as until 2027. Beyond them, its part in the forward rate fades at speed α. */
export function withoutAdjustment(
  adjusted: readonly number[],
  va: number,
  { fsp, alpha }: Pick<LongEnd, "fsp" | "alpha">,
): number[] {
  return adjusted.map((rate, i) => {
    if (i < fsp) return rate - va;
    const spread = Math.log1p(adjusted[fsp - 1]) - Math.log1p(adjusted[fsp - 1] - va);
    return Math.expm1(Math.log1p(rate) - (spread * (fsp + decayIntegral(alpha, i + 1 - fsp))) / (i + 1));
  });
}
