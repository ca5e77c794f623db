import type { Int, Lanes } from "../../numerics/lanes.ts";
import { Accounts } from "./accounts.ts";
import type { Market } from "./market.ts";
import { fixRates, observe } from "./observe.ts";
import type { Rules } from "./rules.ts";
import { assetsMarketValue } from "./settle.ts";
import { profitSharingReserve, restore, State } from "./state.ts";
import { projectYear } from "./year.ts";

export class Projection {
  rules: Rules;
  market: Market;
  accounts: Accounts = new Accounts();
  /** The fund on its valuation date, where paths start, and on the paths under way. */
  opening: State;
  start: State;
  state: State;

  constructor(rules: Rules, market: Market, longestTerm: Int, pointCount: Int) {
    this.rules = rules;
    this.market = market;
    this.opening = new State(longestTerm, pointCount);
    this.start = new State(longestTerm, pointCount);
    this.state = new State(longestTerm, pointCount);
  }
}

function projectUntil(projection: Projection, state: State, year: Int): void {
  while (state.year < year) projectYear(state, projection.accounts, projection.rules, projection.market);
}

/** Projects once the years that all paths have in common: none today, or the outer scenario's. */
export function startAt(projection: Projection, year: Int): void {
  const start = projection.start;
  const market = projection.market;
  restore(start, projection.opening);
  market.group = 0;
  market.commonYears = year;
  fixRates(start, projection.rules, market, observe(start, projection.rules, market));
  projectUntil(projection, start, year);
}

/** Runs groups of paths to the horizon. Writes, for each: own funds, best estimate, tax and book gap. */
export function projectPaths(projection: Projection, groups: Int, totals: Lanes): void {
  const state = projection.state;
  for (let group = 0; group < groups; group++) {
    projection.market.group = group;
    restore(state, projection.start);
    projectUntil(projection, state, projection.rules.horizon);
    totals[4 * group] = state.ownFunds;
    totals[4 * group + 1] = state.bestEstimate;
    totals[4 * group + 2] = state.tax;
    totals[4 * group + 3] = state.bookGap;
  }
}

/** Moves the start one year on, along the table's first path, and writes that year's accounts. */
export function traceYear(projection: Projection, row: Lanes): void {
  const state = projection.start;
  const accounts = projection.accounts;
  projectUntil(projection, state, state.year + 1);
  row[0] = accounts.benefits;
  row[1] = accounts.expenses;
  row[2] = accounts.tax;
  row[3] = accounts.shareholder;
  row[4] = accounts.income;
  row[5] = state.reserve;
  row[6] = profitSharingReserve(state);
  row[7] = state.capitalisationReserve;
  row[8] = assetsMarketValue(state, accounts);
}
