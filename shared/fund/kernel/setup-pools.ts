// The host's calls for pools: see `../pools/loaded-pools.ts`.

import { each, type Int, type Lanes, type Reals } from "../../numerics/lanes.ts";
import { setAnnuity } from "./contracts/setup.ts";
import type { Contract } from "./contracts/state.ts";
import { Pool } from "./pool.ts";
import { type Projection, startAt } from "./projection.ts";
import { restore } from "./restore.ts";

export function addPool(projection: Projection, i: Int, tables: Reals, first: Int, firstLapse: Int): void {
  const pool = new Pool(tables, first, firstLapse);
  projection.start.points[i].pool = pool;
  projection.state.points[i].pool = pool;
  projection.rules.hasContracts = true;
}

/** Today's competitor rate and add-on for inflation, on which the lapses of year 1 depend. */
export function readOpeningRates(projection: Projection, rates: Lanes): void {
  startAt(projection, 0);
  rates[0] = projection.start.competitorRate;
  rates[1] = projection.start.lapseAddOn;
}

/** Projects the first path from today. For each year, it writes five rates of the fund, then three of each pool's point. */
export function tracePools(projection: Projection, count: Int, rates: Lanes): void {
  startAt(projection, 0);
  const state = projection.state;
  const accounts = projection.accounts;
  restore(state, projection.start);
  let at = 0;
  for (let year = 1; year <= projection.rules.horizon; year++) {
    projection.advance(state, year, null);
    rates[at++] = state.deflator;
    rates[at++] = accounts.expenseRate;
    rates[at++] = accounts.expensePerPolicy;
    rates[at++] = accounts.unitLinkedGrowth;
    rates[at++] = projection.rules.unitLinkedExpenseRate * each(projection.rules.expenseLevel[year]);
    rates[at++] = accounts.expenseIndex;
    for (let i = 0; i < count; i++) {
      const point = state.points[i];
      const pool = point.pool;
      if (pool) rates[at] = pool.lapseRate;
      rates[at + 1] = point.guaranteedRate;
      rates[at + 2] = point.creditedRate;
      at += 3;
    }
  }
}

/** A pool of annuities has its own `payment` and `carried`, which already allow for deaths. */
export function setPoolPayments(projection: Projection, i: Int, payment: Reals, carried: Reals): void {
  setAnnuity(projection.start.points[i].contract as Contract, payment, carried);
  setAnnuity(projection.state.points[i].contract as Contract, payment, carried);
}
