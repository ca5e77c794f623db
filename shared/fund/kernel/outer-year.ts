// What an outer scenario does to a loaded fund beyond its markets: see `../outer-year/strike.ts`. The changes to a state
// go to `projection.start`, between `rewind` and `advanceStart`.

import { each, type Int, type Lane, type Lanes, ONE, type Real, type Reals, ZERO } from "../../numerics/lanes.ts";
import type { Contract } from "./contracts/state.ts";
import { type CreditMarket, weightsOf } from "./credit/market.ts";
import { addToPools, type RatedBonds } from "./credit/state.ts";
import { read } from "./market.ts";
import type { Projection } from "./projection.ts";

export function setLapseFactor(projection: Projection, factor: Real): void {
  projection.rules.lapseFactor = factor;
}

export function expenseLevelsOf(projection: Projection): Reals {
  return projection.rules.expenseLevel;
}

/** Policy i reads its survival rates in this array, from `row` on. */
export function setSurvivalRow(projection: Projection, survival: Reals, i: Int, row: Int): void {
  projection.rules.survival = survival;
  projection.start.points[i].mortality = row;
  projection.state.points[i].mortality = row;
}

/**
 * A share of the savers surrenders as the year starts. Euro reserves are paid from cash, which is borrowed if need be
 * until the year's trades. The penalties join the year's accounts, with any that the fund was `loaded` with.
 */
export function lapseAtOnce(projection: Projection, share: Real, loaded: Real): void {
  const state = projection.start;
  const leaving = each(share);
  const staying = ONE - leaving;
  let reserves = ZERO;
  let penalties = ZERO;
  let unitLinked = ZERO;
  for (let i = 0; i < state.pointCount; i++) {
    const point = state.points[i];
    const contract = point.contract;
    if (contract) {
      if (contract.annuity) continue;
      // A pool's penalty changes by the year, and only the opening state still has today's.
      penalties += leaving * point.reserve * (projection.opening.points[i].contract as Contract).surrenderPenalty;
      unitLinked += leaving * contract.unitLinkedReserve;
      contract.unitLinkedReserve *= staying;
      contract.deathFloor *= staying;
      contract.inForce *= staying;
    }
    reserves += leaving * point.reserve;
    point.reserve *= staying;
    point.guaranteedReserve *= staying;
    point.policies *= staying;
  }
  state.reserve -= reserves;
  state.cash -= reserves - penalties;
  state.bestEstimate += reserves - penalties + unitLinked;
  projection.rules.hasMassLapse = true;
  projection.rules.massLapsePenalties = each(loaded) + penalties;
}

export function setMassLapsePenalties(projection: Projection, penalties: Real): void {
  projection.rules.massLapsePenalties = each(penalties);
}

/** After the year: a loss that the shareholder pays alone, with no tax relief. It counts as an expense. */
export function chargeShareholder(projection: Projection, loss: Real): void {
  const state = projection.start;
  state.ownFunds -= state.deflator * each(loss);
  state.bestEstimate += state.deflator * each(loss);
}

/** Adds to the pool of the bonds that no credit model rates. */
export function changeBonds(projection: Projection, term: Int, nominal: Real, coupon: Real, bookValue: Real): void {
  const pool = projection.start.bonds[term];
  pool.nominal += each(nominal);
  pool.coupon += each(coupon);
  pool.bookValue += each(bookValue);
}

/**
 * A rated piece, the `line`-th loaded, ends the year in the rating `to`, or in default if that is negative. Unless it
 * is `drawn`, it migrates in proportion. Its flows also rise by the share `gain`, and its book value does not.
 * The year will shrink each mode by exp(d·clock), so a drawn line starts with the inverse of that.
 */
export function moveRatedBond(
  projection: Projection,
  line: Int,
  rating: Int,
  term: Int,
  nominal: Real,
  bookValue: Real,
  coupons: Reals,
  drawn: boolean,
  to: Int,
  gain: Real,
): void {
  const credit = projection.rules.credit;
  if (!credit) return;
  const bonds = projection.start.rated;
  if (credit.total) {
    const own = bonds.lines[line];
    if (drawn) for (let mode = 0; mode < credit.ratings; mode++) own.exposure[mode] = exposureIn(credit, to, mode);
    own.nominal += each(gain * nominal);
    own.amortisation += each((gain * nominal) / (term as Real));
    return;
  }

  const opening = weightsOf(credit, rating);
  const weights = credit.scratch;
  for (let mode = 0; mode < credit.width; mode++) {
    const moves = drawn && mode < credit.ratings;
    weights[mode] = moves ? exposureIn(credit, to, mode) * each(credit.exposureWeights[mode]) : opening[mode];
  }
  if (gain !== 0) addPiece(bonds, weights, term, gain * nominal, 0, coupons);
  if (!drawn) return;
  for (let mode = 0; mode < credit.width; mode++) weights[mode] -= opening[mode];
  addPiece(bonds, weights, term, nominal, bookValue, coupons);
}

function exposureIn(credit: CreditMarket, rating: Int, mode: Int): Lane {
  if (rating < 0) return ZERO;
  return each(credit.vectors[rating * credit.ratings + mode]) / read(credit.migration, 0, 1, mode);
}

function addPiece(bonds: RatedBonds, weights: Lanes, term: Int, nominal: Real, bookValue: Real, coupons: Reals): void {
  const amortisation = each((nominal - bookValue) / (term as Real));
  addToPools(bonds, weights, term, each(nominal), each(nominal * coupons[term]), amortisation, each(bookValue));
  for (let date = 1; date < term; date++)
    if (coupons[date] !== 0) addToPools(bonds, weights, date, ZERO, each(nominal * coupons[date]), ZERO, ZERO);
}
