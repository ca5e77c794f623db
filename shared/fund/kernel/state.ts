import { type Int, type Lane, type Lanes, newLanes, newTable, ONE, type Table, ZERO } from "../../numerics/lanes.ts";
import type { Contract } from "./contracts/state.ts";
import { RatedBonds } from "./credit/state.ts";
import { Holding } from "./holding.ts";
import { Linkers } from "./linkers/state.ts";
import { OtherHoldings } from "./other-assets/state.ts";
import type { Pool } from "./pool.ts";

/** The PPB is released within eight years, or within fifteen in a retirement fund. */
const MOST_VINTAGES: Int = 15;

export class ModelPoint {
  reserve: Lane = ZERO;
  policies: Lane = ZERO;
  creditedRate: Lane = ZERO;
  guaranteedRate: Lane = ZERO;
  loading: Lane = ZERO;
  /** The reserve with no profit sharing, and its yearly growth after the levy. */
  guaranteedReserve: Lane = ZERO;
  guaranteedGrowth: Lane = ZERO;
  contract: Contract | null = null;
  pool: Pool | null = null;
  /** Where the model point's first year stands in `Rules.survival` and `Rules.structuralLapse`. */
  mortality: Int = 0;
  seniority: Int = 0;
}

/** All the bonds of one remaining term. Pooling them is exact: prices are linear and sales are pro rata. */
class BondPool {
  nominal: Lane = ZERO;
  /** The coupons of a year, as an amount. */
  coupon: Lane = ZERO;
  bookValue: Lane = ZERO;
}

/** All that one year hands to the next. */
export class State {
  /** Years projected so far. */
  year: Int = 0;

  cash: Lane = ZERO;
  /** Risk-free bonds, by remaining term from 1 to `longestTerm`. */
  bonds: Table<BondPool>;
  longestTerm: Int;
  linkers: Linkers = new Linkers(0);
  rated: RatedBonds = new RatedBonds(0, 0, 0);
  equity: Holding = new Holding();
  property: Holding = new Holding();
  /** Under first in, first out: the equity's lots, oldest first, as they were last traded. */
  lots: Table<Holding> = newTable<Holding>(0);
  lotCount: Int = 0;
  /** The provision for lasting impairment (PDD), on equity and property. */
  impairment: Lane = ZERO;
  /** That of every derivative: caps, floors, swaps and puts. */
  capsBookValue: Lane = ZERO;
  others: OtherHoldings = new OtherHoldings(0, 0, 0);

  points: Table<ModelPoint>;
  pointCount: Int;
  /** ΣV: the euro reserves at the end of the last year projected, after crediting. */
  reserve: Lane = ZERO;
  /** The PPB, cumulated from its oldest vintage: entry j must be released within j + 1 years. The last is all of it. */
  profitSharingDue: Lanes = newLanes(MOST_VINTAGES);
  vintages: Int = 8;
  capitalisationReserve: Lane = ZERO;
  unitLinkedReserve: Lane = ZERO;
  /** The liquidity-risk provision (PRE). */
  liquidityProvision: Lane = ZERO;
  /** The provision for a shortfall of yield (PAF). */
  yieldProvision: Lane = ZERO;
  /** A negative profit-sharing balance, to be set against later surplus. */
  carriedBalance: Lane = ZERO;
  taxLosses: Lane = ZERO;
  targetRate: Lane = ZERO;

  /** The one-year price P(t,t+1) and the competitors' rate ref(t), which act on the year to come. */
  oneYearPrice: Lane = ONE;
  competitorRate: Lane = ZERO;
  /** Next year's extra lapse rate, from inflation smoothed up to I(t). */
  lapseAddOn: Lane = ZERO;
  smoothedInflation: Lane = ZERO;
  priceIndex: Lane = ONE;
  /** The price of the bond that backs unit-linked reserves for the year to come. */
  unitLinkedBondPrice: Lane = ONE;

  /** D(t), and the flows so far, each deflated to the valuation date. */
  deflator: Lane = ONE;
  ownFunds: Lane = ZERO;
  bestEstimate: Lane = ZERO;
  tax: Lane = ZERO;
  /** The part of the best estimate that owes nothing to profit sharing. */
  guaranteed: Lane = ZERO;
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
  return state.profitSharingDue[state.vintages - 1];
}
