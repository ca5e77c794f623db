import { each, type Int, type Real, type Reals } from "../../../numerics/lanes.ts";
import type { Sheet } from "../../../numerics/path-loops/sheet.ts";
import type { Projection } from "../projection.ts";
import { CreditMarket, RatedPurchases } from "./market.ts";
import { RatedBonds } from "./state.ts";
import { addLine } from "./total-default.ts";

/** Makes room for bonds of up to `longestTerm` years and, under total default alone, for that many `lines`. */
export function holdRatedBonds(
  projection: Projection,
  migration: Sheet,
  factors: Sheet,
  draws: Sheet,
  ratings: Int,
  longestTerm: Int,
  lines: Int,
): CreditMarket {
  const credit = new CreditMarket(migration, factors, draws, ratings, longestTerm);
  const dates = projection.rules.horizon + longestTerm + 1;
  credit.total = lines > 0;
  projection.rules.credit = credit;
  projection.opening.rated = new RatedBonds(credit.modes, dates, lines);
  projection.start.rated = new RatedBonds(credit.modes, dates, lines);
  projection.state.rated = new RatedBonds(credit.modes, dates, lines);
  return credit;
}

/** See `CreditMarket` for each array. */
export function setModes(
  credit: CreditMarket,
  weights: Reals,
  vectors: Reals,
  inverse: Reals,
  exposureWeights: Reals,
): void {
  credit.weights = weights;
  credit.vectors = vectors;
  credit.inverse = inverse;
  credit.exposureWeights = exposureWeights;
}

/** `flows` are by date, for a unit of nominal. `part` counts from 0 among the pieces of one bond. */
export function addRatedBond(
  projection: Projection,
  credit: CreditMarket,
  rating: Int,
  term: Int,
  nominal: Real,
  bookValue: Real,
  flows: Reals,
  part: Int,
): void {
  const bonds = projection.opening.rated;
  bonds.bookValue += each(bookValue);
  if (term > bonds.lastDate) bonds.lastDate = term;
  for (let date = 1; date <= term; date++) {
    const flow = nominal * flows[date];
    for (let mode = 0; mode < credit.modes; mode++) {
      const pool = bonds.pools[date * credit.modes + mode];
      const weight = credit.weights[rating * credit.modes + mode];
      pool.flow += each(weight * flow);
      if (date < term) continue;
      pool.nominal += each(weight * nominal);
      pool.bookValue += each(weight * bookValue);
    }
  }

  if (!credit.total) return;
  const line = addLine(bonds, credit, rating, term, 0);
  line.nominal = each(nominal);
  line.bookValue = each(bookValue);
  line.flows = flows;
  line.bond -= part;
}

export function buyRating(credit: CreditMarket, rating: Int, longestTerm: Int): RatedPurchases {
  const purchases = new RatedPurchases(rating, longestTerm);
  credit.purchases.push(purchases);
  return purchases;
}

export function buyTerm(projection: Projection, purchases: RatedPurchases, term: Int, share: Real, coupon: Real): void {
  purchases.share[term] = share;
  purchases.coupon[term] = coupon;
  projection.rules.riskFreeShare -= each(share);
}

export function addCompetitorSpread(credit: CreditMarket, rating: Int, term: Int, weight: Real): void {
  credit.spreadWeights[rating] += weight;
  credit.spreadTerm = term;
}
