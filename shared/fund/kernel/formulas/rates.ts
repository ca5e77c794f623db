import { each, type Lane, ONE, type Real, ZERO } from "../../../numerics/lanes.ts";
import { excessGrowth, type Market, priceIndex, referenceRate } from "../market.ts";
import { profitSharingReserve, type State } from "../state.ts";
import { carried, choose, copyCarried, type Formulas, hasRule, runRule } from "./formulas.ts";
import * as slot from "./slots.ts";

/** The competitor rate at t = 0: memories are at their initial values, returns are 0, and ref(0) stands for last year. */
export function openFormulas(formulas: Formulas, state: State, market: Market, reference: Lane): Lane {
  const frame = formulas.frame;
  copyCarried(formulas, carried(formulas), formulas.opening);
  // The second reading makes today's zero rates last year's too.
  readYear(formulas, state, market);
  readYear(formulas, state, market);
  frame[slot.EQUITY_RETURN] = ZERO;
  frame[slot.PROPERTY_RETURN] = ZERO;
  frame[slot.INFLATION] = ZERO;
  frame[slot.PRICE_INDEX] = priceIndex(market);
  frame[slot.LAST_COMPETITOR_RATE] = reference;
  return formulas.isRolled ? formulas.rolledCompetitorRate : choose(formulas, slot.COMPETITOR_RATE, reference);
}

/** At the start of year t: moves the memories on, and returns the competitor rate. `reference` is ref(t). */
export function chooseCompetitorRate(formulas: Formulas, state: State, market: Market, reference: Lane): Lane {
  const frame = formulas.frame;
  readYear(formulas, state, market);
  if (formulas.readsReturns) {
    const deposit = ONE / state.oneYearPrice;
    const index = priceIndex(market);
    frame[slot.EQUITY_RETURN] = deposit * excessGrowth(market, market.equity) - ONE;
    frame[slot.PROPERTY_RETURN] = deposit * excessGrowth(market, market.property) - ONE;
    frame[slot.INFLATION] = index / frame[slot.PRICE_INDEX] - ONE;
    frame[slot.PRICE_INDEX] = index;
  }
  frame[slot.LAST_COMPETITOR_RATE] = state.competitorRate;
  if (hasRule(formulas, slot.MEMORIES)) runRule(formulas, slot.MEMORIES);
  return choose(formulas, slot.COMPETITOR_RATE, reference);
}

function readYear(formulas: Formulas, state: State, market: Market): void {
  const frame = formulas.frame;
  frame[slot.YEAR] = each((formulas.yearsBefore + state.year) as Real);
  frame[slot.ELAPSED] = each((state.year - 1) as Real);
  frame[slot.LAST_TARGET_RATE] = state.targetRate;
  frame[slot.RESERVE] = state.reserve;
  frame[slot.PROFIT_SHARING_RESERVE] = profitSharingReserve(state);
  frame[slot.CAPITALISATION_RESERVE] = state.capitalisationReserve;
  const lastRates = slot.RATES + formulas.rateCount + formulas.memoryCount;
  for (let i = 0; i < formulas.rateCount; i++) {
    frame[lastRates + i] = frame[slot.RATES + i];
    frame[slot.RATES + i] = referenceRate(market, formulas.rateColumns[i]);
  }
}
