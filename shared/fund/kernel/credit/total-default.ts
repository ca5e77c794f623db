import { isBelow, uniformFrom } from "../../../numerics/chance.ts";
import { each, type Int, type Lane, ONE, type Real, ZERO } from "../../../numerics/lanes.ts";
import { type Market, read } from "../market.ts";
import type { CreditMarket } from "./market.ts";
import { fill } from "./modes.ts";
import { addToPools, POOL, type RatedBonds, type RatedLine } from "./state.ts";

/** Adds a bond that is wholly in one rating. */
export function addLine(
  bonds: RatedBonds,
  credit: CreditMarket,
  rating: Int,
  maturity: Int,
  nominal: Lane,
  amortisation: Lane,
): RatedLine {
  const line = bonds.lines[bonds.lineCount];
  line.bond = bonds.lineCount++;
  line.nominal = nominal;
  line.amortisation = amortisation;
  line.coupons = null;
  line.maturity = maturity;
  for (let mode = 0; mode < credit.ratings; mode++)
    line.exposure[mode] = each(credit.vectors[rating * credit.ratings + mode]);
  return line;
}

/**
 * Total default: each bond draws its own rating, and the pools are made again from the bonds. In a year that all paths
 * have in common, which is an outer scenario's, bonds migrate in proportion instead.
 */
export function migrateLines(bonds: RatedBonds, credit: CreditMarket, market: Market): void {
  const draw = read(credit.draws, market.group, market.year, 0);
  bonds.lastDate = market.year - 1;
  fill(bonds.held, ZERO, POOL * credit.width);
  for (let i = 0; i < bonds.lineCount; i++) {
    const line = bonds.lines[i];
    if (line.maturity < market.year) continue;
    for (let mode = 0; mode < credit.ratings; mode++) line.exposure[mode] *= credit.shrink[mode];
    if (market.year > market.commonYears) drawRating(line, credit, uniformFrom(draw, line.bond));
    poolLine(bonds, line, credit, market.year);
  }
  // The pools have now migrated.
  for (let mode = 0; mode < credit.ratings; mode++) credit.shrink[mode] = ONE;
}

/** Moves a bond to the first rating whose cumulative probability exceeds `uniform`, or else to default. */
function drawRating(line: RatedLine, credit: CreditMarket, uniform: Lane): void {
  const ratings = credit.ratings;
  const chosen = credit.scratch;
  let cumulative = ZERO;
  let reached = ZERO;
  for (let rating = 0; rating < ratings; rating++) {
    for (let mode = 0; mode < ratings; mode++)
      cumulative += line.exposure[mode] * each(credit.inverse[mode * ratings + rating]);
    chosen[rating] = isBelow(uniform, cumulative) * (ONE - reached);
    reached += chosen[rating];
  }
  for (let mode = 0; mode < ratings; mode++) {
    let exposure = ZERO;
    for (let rating = 0; rating < ratings; rating++)
      exposure += chosen[rating] * each(credit.vectors[rating * ratings + mode]);
    line.exposure[mode] = exposure;
  }
}

/** Adds a bond to the pools as it stood when the year began, but for its new rating. */
function poolLine(bonds: RatedBonds, line: RatedLine, credit: CreditMarket, year: Int): void {
  const weights = credit.scratch;
  const recovery = credit.ratings;
  for (let mode = 0; mode < recovery; mode++) weights[mode] = line.exposure[mode] * each(credit.exposureWeights[mode]);
  weights[recovery] = credit.weights[recovery];

  const coupons = line.coupons;
  const nominal = line.nominal;
  const bookValue = nominal - line.amortisation * each((line.maturity - year + 1) as Real);
  const coupon = nominal * each(coupons ? coupons[line.maturity] : line.coupon);
  addToPools(bonds, weights, line.maturity, nominal, coupon, line.amortisation, bookValue);
  if (!coupons) return;
  for (let date = year; date < line.maturity; date++)
    addToPools(bonds, weights, date, ZERO, nominal * each(coupons[date]), ZERO, ZERO);
}

export function keepLines(bonds: RatedBonds, kept: Lane): void {
  for (let i = 0; i < bonds.lineCount; i++) {
    bonds.lines[i].nominal *= kept;
    bonds.lines[i].amortisation *= kept;
  }
}
