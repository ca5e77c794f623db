import { abs, max, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { applyDecrements } from "./decrements.ts";
import { earn } from "./earn.ts";
import { choose } from "./formulas/formulas.ts";
import { chooseCompetitorRate } from "./formulas/rates.ts";
import { TARGET_RATE } from "./formulas/slots.ts";
import { updateProvisions } from "./holdings.ts";
import type { Market } from "./market.ts";
import { fixRates, observe } from "./observe.ts";
import type { Rules } from "./rules.ts";
import { assetsBookValue, liabilityFlow, settle, windUp } from "./settle.ts";
import { policyholderShare, setTarget, shareProfit } from "./share-profit.ts";
import { profitSharingReserve, type State } from "./state.ts";
import { trade } from "./trade.ts";
import { bookLiabilities, updateYieldProvision } from "./yield-provision.ts";

/** One year of the fund, from t − 1 to t. Start here to audit the projection. */
export function projectYear(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  state.year++;
  // The numeraire is a deposit rolled every year: D(t) = D(t−1)·P(t−1,t).
  state.deflator *= state.oneYearPrice;
  const formulas = rules.formulas;
  let competitorRate = observe(state, rules, market);
  if (formulas) competitorRate = chooseCompetitorRate(formulas, state, market, competitorRate);
  const openingShare = policyholderShare(state, rules);
  setTarget(state, rules, competitorRate);
  if (formulas) state.targetRate = choose(formulas, TARGET_RATE, state.targetRate);

  const yieldRule = rules.yieldProvision;
  const openingAssets = yieldRule ? bookLiabilities(state, rules) : ZERO;
  earn(state, accounts, rules, market);
  applyDecrements(state, accounts, rules, market);
  trade(state, accounts, rules, market);
  if (rules.hasProvisions) updateProvisions(state, accounts, rules);
  if (yieldRule) updateYieldProvision(state, accounts, yieldRule, market, openingAssets);
  shareProfit(state, accounts, rules, openingShare);
  settle(state, accounts, rules);
  checkBooks(state, accounts, rules);
  if (state.year === rules.horizon) windUp(state, accounts, rules);

  deflate(state, accounts);
  fixRates(state, rules, market, competitorRate);
}

/** Adds the year's deflated flows to the path's totals. None is a remainder of the others, so leakage is a real test. */
function deflate(state: State, accounts: Accounts): void {
  const deflator = state.deflator;
  const flow = liabilityFlow(accounts);
  state.ownFunds += deflator * accounts.shareholder;
  state.bestEstimate += deflator * flow;
  state.guaranteed += deflator * (flow - accounts.benefits + accounts.guaranteedBenefits);
  state.tax += deflator * accounts.tax;
}

/**
 * Book assets = ΣV + PPB + RC + PRE + PAF + K, and the newest PPB vintage is not negative (nor, then, are the older ones).
 * The gap is deflated like any amount, so that rounding weighs the same on a path where rates are huge.
 */
function checkBooks(state: State, accounts: Accounts, rules: Rules): void {
  const assets = assetsBookValue(state, accounts) + state.capsBookValue;
  const liabilities = bookLiabilities(state, rules);
  const overdrawn = state.profitSharingDue[state.vintages - 2] - profitSharingReserve(state);
  state.bookGap = max(state.deflator * max(abs(assets - liabilities), overdrawn), state.bookGap);
}
