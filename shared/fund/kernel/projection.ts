import type { Int, Lanes } from "../../numerics/lanes.ts";
import { Accounts } from "./accounts.ts";
import { closeLedger } from "./close-ledger.ts";
import { carried, copyCarried } from "./formulas/formulas.ts";
import { openFormulas } from "./formulas/rates.ts";
import { FAULT } from "./formulas/slots.ts";
import type { Market } from "./market.ts";
import { fixRates, observe } from "./observe.ts";
import { restore } from "./restore.ts";
import type { Rules } from "./rules.ts";
import { assetsMarketValue, liabilityFlow } from "./settle.ts";
import { profitSharingReserve, State } from "./state.ts";
import { projectYear } from "./year.ts";

/** The figures written for each group of paths, and for each year. `../projector.ts` names them. */
const TOTALS: Int = 5;
const ACCOUNTS: Int = 15;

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

  /** Projects a state to the end of `year`. With `years`, it adds each year's accounts to that year's row there. */
  advance(state: State, year: Int, years: Lanes | null): void {
    const accounts = this.accounts;
    while (state.year < year) {
      projectYear(state, accounts, this.rules, this.market);
      if (!years) continue;
      addAccounts(years, ACCOUNTS * (state.year - 1), state, accounts);
      const ledger = this.rules.ledger;
      if (ledger) closeLedger(ledger, state, accounts, this.rules, years, ACCOUNTS * this.rules.horizon);
    }
  }
}

function addAccounts(years: Lanes, row: Int, state: State, accounts: Accounts): void {
  years[row] += accounts.benefits;
  years[row + 1] += accounts.expenses + accounts.unitLinkedExpenses;
  years[row + 2] += accounts.tax;
  years[row + 3] += accounts.shareholder;
  years[row + 4] += accounts.income;
  years[row + 5] += state.reserve;
  years[row + 6] += profitSharingReserve(state);
  years[row + 7] += state.capitalisationReserve;
  years[row + 8] += assetsMarketValue(state, accounts) + state.unitLinkedReserve;
  years[row + 9] += accounts.premiums;
  years[row + 10] += state.unitLinkedReserve;
  years[row + 11] += state.liquidityProvision;
  years[row + 12] += state.yieldProvision;
  years[row + 13] += accounts.guaranteedBenefits;
  years[row + 14] += state.deflator * liabilityFlow(accounts);
}

/** Projects once the years that all paths have in common: none today, or the outer scenario's. */
export function startAt(projection: Projection, year: Int): void {
  rewind(projection);
  advanceStart(projection, year);
}

/** The two halves of `startAt`. Between them an outer scenario may change the fund: see `outer-year.ts`. */
export function rewind(projection: Projection): void {
  restore(projection.start, projection.opening);
}

export function advanceStart(projection: Projection, year: Int): void {
  const start = projection.start;
  const market = projection.market;
  market.group = 0;
  market.commonYears = year;
  const formulas = projection.rules.formulas;
  let competitorRate = observe(start, projection.rules, market);
  if (formulas) competitorRate = openFormulas(formulas, start, market, competitorRate);
  fixRates(start, projection.rules, market, competitorRate);
  projection.advance(start, year, null);
  if (formulas) copyCarried(formulas, formulas.start, carried(formulas));
}

/** Runs the groups of paths from `first` up to `end` to the horizon, and writes the totals of each. */
export function projectPaths(projection: Projection, first: Int, end: Int, totals: Lanes, years: Lanes | null): void {
  for (let group = first; group < end; group++) {
    openPaths(projection, group);
    projection.advance(projection.state, projection.rules.horizon, years);
    closePaths(projection, totals);
  }
}

// The steps of one group of paths, which `../specialise` traces one by one.

export function openPaths(projection: Projection, group: Int): void {
  const formulas = projection.rules.formulas;
  projection.market.group = group;
  restore(projection.state, projection.start);
  if (formulas) copyCarried(formulas, carried(formulas), formulas.start);
}

export function advancePaths(projection: Projection, year: Int): void {
  projection.advance(projection.state, year, null);
}

export function closePaths(projection: Projection, totals: Lanes): void {
  const state = projection.state;
  const group = projection.market.group;
  const formulas = projection.rules.formulas;
  if (formulas) formulas.faults[group] = formulas.frame[FAULT];
  const row = TOTALS * group;
  totals[row] = state.ownFunds;
  totals[row + 1] = state.bestEstimate;
  totals[row + 2] = state.tax;
  totals[row + 3] = state.guaranteed;
  totals[row + 4] = state.bookGap;
}
