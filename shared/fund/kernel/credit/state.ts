import {
  type Int,
  type Lane,
  type Lanes,
  newLanes,
  newTable,
  type Real,
  type Reals,
  type Table,
  ZERO,
} from "../../../numerics/lanes.ts";

/** One mode of all rated bonds, at one date. */
export class RatedPool {
  /** Coupons and redemptions due then, with each line's adjustment e^(−zu). */
  flow: Lane = ZERO;
  /** Of the bonds that mature then. */
  nominal: Lane = ZERO;
  bookValue: Lane = ZERO;
}

/** One bond. Only total default needs them apart. */
export class RatedLine {
  /** As if it had never migrated. */
  nominal: Lane = ZERO;
  bookValue: Lane = ZERO;
  /** Θ·V, Θ being its share in each rating: all zero once it has defaulted. */
  exposure: Lanes;
  /** For a unit of nominal: the flows of an opening bond by date, or else a yearly coupon. */
  flows: Reals | null = null;
  coupon: Real = 0;
  /** Parts of one bond share this, and so their draws. */
  bond: Int = 0;
  maturity: Int = 0;

  constructor(ratings: Int) {
    this.exposure = newLanes(ratings);
  }
}

export class RatedBonds {
  modes: Int;
  /** By date, then mode. Only those from this year to `lastDate` mean anything. */
  pools: Table<RatedPool>;
  lastDate: Int = 0;
  lines: Table<RatedLine>;
  lineCount: Int = 0;
  marketValue: Lane = ZERO;
  bookValue: Lane = ZERO;

  constructor(modes: Int, dates: Int, lines: Int) {
    this.modes = modes;
    this.pools = newTable<RatedPool>(dates * modes);
    this.lines = newTable<RatedLine>(lines);
    for (let i = 0; i < dates * modes; i++) this.pools[i] = new RatedPool();
    for (let i = 0; i < lines; i++) this.lines[i] = new RatedLine(modes - 1);
  }
}

/** Empties the pools of the dates from `first` to `last`. */
export function clearPools(bonds: RatedBonds, first: Int, last: Int): void {
  for (let i = first * bonds.modes; i < (last + 1) * bonds.modes; i++) {
    const pool = bonds.pools[i];
    pool.flow = ZERO;
    pool.nominal = ZERO;
    pool.bookValue = ZERO;
  }
}

export function restoreRatedBonds(bonds: RatedBonds, start: RatedBonds): void {
  bonds.lastDate = start.lastDate;
  bonds.bookValue = start.bookValue;
  for (let i = 0; i < (start.lastDate + 1) * start.modes; i++) {
    const pool = bonds.pools[i];
    const original = start.pools[i];
    pool.flow = original.flow;
    pool.nominal = original.nominal;
    pool.bookValue = original.bookValue;
  }

  bonds.lineCount = start.lineCount;
  for (let i = 0; i < start.lineCount; i++) {
    const line = bonds.lines[i];
    const original = start.lines[i];
    line.nominal = original.nominal;
    line.bookValue = original.bookValue;
    line.coupon = original.coupon;
    line.flows = original.flows;
    line.bond = original.bond;
    line.maturity = original.maturity;
    for (let mode = 0; mode < start.modes - 1; mode++) line.exposure[mode] = original.exposure[mode];
  }
}
