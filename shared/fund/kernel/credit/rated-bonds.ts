import { each, type Int, type Lane, type Real, ZERO } from "../../../numerics/lanes.ts";
import type { Market } from "../market.ts";
import { type CreditMarket, type RatedPurchases, riskyPrice } from "./market.ts";
import { clearPools, type RatedBonds } from "./state.ts";
import { addLine, keepLines, migrateLines } from "./total-default.ts";

/**
 * One year of the rated bonds. Returns the cash received, and values what is left.
 *
 * Book values move towards par, then flows, nominals and book values all shrink by the part that defaults and is not
 * recovered. A flow due in m years is worth P(t,t+m)·φ_j(m, π_t) in mode j.
 */
export function ageRatedBonds(bonds: RatedBonds, credit: CreditMarket, market: Market): Lane {
  if (credit.total) migrateLines(bonds, credit, market);
  const modes = credit.modes;
  const pools = bonds.pools;
  const shrink = credit.shrink;
  const price = credit.price;
  const today = market.year * modes;

  let received = ZERO;
  if (market.year <= bonds.lastDate) {
    for (let mode = 0; mode < modes; mode++) received += pools[today + mode].flow * shrink[mode];
  }

  let marketValue = ZERO;
  let bookValue = ZERO;
  for (let term = 1; term <= bonds.lastDate - market.year; term++) {
    const perYear = each(1 / ((term + 1) as Real));
    const row = term * modes;
    for (let mode = 0; mode < modes; mode++) {
      const pool = pools[today + row + mode];
      const left = shrink[mode];
      const nominal = pool.nominal;
      const flow = pool.flow * left;
      const book = (pool.bookValue + (nominal - pool.bookValue) * perYear) * left;
      pool.flow = flow;
      pool.nominal = nominal * left;
      pool.bookValue = book;
      marketValue += flow * price[row + mode];
      bookValue += book;
    }
  }
  bonds.marketValue = marketValue;
  bonds.bookValue = bookValue;
  return received;
}

/** Keeps a share of every bond, then spends each rating's and term's share of `bought`. */
export function tradeRatedBonds(
  bonds: RatedBonds,
  credit: CreditMarket,
  market: Market,
  kept: Lane,
  bought: Lane,
): void {
  const pools = bonds.pools;
  const end = (bonds.lastDate + 1) * credit.modes;
  for (let i = (market.year + 1) * credit.modes; i < end; i++) {
    const pool = pools[i];
    pool.flow *= kept;
    pool.nominal *= kept;
    pool.bookValue *= kept;
  }
  keepLines(bonds, kept);
  bonds.bookValue *= kept;
  for (let i = 0; i < credit.purchases.length; i++) buy(bonds, credit, credit.purchases[i], market.year, bought);
}

/** At the model's price for the stated coupon, which is not par: the difference is amortised like any other. */
function buy(bonds: RatedBonds, credit: CreditMarket, purchases: RatedPurchases, year: Int, bought: Lane): void {
  const longest = purchases.longestTerm;
  const nominals = credit.scratch;
  let annuity = ZERO;
  for (let term = 1; term <= longest; term++) {
    const price = riskyPrice(credit, purchases.rating, term);
    annuity += price;
    if (purchases.share[term] === 0) continue;
    nominals[term] = (bought * each(purchases.share[term])) / (price + each(purchases.coupon[term]) * annuity);
  }

  if (year + longest > bonds.lastDate) {
    clearPools(bonds, bonds.lastDate + 1, year + longest);
    bonds.lastDate = year + longest;
  }
  const modes = credit.modes;
  const weights = credit.weights;
  const pools = bonds.pools;
  const rating = purchases.rating * modes;
  // From the longest term down, since each date takes the coupons of all the bonds that last that long.
  let coupons = ZERO;
  for (let term = longest; term >= 1; term--) {
    const date = (year + term) * modes;
    if (purchases.share[term] === 0) {
      for (let mode = 0; mode < modes; mode++) pools[date + mode].flow += each(weights[rating + mode]) * coupons;
      continue;
    }

    const nominal = nominals[term];
    const cost = bought * each(purchases.share[term]);
    coupons += nominal * each(purchases.coupon[term]);
    const flow = coupons + nominal;
    for (let mode = 0; mode < modes; mode++) {
      const pool = pools[date + mode];
      const weight = each(weights[rating + mode]);
      pool.flow += weight * flow;
      pool.nominal += weight * nominal;
      pool.bookValue += weight * cost;
    }
    bonds.bookValue += cost;
    if (!credit.total) continue;
    const line = addLine(bonds, credit, purchases.rating, year + term, purchases.coupon[term]);
    line.nominal = nominal;
    line.bookValue = cost;
  }
}
