// Each year's cash flows by group of model points, for `value --by`. Every amount is booked, and none is a remainder.

import {
  each,
  type Int,
  type Lane,
  type Lanes,
  newLanes,
  ONE,
  positive,
  type Reals,
  ratio,
  ZERO,
} from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";

/** A group's figures for the year: four flows, in the order of `GROUP_FLOWS`, then its weights in the fund's own amounts. */
export const BENEFITS: Int = 0;
export const GUARANTEED: Int = 1;
export const EXPENSES: Int = 2;
export const PREMIUMS: Int = 3;
export const POLICIES: Int = 4;
export const RESERVE: Int = 5;
export const COLUMNS: Int = 6;

export class Ledger {
  groups: Int;
  /** By model point. */
  groupOf: Reals;
  /** A row for each group, then one of the running totals at the model point last booked. */
  figures: Lanes;

  constructor(groups: Int, groupOf: Reals) {
    this.groups = groups;
    this.groupOf = groupOf;
    this.figures = newLanes(COLUMNS * (groups + 1));
  }
}

/**
 * In step b, after model point i. It is booked with what it has just added to the year's running totals.
 * `exits`, `guaranteed` and `policies` are such totals; `reserve` is its own, before decrements.
 */
export function bookPoint(
  ledger: Ledger,
  i: Int,
  accounts: Accounts,
  exits: Lane,
  guaranteed: Lane,
  policies: Lane,
  reserve: Lane,
): void {
  const row = COLUMNS * (ledger.groupOf[i] as Int);
  book(ledger, row, BENEFITS, exits - accounts.withheld + accounts.interimBonus + accounts.unitLinkedExits);
  book(ledger, row, GUARANTEED, guaranteed + accounts.guaranteedBenefits + accounts.unitLinkedExits);
  book(
    ledger,
    row,
    EXPENSES,
    accounts.expensePerPolicy * policies + accounts.productCosts + accounts.unitLinkedExpenses,
  );
  book(ledger, row, PREMIUMS, accounts.premiums);
  book(ledger, row, POLICIES, policies);
  ledger.figures[row + EXPENSES] += accounts.expenseRate * reserve;
}

function book(ledger: Ledger, row: Int, column: Int, total: Lane): void {
  const last = COLUMNS * ledger.groups + column;
  ledger.figures[row + column] += total - ledger.figures[last];
  ledger.figures[last] = total;
}

/** Each model point weighs this much at least, so that an amount is still shared out once every policy has left. */
const LEAST_WEIGHT = 1e-100;

/** A weight that is never zero. */
export function weightOf(amount: Lane): Lane {
  return positive(amount) + each(LEAST_WEIGHT);
}

/** The levy in a closing reserve, which is stay·(1 + c − social_levy·c⁺). */
export function levyIn(reserve: Lane, creditedRate: Lane, socialLevy: Lane): Lane {
  const rate = socialLevy * positive(creditedRate);
  return reserve * ratio(rate, ONE + creditedRate - rate);
}

export function clearLedger(ledger: Ledger): void {
  for (let k = 0; k < COLUMNS * (ledger.groups + 1); k++) ledger.figures[k] = ZERO;
}
