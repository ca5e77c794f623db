import { each, type Int, type Lane, type Lanes, newLanes, ONE, ZERO } from "../../numerics/lanes.ts";
import type { Panel } from "../../scenarios/panel-loop.ts";

export function read(panel: Panel, group: Int, year: Int, column: Int): Lane {
  const cell = panel.rowStart[year] + column;
  return each(panel.common[cell]) * panel.paths[group * panel.size + cell];
}

/** The market at the end of one year, on one group of paths. It knows no model. */
export class Market {
  prices: Panel;
  yields: Panel;
  equity: Panel;
  property: Panel;
  inflation: Panel;

  group: Int = 0;
  year: Int = 0;
  /** Up to this year all paths are alike. */
  commonYears: Int = 0;
  /** P(t,t+m) and Σ_{k≤m} P(t,t+k), by term m up to the longest that this fund needs. */
  longestTerm: Int;
  price: Lanes;
  annuity: Lanes;

  constructor(prices: Panel, yields: Panel, equity: Panel, property: Panel, inflation: Panel, longestTerm: Int) {
    this.prices = prices;
    this.yields = yields;
    this.equity = equity;
    this.property = property;
    this.inflation = inflation;
    this.longestTerm = longestTerm;
    this.price = newLanes(longestTerm + 1);
    this.annuity = newLanes(longestTerm + 1);
    this.price[0] = ONE;
  }
}

export function moveTo(market: Market, year: Int): void {
  market.year = year;
  readCurve(market, market.prices, market.longestTerm, market.price, market.annuity);
}

/** Copies this year's zero-coupon prices from a panel, with their running sum. Other funds may need longer terms. */
export function readCurve(market: Market, panel: Panel, longestTerm: Int, price: Lanes, annuity: Lanes): void {
  const year = market.year;
  const common = panel.common;
  const paths = panel.paths;
  const row = panel.rowStart[year];
  const pathRow = market.group * panel.size + row;
  const columns = panel.rowStart[year + 1] - row;
  const terms = columns < longestTerm ? columns : longestTerm;

  let sum = ZERO;
  for (let column = 0; column < terms; column++) {
    const zeroCoupon = each(common[row + column]) * paths[pathRow + column];
    sum += zeroCoupon;
    price[column + 1] = zeroCoupon;
    annuity[column + 1] = sum;
  }
}

/** R(t,k), annually compounded, for the reference term in that column. */
export function referenceRate(market: Market, column: Int): Lane {
  return read(market.yields, market.group, market.year, column) - ONE;
}

/** The year's total return on equity or property, as a multiple of the return on a deposit. */
export function excessGrowth(market: Market, index: Panel): Lane {
  return read(index, market.group, market.year, 0);
}

/** I(t) */
export function priceIndex(market: Market): Lane {
  return read(market.inflation, market.group, market.year, 0);
}
