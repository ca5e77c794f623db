import { each, type Int, type Real, type Reals, ZERO } from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";
import type { Projection } from "../projection.ts";
import { CreditMarket, RatedPurchase, weightsOf } from "./market.ts";
import { addToPools, RatedBonds } from "./state.ts";
import { addLine } from "./total-default.ts";

/** Makes room for bonds of up to `longestTerm` years and, under total default alone, for that many `lines`. */
export function holdRatedBonds(
  projection: Projection,
  migration: Panel,
  factors: Panel,
  draws: Panel,
  ratings: Int,
  longestTerm: Int,
  lines: Int,
): CreditMarket {
  const credit = new CreditMarket(migration, factors, draws, ratings, longestTerm);
  const dates = projection.rules.horizon + longestTerm + 1;
  credit.total = lines > 0;
  projection.rules.credit = credit;
  projection.opening.rated = new RatedBonds(credit.width, dates, lines);
  projection.start.rated = new RatedBonds(credit.width, dates, lines);
  projection.state.rated = new RatedBonds(credit.width, dates, lines);
  return credit;
}

export function setWeight(credit: CreditMarket, rating: Int, mode: Int, weight: Real): void {
  credit.weights[rating * credit.width + mode] = each(weight);
}

/** See `CreditMarket` for each array. */
export function setModes(credit: CreditMarket, vectors: Reals, inverse: Reals, exposureWeights: Reals): void {
  credit.vectors = vectors;
  credit.inverse = inverse;
  credit.exposureWeights = exposureWeights;
}

/** `coupons` are by their last date, for a unit of nominal. `part` counts from 0 among the pieces of one bond. */
export function addRatedBond(
  projection: Projection,
  credit: CreditMarket,
  rating: Int,
  term: Int,
  nominal: Real,
  bookValue: Real,
  coupons: Reals,
  part: Int,
): void {
  const bonds = projection.opening.rated;
  const weights = weightsOf(credit, rating);
  const amortisation = each((nominal - bookValue) / (term as Real));
  addToPools(bonds, weights, term, each(nominal), each(nominal * coupons[term]), amortisation, each(bookValue));
  for (let date = 1; date < term; date++)
    addToPools(bonds, weights, date, ZERO, each(nominal * coupons[date]), ZERO, ZERO);
  bonds.bookValue += each(bookValue);

  if (!credit.total) return;
  const line = addLine(bonds, credit, rating, term, each(nominal), amortisation);
  line.coupons = coupons;
  line.bond -= part;
}

export function buyRatedBond(
  projection: Projection,
  credit: CreditMarket,
  rating: Int,
  term: Int,
  share: Real,
  coupon: Real,
): void {
  const purchase = new RatedPurchase();
  purchase.rating = rating;
  purchase.term = term;
  purchase.share = each(share);
  purchase.coupon = coupon;
  credit.purchases.push(purchase);
  projection.rules.riskFreeShare -= each(share);
}

export function addCompetitorSpread(credit: CreditMarket, rating: Int, term: Int, weight: Real): void {
  credit.spreadWeights[rating] += weight;
  credit.spreadTerm = term;
}
