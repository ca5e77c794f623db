import { each, type Int, type Lane, type Lanes, max, newLanes, ONE, type Real, ZERO } from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";
import { type Market, priceIndex, readCurve } from "../market.ts";
import { parFloor } from "./par-floor.ts";
import type { Linkers } from "./state.ts";

/** The real curve at the end of one year, and what the fund buys on it. */
export class LinkerMarket {
  realPrices: Panel;
  indexDeviations: Panel;
  /** P_r(t,t+m) and Σ_{k≤m} P_r(t,t+k), by term m up to the longest that this fund needs. */
  longestTerm: Int;
  price: Lanes;
  annuity: Lanes;
  /** The linkers' share of each year's bond purchases, and their term: 0 if none is bought. */
  newShare: Lane = ZERO;
  newTerm: Int = 0;

  constructor(realPrices: Panel, indexDeviations: Panel, longestTerm: Int) {
    this.realPrices = realPrices;
    this.indexDeviations = indexDeviations;
    this.longestTerm = longestTerm;
    this.price = newLanes(longestTerm + 1);
    this.annuity = newLanes(longestTerm + 1);
  }
}

function deviationOf(real: LinkerMarket, year: Int, term: Int): Real {
  return real.indexDeviations.common[real.indexDeviations.rowStart[year] + term - 1];
}

/**
 * One year of the linkers, with IR their index ratio. Returns the cash received, and values what is left.
 *
 *     coupon = C·IR        principal = N·max(IR, 1)        book value = principal + premium
 *     market value = IR·(N·P_r(t,t+m) + C·Σ_{k≤m}P_r(t,t+k)) + N·par floor
 */
export function ageLinkers(linkers: Linkers, real: LinkerMarket, market: Market): Lane {
  readCurve(market, real.realPrices, real.longestTerm, real.price, real.annuity);
  const index = priceIndex(market);
  let received = ZERO;
  let marketValue = ZERO;
  let bookValue = ZERO;
  for (let i = 0; i < linkers.count; i++) {
    const line = linkers.lines[i];
    const term = line.maturity - market.year;
    if (term < 0) continue;
    const indexRatio = line.perIndex * index;
    const principal = line.nominal * max(indexRatio, ONE);
    received += line.coupon * indexRatio;
    if (term === 0) {
      received += principal;
      continue;
    }

    line.premium *= each((term as Real) / ((term + 1) as Real));
    bookValue += principal + line.premium;
    const indexed = indexRatio * real.price[term];
    const floor = parFloor(market.price[term], indexed, deviationOf(real, market.year, term));
    marketValue += line.nominal * (indexed + floor) + line.coupon * indexRatio * real.annuity[term];
  }
  linkers.marketValue = marketValue;
  linkers.bookValue = bookValue;
  return received;
}

/** Keeps a share of every line, then spends the linkers' share of `bought` on a new one, at the real par coupon. */
export function tradeLinkers(linkers: Linkers, real: LinkerMarket, market: Market, kept: Lane, bought: Lane): void {
  for (let i = 0; i < linkers.count; i++) {
    const line = linkers.lines[i];
    if (line.maturity <= market.year) continue;
    line.nominal *= kept;
    line.coupon *= kept;
    line.premium *= kept;
  }
  const amount = bought * real.newShare;
  linkers.bookValue = linkers.bookValue * kept + amount;

  const term = real.newTerm;
  if (term === 0) return;
  const line = linkers.lines[linkers.count++];
  // Coupons and principal are worth par, and the floor comes on top.
  line.nominal = amount / (ONE + parFloor(market.price[term], real.price[term], deviationOf(real, market.year, term)));
  line.coupon = (line.nominal * (ONE - real.price[term])) / real.annuity[term];
  line.perIndex = ONE / priceIndex(market);
  line.premium = amount - line.nominal;
  line.maturity = market.year + term;
}
