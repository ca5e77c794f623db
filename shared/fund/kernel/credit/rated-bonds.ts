import { each, type Int, type Lane, type Real, slice, ZERO } from "../../../numerics/lanes.ts";
import type { Market } from "../market.ts";
import { type CreditMarket, pricesOf, weightsOf } from "./market.ts";
import { dot, multiply, scale } from "./modes.ts";
import { addToPool, openPool, POOL, poolAt, type RatedBonds } from "./state.ts";
import { addLine, keepLines, migrateLines } from "./total-default.ts";

/**
 * One year of the rated bonds. Returns the cash received, and values what is left.
 *
 * In each mode, nominals, coupons and book values shrink by the part that defaults and is not recovered. The bonds of
 * that mode are then riskless ones, priced at P(t,t+m)·φ_j(m, π_t).
 */
export function ageRatedBonds(bonds: RatedBonds, credit: CreditMarket, market: Market): Lane {
  if (credit.total) migrateLines(bonds, credit, market);
  const width = credit.width;
  const shrink = credit.shrink;

  const held = bonds.held;
  const ending = openPool(bonds, market.year);
  let received = ZERO;
  let bookValue = ZERO;
  for (let mode = 0; mode <= credit.ratings; mode++) {
    const coupon = width + mode;
    const amortisation = 2 * width + mode;
    received += shrink[mode] * (held[coupon] + ending[mode]);
    held[mode] = shrink[mode] * (held[mode] + held[amortisation] - ending[mode]);
    held[coupon] = shrink[mode] * (held[coupon] - ending[coupon]);
    held[amortisation] = shrink[mode] * (held[amortisation] - ending[amortisation]);
    bookValue += held[mode];
  }

  let marketValue = ZERO;
  for (let date = market.year + 1; date <= bonds.lastDate; date++) {
    const pool = poolAt(bonds, date);
    multiply(pool, shrink, width);
    multiply(slice(pool, width), shrink, width);
    multiply(slice(pool, 2 * width), shrink, width);
    // Nominals by prices, then coupons by annuities.
    marketValue += dot(pool, pricesOf(credit, date - market.year), 2 * width);
  }
  bonds.marketValue = marketValue;
  bonds.bookValue = bookValue;
  return received;
}

/** Keeps a share of every bond, then spends each purchase's share of `bought`. */
export function tradeRatedBonds(
  bonds: RatedBonds,
  credit: CreditMarket,
  market: Market,
  kept: Lane,
  bought: Lane,
): void {
  const poolLength = POOL * credit.width;
  scale(poolAt(bonds, market.year + 1), kept, poolLength * (bonds.lastDate - market.year));
  scale(bonds.held, kept, poolLength);
  keepLines(bonds, kept);
  bonds.bookValue *= kept;
  buy(bonds, credit, market.year, bought);
}

/** At the model's price for the stated coupon, which is not par: the difference is amortised like any other. */
function buy(bonds: RatedBonds, credit: CreditMarket, year: Int, bought: Lane): void {
  const width = credit.width;
  const purchases = credit.purchases;
  // Purchases of one rating that follow each other join the totals together.
  let costs = ZERO;
  let coupons = ZERO;
  let amortisations = ZERO;
  for (let i = 0; i < purchases.length; i++) {
    const purchase = purchases[i];
    const weights = weightsOf(credit, purchase.rating);
    const prices = pricesOf(credit, purchase.term);
    const rate = each(purchase.coupon);
    const cost = bought * purchase.share;
    const nominal = cost / (dot(weights, prices, width) + rate * dot(weights, slice(prices, width), width));
    const amortisation = (nominal - cost) * each(1 / (purchase.term as Real));
    addToPool(openPool(bonds, year + purchase.term), weights, nominal, nominal * rate, amortisation, width);
    if (credit.total)
      addLine(bonds, credit, purchase.rating, year + purchase.term, nominal, amortisation).coupon = purchase.coupon;

    costs += cost;
    coupons += nominal * rate;
    amortisations += amortisation;
    if (i + 1 < purchases.length && purchases[i + 1].rating === purchase.rating) continue;
    addToPool(bonds.held, weights, costs, coupons, amortisations, width);
    bonds.bookValue += costs;
    costs = ZERO;
    coupons = ZERO;
    amortisations = ZERO;
  }
}
