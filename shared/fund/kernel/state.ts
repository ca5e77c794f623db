import { type Int, type Lane, type Lanes, newLanes, ONE, type Real, ZERO } from "../../numerics/lanes.ts";

/** Years for which profit may wait in the profit-sharing reserve (PPB). */
export const VINTAGES: Int = 8;

export class ModelPoint {
  reserve: Lane = ZERO;
  policies: Lane = ZERO;
  creditedRate: Lane = ZERO;
  guaranteedRate: Real = 0;
  loading: Real = 0;
  /** Where its first year stands in `Rules.survival` and `Rules.structuralLapse`. */
  age: Int = 0;
  seniority: Int = 0;
}

/** Equity or property, at weighted average cost. */
export class Holding {
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;
}

/** Bonds pooled by remaining term, which is exact: prices are linear and sales are pro rata. */
export class Bonds {
  /** No bond has a longer term. */
  longest: Int;
  nominal: Lanes;
  /** The yearly amount. */
  coupon: Lanes;
  bookValue: Lanes;

  constructor(longestTerm: Int) {
    this.longest = longestTerm;
    this.nominal = newLanes(longestTerm + 1);
    this.coupon = newLanes(longestTerm + 1);
    this.bookValue = newLanes(longestTerm + 1);
  }
}

/** All that one year hands to the next. */
export class State {
  /** Years projected so far. */
  year: Int = 0;

  cash: Lane = ZERO;
  bonds: Bonds;
  equity: Holding = new Holding();
  property: Holding = new Holding();
  capsBookValue: Lane = ZERO;

  points: ModelPoint[] = [];
  /** ΣV */
  reserve: Lane = ZERO;
  /** The PPB, cumulated from its oldest vintage: entry j must be released within j + 1 years. The last is all of it. */
  profitSharingDue: Lanes = newLanes(VINTAGES);
  capitalisationReserve: Lane = ZERO;
  taxLosses: Lane = ZERO;
  targetRate: Lane = ZERO;

  /** P(t,t+1) and ref(t), which act on the year to come. */
  oneYearPrice: Lane = ONE;
  competitorRate: Lane = ZERO;

  /** D(t), and the flows so far, each deflated to the valuation date. */
  deflator: Lane = ONE;
  ownFunds: Lane = ZERO;
  bestEstimate: Lane = ZERO;
  tax: Lane = ZERO;
  /** The worst breach so far of the accounting identities. */
  bookGap: Lane = ZERO;

  constructor(longestTerm: Int) {
    this.bonds = new Bonds(longestTerm);
  }
}

export function profitSharingReserve(state: State): Lane {
  return state.profitSharingDue[VINTAGES - 1];
}

/** Sets `state` back to `start`, so that another path can run from there. */
export function restore(state: State, start: State): void {
  state.year = start.year;
  state.cash = start.cash;
  state.bonds.longest = start.bonds.longest;
  for (let term = 1; term <= start.bonds.longest; term++) {
    state.bonds.nominal[term] = start.bonds.nominal[term];
    state.bonds.coupon[term] = start.bonds.coupon[term];
    state.bonds.bookValue[term] = start.bonds.bookValue[term];
  }
  state.equity.marketValue = start.equity.marketValue;
  state.equity.bookValue = start.equity.bookValue;
  state.property.marketValue = start.property.marketValue;
  state.property.bookValue = start.property.bookValue;
  state.capsBookValue = start.capsBookValue;

  for (let i = 0; i < start.points.length; i++) {
    const point = state.points[i];
    const original = start.points[i];
    point.reserve = original.reserve;
    point.policies = original.policies;
    point.creditedRate = original.creditedRate;
  }
  state.reserve = start.reserve;
  for (let j = 0; j < VINTAGES; j++) state.profitSharingDue[j] = start.profitSharingDue[j];
  state.capitalisationReserve = start.capitalisationReserve;
  state.taxLosses = start.taxLosses;
  state.targetRate = start.targetRate;

  state.oneYearPrice = start.oneYearPrice;
  state.competitorRate = start.competitorRate;
  state.deflator = start.deflator;
  state.ownFunds = start.ownFunds;
  state.bestEstimate = start.bestEstimate;
  state.tax = start.tax;
  state.bookGap = start.bookGap;
}
