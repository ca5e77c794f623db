import { type Int, type Lane, type Lanes, newLanes, newTable, ONE, type Table, ZERO } from "../../numerics/lanes.ts";
import { RatedBonds, restoreRatedBonds } from "./credit/state.ts";
import { Linkers, restoreLinkers } from "./linkers/state.ts";

/** Years for which profit may wait in the profit-sharing reserve (PPB). */
export const VINTAGES: Int = 8;

export class ModelPoint {
  reserve: Lane = ZERO;
  policies: Lane = ZERO;
  creditedRate: Lane = ZERO;
  guaranteedRate: Lane = ZERO;
  loading: Lane = ZERO;
  /** Where its first year stands in `Rules.survival` and `Rules.structuralLapse`. */
  age: Int = 0;
  seniority: Int = 0;
}

/** Equity or property, at weighted average cost. */
export class Holding {
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;
}

/** All the bonds of one remaining term. Pooling them is exact: prices are linear and sales are pro rata. */
export class BondPool {
  nominal: Lane = ZERO;
  /** The yearly amount. */
  coupon: Lane = ZERO;
  bookValue: Lane = ZERO;
}

/** All that one year hands to the next. */
export class State {
  /** Years projected so far. */
  year: Int = 0;

  cash: Lane = ZERO;
  /** By remaining term, from 1 to `longestTerm`. */
  bonds: Table<BondPool>;
  longestTerm: Int;
  linkers: Linkers = new Linkers(0);
  rated: RatedBonds = new RatedBonds(0, 0, 0);
  equity: Holding = new Holding();
  property: Holding = new Holding();
  capsBookValue: Lane = ZERO;

  points: Table<ModelPoint>;
  pointCount: Int;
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
  /** So does the add-on to lapses, which follows smoothed inflation up to I(t). */
  lapseAddOn: Lane = ZERO;
  smoothedInflation: Lane = ZERO;
  priceIndex: Lane = ONE;

  /** D(t), and the flows so far, each deflated to the valuation date. */
  deflator: Lane = ONE;
  ownFunds: Lane = ZERO;
  bestEstimate: Lane = ZERO;
  tax: Lane = ZERO;
  /** The worst breach so far of the accounting identities. */
  bookGap: Lane = ZERO;

  constructor(longestTerm: Int, pointCount: Int) {
    this.longestTerm = longestTerm;
    this.bonds = newTable<BondPool>(longestTerm + 1);
    this.pointCount = pointCount;
    this.points = newTable<ModelPoint>(pointCount);
    for (let term = 1; term <= longestTerm; term++) this.bonds[term] = new BondPool();
    for (let i = 0; i < pointCount; i++) this.points[i] = new ModelPoint();
  }
}

export function profitSharingReserve(state: State): Lane {
  return state.profitSharingDue[VINTAGES - 1];
}

/** Sets `state` back to `start`, so that another path can run from there. */
export function restore(state: State, start: State): void {
  state.year = start.year;
  state.cash = start.cash;
  state.longestTerm = start.longestTerm;
  for (let term = 1; term <= start.longestTerm; term++) {
    const pool = state.bonds[term];
    const original = start.bonds[term];
    pool.nominal = original.nominal;
    pool.coupon = original.coupon;
    pool.bookValue = original.bookValue;
  }
  restoreLinkers(state.linkers, start.linkers);
  restoreRatedBonds(state.rated, start.rated);
  state.equity.marketValue = start.equity.marketValue;
  state.equity.bookValue = start.equity.bookValue;
  state.property.marketValue = start.property.marketValue;
  state.property.bookValue = start.property.bookValue;
  state.capsBookValue = start.capsBookValue;

  for (let i = 0; i < start.pointCount; i++) {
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
  state.lapseAddOn = start.lapseAddOn;
  state.smoothedInflation = start.smoothedInflation;
  state.priceIndex = start.priceIndex;
  state.deflator = start.deflator;
  state.ownFunds = start.ownFunds;
  state.bestEstimate = start.bestEstimate;
  state.tax = start.tax;
  state.bookGap = start.bookGap;
}
