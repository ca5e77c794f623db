// The rules of steps c and d, which choose one value for the whole fund.

import { type Int, type Lane, ONE, positive, ratio, ZERO } from "../../../numerics/lanes.ts";
import type { Accounts } from "../accounts.ts";
import type { State } from "../state.ts";
import { chooseWithin, type Formulas, hasRule } from "./formulas.ts";
import * as slot from "./slots.ts";

/** The portfolio before any trade. */
export function showPortfolio(formulas: Formulas, state: State, accounts: Accounts, total: Lane): void {
  const frame = formulas.frame;
  frame[slot.ASSETS] = total;
  frame[slot.CASH] = state.cash;
  frame[slot.BOND_VALUE] = accounts.bondsMarketValue + state.others.floatersMarketValue;
  frame[slot.EQUITY_VALUE] = state.equity.marketValue;
  frame[slot.PROPERTY_VALUE] = state.property.marketValue;
  frame[slot.BOND_BOOK_VALUE] = accounts.bondsBookValue + state.others.floatersBookValue;
  frame[slot.EQUITY_BOOK_VALUE] = state.equity.bookValue;
  frame[slot.PROPERTY_BOOK_VALUE] = state.property.bookValue;
}

/** A class's goal, as an amount. Its rule gives a share of total⁺. */
export function chooseGoal(formulas: Formulas, rule: Int, standardGoal: Lane, total: Lane): Lane {
  const standard = formulas.readsWeights ? ratio(standardGoal, positive(total)) : ZERO;
  const weight = chooseWithin(formulas, rule, standard, ZERO, ONE);
  return hasRule(formulas, rule) ? weight * positive(total) : standardGoal;
}

/** The gain on equity to realise. `needed` would pay the target rate. */
export function chooseGains(
  formulas: Formulas,
  state: State,
  accounts: Accounts,
  needed: Lane,
  unrealised: Lane,
  standard: Lane,
): Lane {
  const frame = formulas.frame;
  showNeeds(formulas, state, accounts);
  frame[slot.INCOME_BEFORE_GAINS] = accounts.income;
  frame[slot.UNREALISED_GAINS] = unrealised;
  frame[slot.GAINS_NEEDED] = needed;
  return chooseWithin(formulas, slot.REALISED_GAINS, standard, ZERO, unrealised);
}

/** The release is at least the vintage that is eight years old, and at most the whole pool. */
export function chooseRelease(
  formulas: Formulas,
  state: State,
  accounts: Accounts,
  surplus: Lane,
  pool: Lane,
  standard: Lane,
): Lane {
  showNeeds(formulas, state, accounts);
  formulas.frame[slot.FINANCIAL_INCOME] = accounts.income;
  formulas.frame[slot.SURPLUS] = surplus;
  return chooseWithin(formulas, slot.RESERVE_RELEASE, standard, state.profitSharingDue[0], pool);
}

export function chooseSupport(formulas: Formulas, profit: Lane, shortfall: Lane, standard: Lane): Lane {
  formulas.frame[slot.PROFIT] = profit;
  formulas.frame[slot.SHORTFALL] = shortfall;
  return chooseWithin(formulas, slot.SHAREHOLDER_SUPPORT, standard, ZERO, shortfall);
}

function showNeeds(formulas: Formulas, state: State, accounts: Accounts): void {
  const frame = formulas.frame;
  frame[slot.TARGET_COST] = accounts.targetCost;
  frame[slot.STAYING_RESERVE] = accounts.reserveAfterDecrements;
  frame[slot.OLDEST_VINTAGE] = state.profitSharingDue[0];
}
