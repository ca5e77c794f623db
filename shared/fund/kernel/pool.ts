// A model point that stands for many policies. Its assumptions change from year to year as its mix of policies does.
// `../pools/tables.ts` writes them.

import { each, type Int, type Lane, type Reals, ZERO } from "../../numerics/lanes.ts";

/** A year's row. The survival rate is weighted by reserve, and the count of policies falls by the drift besides. */
export const SURVIVAL: Int = 0;
export const COUNT_DRIFT: Int = 1;
export const LOADING: Int = 2;
export const PENALTY: Int = 3;
export const PREMIUM: Int = 4;
export const ENTRY_LOADING: Int = 5;
/** In a coarse or a fine fund: the death rate of the reserves that have a floor, and a factor on the floor. */
export const FLOOR_DEATHS: Int = 6;
export const FLOOR_DRIFT: Int = 7;
export const POOL_COLUMNS: Int = 8;

export class Pool {
  tables: Reals;
  /** Where the row of year 1 stands in `tables`. */
  first: Int;
  /** Where the mean lapse rate of year 1 stands, if last credited rates differ within the pool, or else −1. */
  firstLapse: Int;
  /** The lapse rate of the year last projected, before any shock. */
  lapseRate: Lane = ZERO;

  constructor(tables: Reals, first: Int, firstLapse: Int) {
    this.tables = tables;
    this.first = first;
    this.firstLapse = firstLapse;
  }
}

export function poolValue(pool: Pool, elapsed: Int, column: Int): Lane {
  return each(pool.tables[pool.first + POOL_COLUMNS * elapsed + column]);
}
