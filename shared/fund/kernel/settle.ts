import { type Lane, positive } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import type { Rules } from "./rules.ts";
import { policyholderShare } from "./share-profit.ts";
import { profitSharingReserve, type State } from "./state.ts";

/**
 * Step e. Tax is paid, and the shareholder takes the profit or makes up the loss.
 *
 *     tax = corporate_rate·(profit − losses)⁺         losses ← (losses − profit)⁺
 */
export function settle(state: State, accounts: Accounts, rules: Rules): void {
  const profit = accounts.profit;
  accounts.tax = rules.corporateRate * positive(profit - state.taxLosses);
  state.taxLosses = positive(state.taxLosses - profit);

  state.cash -= accounts.levy + accounts.bonus + profit;
  accounts.shareholder = profit - accounts.tax;
  accounts.benefits = accounts.exits + accounts.levy + accounts.bonus;
}

/** After trading, and without caps. */
export function assetsMarketValue(state: State, accounts: Accounts): Lane {
  return state.cash + accounts.bondsMarketValue + state.equity.marketValue + state.property.marketValue;
}

/** After trading, and without caps. */
export function assetsBookValue(state: State, accounts: Accounts): Lane {
  return state.cash + accounts.bondsBookValue + state.equity.bookValue + state.property.bookValue;
}

/**
 * Step f. At the horizon the fund is wound up, and its unrealised gains U are shared.
 *
 *     theirs   = financial_share·share·U⁺
 *     last tax = corporate_rate·(U − theirs + RC − losses)⁺
 */
export function windUp(state: State, accounts: Accounts, rules: Rules): void {
  const assets = assetsMarketValue(state, accounts);
  const owed = state.reserve + profitSharingReserve(state);
  const unrealised = assets - assetsBookValue(state, accounts);
  const theirs = rules.financialShare * policyholderShare(state, rules) * positive(unrealised);
  const lastTax = rules.corporateRate * positive(unrealised - theirs + state.capitalisationReserve - state.taxLosses);

  accounts.benefits += owed + theirs;
  accounts.tax += lastTax;
  accounts.shareholder += assets - owed - theirs - lastTax;
}
