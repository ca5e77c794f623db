import { log } from "../../../numerics/elementary.ts";
import {
  each,
  type Int,
  type Lane,
  type Lanes,
  newLanes,
  newReals,
  ONE,
  type Real,
  type Reals,
  ZERO,
} from "../../../numerics/lanes.ts";
import type { Sheet } from "../../../numerics/path-loops/sheet.ts";
import { type Market, read } from "../market.ts";

/** What the fund buys in one rating: by term, a share of each year's bond purchases and a coupon rate. */
export class RatedPurchases {
  rating: Int;
  longestTerm: Int;
  share: Reals;
  coupon: Reals;

  constructor(rating: Int, longestTerm: Int) {
    this.rating = rating;
    this.longestTerm = longestTerm;
    this.share = newReals(longestTerm + 1);
    this.coupon = newReals(longestTerm + 1);
  }
}

/**
 * Credit at the end of one year, and what the fund buys of it.
 *
 * With the generator V·diag(d)·V⁻¹, the part of a flow that a bond of rating i still pays is a sum over modes j:
 *
 *     δ + (1 − δ)·Σ_j V_ij·(V⁻¹·1)_j·exp(d_j∫π)
 *
 * So a rated bond is a weighted sum of riskless ones, each of which shrinks at its mode's own pace, and all bonds can
 * be pooled by date and mode exactly. The last mode is the recovery δ, which never shrinks.
 */
export class CreditMarket {
  migration: Sheet;
  factors: Sheet;
  draws: Sheet;
  ratings: Int;
  modes: Int;
  /** By rating, then mode. */
  weights: Reals = newReals(0);
  purchases: RatedPurchases[] = [];
  /** Each rating's weight in the competitors' spread, and that spread's term: 0 if there is none. */
  spreadWeights: Reals;
  spreadTerm: Int = 0;

  /** Under total default: V and V⁻¹ by row, and the weight (1 − δ)·(V⁻¹·1)_j of a unit of exposure to each mode. */
  total: boolean = false;
  vectors: Reals = newReals(0);
  inverse: Reals = newReals(0);
  exposureWeights: Reals = newReals(0);

  /** By mode: exp(d_j∫π) over the year. */
  shrink: Lanes;
  /** By term m, then mode: P(t,t+m)·φ_j(m, π_t). */
  price: Lanes;
  /** Room for one figure by term or by rating. */
  scratch: Lanes;

  constructor(migration: Sheet, factors: Sheet, draws: Sheet, ratings: Int, longestTerm: Int) {
    this.migration = migration;
    this.factors = factors;
    this.draws = draws;
    this.ratings = ratings;
    this.modes = ratings + 1;
    this.spreadWeights = newReals(ratings);
    this.shrink = newLanes(ratings + 1);
    this.price = newLanes((longestTerm + 1) * (ratings + 1));
    this.scratch = newLanes(longestTerm + ratings + 1);
  }
}

export function readCredit(credit: CreditMarket, market: Market): void {
  const ratings = credit.ratings;
  const price = credit.price;
  for (let mode = 0; mode < ratings; mode++)
    credit.shrink[mode] = read(credit.migration, market.group, market.year, mode);
  credit.shrink[ratings] = ONE;

  const sheet = credit.factors;
  const common = sheet.common;
  const paths = sheet.paths;
  const firstOfPath = market.group * sheet.size;
  const end = sheet.rowStart[market.year + 1];
  let term = 0;
  for (let cell = sheet.rowStart[market.year]; cell < end; cell += ratings) {
    const riskFree = market.price[++term];
    const row = term * credit.modes;
    for (let mode = 0; mode < ratings; mode++)
      price[row + mode] = riskFree * each(common[cell + mode]) * paths[firstOfPath + cell + mode];
    price[row + ratings] = riskFree;
  }
}

/** The price of 1 promised in `term` years by a bond of this rating. */
export function riskyPrice(credit: CreditMarket, rating: Int, term: Int): Lane {
  const modes = credit.modes;
  const weights = credit.weights;
  const price = credit.price;
  let sum = ZERO;
  for (let mode = 0; mode < modes; mode++) sum += each(weights[rating * modes + mode]) * price[term * modes + mode];
  return sum;
}

/** What spreads add to the competitors' rate: Σ_i weight_i·s_i(t,t+k), each spread continuously compounded. */
export function competitorSpread(credit: CreditMarket, market: Market): Lane {
  const term = credit.spreadTerm;
  let spread = ZERO;
  for (let rating = 0; rating < credit.ratings; rating++) {
    const weight = credit.spreadWeights[rating];
    if (weight !== 0)
      spread += each(weight / (term as Real)) * log(market.price[term] / riskyPrice(credit, rating, term));
  }
  return spread;
}
