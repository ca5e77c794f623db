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
  slice,
  ZERO,
} from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";
import { type Market, read } from "../market.ts";
import { dot, fill, paddedWidth } from "./modes.ts";

/** A bond that the fund buys each year, with its share of all bond purchases. */
export class RatedPurchase {
  share: Lane = ZERO;
  coupon: Real = 0;
  rating: Int = 0;
  term: Int = 0;
}

/**
 * Credit at the end of one year, and what the fund buys of it.
 *
 * With the generator V·diag(d)·V⁻¹, the part of a flow that a bond of rating i still pays is a sum over modes j:
 *
 *     δ + (1 − δ)·Σ_j V_ij·(V⁻¹·1)_j·exp(d_j∫π)
 *
 * So a rated bond is a weighted sum of riskless ones, each of which shrinks at its mode's own pace, and all bonds can
 * be pooled by date and mode exactly. After the ratings' modes comes that of the recovery δ, which never shrinks.
 */
export class CreditMarket {
  migration: Panel;
  factors: Panel;
  draws: Panel;
  ratings: Int;
  longestTerm: Int;
  /** The length of a vector by mode. */
  width: Int;
  /** A vector for each rating. */
  weights: Lanes;
  purchases: RatedPurchase[] = [];
  /** Each rating's weight in the competitors' spread, and that spread's term. */
  spreadWeights: Reals;
  spreadTerm: Int = 0;

  /** Under total default: V and V⁻¹ by row, and the weight (1 − δ)·(V⁻¹·1)_j of a unit of exposure to each mode. */
  total: boolean = false;
  vectors: Reals = newReals(0);
  inverse: Reals = newReals(0);
  exposureWeights: Reals = newReals(0);

  /** By mode: exp(d_j∫π) over the year. */
  shrink: Lanes;
  /** For each term m: P(t,t+m)·φ_j(m, π_t) by mode, then the sum of those up to m. */
  prices: Lanes;
  scratch: Lanes;

  constructor(migration: Panel, factors: Panel, draws: Panel, ratings: Int, longestTerm: Int) {
    const width = paddedWidth(ratings + 1);
    this.migration = migration;
    this.factors = factors;
    this.draws = draws;
    this.ratings = ratings;
    this.longestTerm = longestTerm;
    this.width = width;
    this.weights = newLanes(ratings * width);
    this.spreadWeights = newReals(ratings);
    this.shrink = newLanes(width);
    this.prices = newLanes(2 * (longestTerm + 1) * width);
    this.scratch = newLanes(width);
    fill(this.shrink, ONE, width);
  }
}

export function weightsOf(credit: CreditMarket, rating: Int): Lanes {
  return slice(credit.weights, rating * credit.width);
}

/** The prices of a term, which its annuities follow. */
export function pricesOf(credit: CreditMarket, term: Int): Lanes {
  return slice(credit.prices, 2 * term * credit.width);
}

export function readCredit(credit: CreditMarket, market: Market): void {
  const ratings = credit.ratings;
  const width = credit.width;
  for (let mode = 0; mode < ratings; mode++)
    credit.shrink[mode] = read(credit.migration, market.group, market.year, mode);

  const panel = credit.factors;
  const common = panel.common;
  const end = panel.rowStart[market.year + 1];
  for (
    let term = 1, cell = panel.rowStart[market.year];
    cell < end && term <= credit.longestTerm;
    term++, cell += ratings
  ) {
    const riskFree = market.price[term];
    const onPath = slice(panel.paths, market.group * panel.size + cell);
    const earlier = slice(pricesOf(credit, term - 1), width);
    const price = pricesOf(credit, term);
    const annuity = slice(price, width);
    for (let mode = 0; mode < ratings; mode++) {
      const modePrice = riskFree * each(common[cell + mode]) * onPath[mode];
      price[mode] = modePrice;
      annuity[mode] = earlier[mode] + modePrice;
    }
    price[ratings] = riskFree;
    annuity[ratings] = market.annuity[term];
  }
}

/** What spreads add to the competitors' rate: Σ_i weight_i·s_i(t,t+k), each spread continuously compounded. */
export function competitorSpread(credit: CreditMarket, market: Market): Lane {
  const term = credit.spreadTerm;
  let spread = ZERO;
  for (let rating = 0; rating < credit.ratings; rating++) {
    const weight = credit.spreadWeights[rating];
    if (weight === 0) continue;
    const risky = dot(weightsOf(credit, rating), pricesOf(credit, term), credit.width);
    spread += each(weight / (term as Real)) * log(market.price[term] / risky);
  }
  return spread;
}
