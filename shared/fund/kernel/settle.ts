import { type Lane, ONE, positive } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import type { Rules } from "./rules.ts";
import { policyholderShare } from "./share-profit.ts";
import { profitSharingReserve, type State } from "./state.ts";

/**
 * Step e. Tax is paid, and the shareholder takes the profit or makes up the loss.
 * A capitalisation reserve that is net of tax hands over the tax on its movement, outside profit sharing.
 *
 *     taxable = profit + moved         tax = corporate_rate·(taxable − losses)⁺         losses ← (losses − taxable)⁺
 *     shareholder flow = profit + corporate_rate·moved − tax
 */
export function settle(state: State, accounts: Accounts, rules: Rules): void {
  const taxable = accounts.profit + accounts.taxableBondGain;
  accounts.tax = rules.corporateRate * positive(taxable - state.taxLosses);
  state.taxLosses = positive(state.taxLosses - taxable);

  const beforeTax = accounts.profit + rules.corporateRate * accounts.taxableBondGain;
  state.cash -= accounts.levy + accounts.bonus + beforeTax;
  accounts.shareholder = beforeTax - accounts.tax;
  accounts.benefits = accounts.exits + accounts.levy + accounts.bonus + accounts.unitLinkedExits;
  accounts.guaranteedBenefits += accounts.unitLinkedExits;
}

/** The year's net flow to the best estimate: benefits and expenses, less premiums. */
export function liabilityFlow(accounts: Accounts): Lane {
  return accounts.benefits + accounts.expenses + accounts.unitLinkedExpenses - accounts.premiums;
}

/** The assets after this year's trades, without hedges or unit-linked assets. */
export function assetsMarketValue(state: State, accounts: Accounts): Lane {
  return (
    state.cash +
    accounts.bondsMarketValue +
    state.equity.marketValue +
    state.property.marketValue +
    state.others.indicesMarketValue
  );
}

/** The assets after this year's trades, without hedges or unit-linked assets. */
export function assetsBookValue(state: State, accounts: Accounts): Lane {
  return (
    state.cash +
    accounts.bondsBookValue +
    state.equity.bookValue +
    state.property.bookValue -
    state.impairment +
    state.others.indicesBookValue
  );
}

/**
 * Step f. At the horizon the fund is wound up, and its unrealised gains U, with the PRE and the PAF, are shared.
 *
 *     terminal share = financial_share·share·U⁺ + capitalisation_share·RC
 *     last tax       = corporate_rate·(U − terminal share − losses)⁺, with RC added inside the bracket if it is gross of tax
 */
export function windUp(state: State, accounts: Accounts, rules: Rules): void {
  const assets = assetsMarketValue(state, accounts);
  const owed = state.reserve + profitSharingReserve(state);
  const unrealised = assets - assetsBookValue(state, accounts) + state.liquidityProvision + state.yieldProvision;
  const policyholdersTerminalShare =
    rules.financialShare * policyholderShare(state, rules) * positive(unrealised) +
    rules.capitalisationShare * state.capitalisationReserve;
  const untaxedReserve = (ONE - rules.reserveIsNet) * state.capitalisationReserve;
  const lastTax =
    rules.corporateRate * positive(unrealised - policyholdersTerminalShare + untaxedReserve - state.taxLosses);

  accounts.terminalShare = policyholdersTerminalShare;
  accounts.benefits += owed + policyholdersTerminalShare + state.unitLinkedReserve;
  accounts.guaranteedBenefits += state.unitLinkedReserve;
  accounts.tax += lastTax;
  accounts.shareholder += assets - owed - policyholdersTerminalShare - lastTax;
}
