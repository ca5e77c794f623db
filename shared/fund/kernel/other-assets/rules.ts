import { type Int, type Lane, type Reals, ZERO } from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";

/** How a named holding earns, and the corridor that it is traded back into. */
export class IndexRule {
  returns: Panel;
  incomeYield: Lane = ZERO;
  low: Lane = ZERO;
  high: Lane = ZERO;

  constructor(returns: Panel) {
    this.returns = returns;
  }
}

/**
 * All the opening floaters together. None is bought and sales are pro rata, so their schedule never changes.
 * Each array has a row for each year from 0, and in it a cell for each credit mode, then one for what never defaults.
 */
export class FloaterSchedule {
  lastYear: Int;
  lastRatedYear: Int;
  modes: Int;
  /** What the year pays besides the one-year rate: margins, principal and any coupon that is already fixed. */
  fixed: Reals;
  /** The nominal that earns the one-year rate in that year. */
  floating: Reals;
  bookValue: Reals;

  constructor(lastYear: Int, lastRatedYear: Int, modes: Int, fixed: Reals, floating: Reals, bookValue: Reals) {
    this.lastYear = lastYear;
    this.lastRatedYear = lastRatedYear;
    this.modes = modes;
    this.fixed = fixed;
    this.floating = floating;
    this.bookValue = bookValue;
  }
}

export class Swap {
  /** Positive if the fund receives the floating rate. */
  notional: Lane = ZERO;
  fixedRate: Lane = ZERO;
  /** The floating rate of the first year. */
  currentFixing: Lane = ZERO;
  yearlyWriteOff: Lane = ZERO;
  start: Int = 0;
  term: Int = 0;
}

export class Put {
  returns: Panel;
  /** 1 − the dividend yield: what a year leaves of the total return in the price. */
  retained: Lane = ZERO;
  strike: Lane = ZERO;
  yearlyWriteOff: Lane = ZERO;
  term: Int = 0;

  constructor(returns: Panel) {
    this.returns = returns;
  }
}

/** Named indices, floaters, swaps and puts. A fund that holds none has no `OtherAssets`, and pays nothing for them. */
export class OtherAssets {
  indices: IndexRule[] = [];
  floaters: FloaterSchedule | null = null;
  swaps: Swap[] = [];
  puts: Put[] = [];
}
