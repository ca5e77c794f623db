import {
  type Int,
  type Lane,
  type Lanes,
  newLanes,
  newTable,
  type Real,
  type Reals,
  slice,
  type Table,
  ZERO,
} from "../../../numerics/lanes.ts";
import { addScaled, fill } from "./modes.ts";

/** One bond. Only total default needs them apart. */
export class RatedLine {
  /** As if it had never migrated. */
  nominal: Lane = ZERO;
  amortisation: Lane = ZERO;
  /** Θ·V, Θ being its share in each rating: all zero once it has defaulted. */
  exposure: Lanes;
  /** For a unit of nominal: an opening bond's coupons by their last date, or else one that lasts to maturity. */
  coupons: Reals | null = null;
  coupon: Real = 0;
  /** Parts of one bond share this, and so their draws. */
  bond: Int = 0;
  maturity: Int = 0;

  constructor(ratings: Int) {
    this.exposure = newLanes(ratings);
  }
}

/** A pool is three vectors by mode, in this order: the nominal, the yearly coupon and the yearly amortisation. */
export const POOL: Int = 3;

export class RatedBonds {
  width: Int;
  /** What ends at each date. Only the pools from this year to `lastDate` mean anything. */
  pools: Lanes;
  lastDate: Int = 0;
  /** A pool of everything held, with the book value in place of the nominal. */
  held: Lanes;
  lines: Table<RatedLine>;
  lineCount: Int = 0;
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;

  constructor(width: Int, dates: Int, lines: Int) {
    this.width = width;
    this.pools = newLanes(POOL * width * dates);
    this.held = newLanes(POOL * width);
    this.lines = newTable<RatedLine>(lines);
    for (let i = 0; i < lines; i++) this.lines[i] = new RatedLine(width);
  }
}

export function poolAt(bonds: RatedBonds, date: Int): Lanes {
  return slice(bonds.pools, POOL * bonds.width * date);
}

/** The pool of a date, made ready to take a bond. */
export function openPool(bonds: RatedBonds, date: Int): Lanes {
  if (date > bonds.lastDate) {
    fill(poolAt(bonds, bonds.lastDate + 1), ZERO, POOL * bonds.width * (date - bonds.lastDate));
    bonds.lastDate = date;
  }
  return poolAt(bonds, date);
}

export function addToPool(
  pool: Lanes,
  weights: Lanes,
  first: Lane,
  coupon: Lane,
  amortisation: Lane,
  width: Int,
): void {
  addScaled(pool, weights, first, width);
  addScaled(slice(pool, width), weights, coupon, width);
  addScaled(slice(pool, 2 * width), weights, amortisation, width);
}

/** Adds a bond of these weights by mode, which matures at `date`. */
export function addToPools(
  bonds: RatedBonds,
  weights: Lanes,
  date: Int,
  nominal: Lane,
  coupon: Lane,
  amortisation: Lane,
  bookValue: Lane,
): void {
  addToPool(openPool(bonds, date), weights, nominal, coupon, amortisation, bonds.width);
  addToPool(bonds.held, weights, bookValue, coupon, amortisation, bonds.width);
}

export function restoreRatedBonds(bonds: RatedBonds, start: RatedBonds): void {
  bonds.lastDate = start.lastDate;
  bonds.bookValue = start.bookValue;
  for (let i = 0; i < POOL * start.width * (start.lastDate + 1); i++) bonds.pools[i] = start.pools[i];
  for (let i = 0; i < POOL * start.width; i++) bonds.held[i] = start.held[i];

  bonds.lineCount = start.lineCount;
  for (let i = 0; i < start.lineCount; i++) {
    const line = bonds.lines[i];
    const original = start.lines[i];
    line.nominal = original.nominal;
    line.amortisation = original.amortisation;
    line.coupons = original.coupons;
    line.coupon = original.coupon;
    line.bond = original.bond;
    line.maturity = original.maturity;
    for (let mode = 0; mode < start.width; mode++) line.exposure[mode] = original.exposure[mode];
  }
}
