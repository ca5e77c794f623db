import { clamp, type Lane, ONE, ZERO } from "../../numerics/lanes.ts";
import { competitorSpread, readCredit } from "./credit/market.ts";
import { type Market, moveTo, priceIndex, referenceRate } from "./market.ts";
import type { LapseRamp, Rules } from "./rules.ts";
import type { State } from "./state.ts";

/** Reads the market at the end of the state's year. Returns ref(t), which policyholders compare with their own rate. */
export function observe(state: State, rules: Rules, market: Market): Lane {
  moveTo(market, state.year);
  const credit = rules.credit;
  if (!credit) return referenceRate(market, rules.competitorColumn);
  readCredit(credit, market);
  return referenceRate(market, rules.competitorColumn) + competitorSpread(credit, market);
}

/** Stores the rates and prices at t that act on the year from t to t + 1. */
export function fixRates(state: State, rules: Rules, market: Market, competitorRate: Lane): void {
  state.oneYearPrice = market.price[1];
  state.competitorRate = competitorRate;
  state.unitLinkedBondPrice = market.price[rules.unitLinkedTerm];
  if (rules.inflationLapse.length > 0) followInflation(state, rules, market);
}

/** smoothed ← smoothing·smoothed + (1 − smoothing)·(I(t)/I(t−1) − 1), and the lapses that it adds. */
function followInflation(state: State, rules: Rules, market: Market): void {
  const index = priceIndex(market);
  const smoothing = rules.inflationSmoothing;
  if (state.year > 0)
    state.smoothedInflation =
      smoothing * state.smoothedInflation + (ONE - smoothing) * (index / state.priceIndex - ONE);
  state.priceIndex = index;

  let addOn = rules.inflationLapseBase;
  for (let i = 0; i < rules.inflationLapse.length; i++) addOn += ramp(rules.inflationLapse[i], state.smoothedInflation);
  state.lapseAddOn = addOn;
}

export function ramp(law: LapseRamp, level: Lane): Lane {
  return law.rate * clamp((level - law.from) * law.perGap, ZERO, ONE);
}
