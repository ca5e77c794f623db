import { isBelow } from "../../numerics/chance.ts";
import { type Lane, max, min, ONE, positive, ratio, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { creditContract } from "./contracts/contracts.ts";
import { chooseGains, chooseRelease, chooseSupport } from "./formulas/choices.ts";
import { realiseGains } from "./holdings.ts";
import type { Rules } from "./rules.ts";
import { profitSharingReserve, type State } from "./state.ts";

/** The policyholders' part of the fund: (ΣV + PPB)/(ΣV + PPB + RC + K⁺). */
export function policyholderShare(state: State, rules: Rules): Lane {
  const owed = state.reserve + profitSharingReserve(state);
  return ratio(owed, owed + state.capitalisationReserve + positive(rules.capital));
}

/** target ← smoothing·target + (1 − smoothing)·(ref(t) − margin) */
export function setTarget(state: State, rules: Rules, competitorRate: Lane): void {
  const aim = competitorRate - rules.margin;
  state.targetRate = rules.smoothing * state.targetRate + (ONE - rules.smoothing) * aim;
}

/**
 * Step d. Profit is shared. `share` is the policyholders' part at the start of the year.
 *
 *     technical = loadings + charges − expenses
 *     balance   = financial_share·share·income + min(technical_share·technical, technical) − loadings − guaranteed
 *     surplus   = (balance − any balance carried forward)⁺
 *     profit    = income + charges − expenses − guaranteed − surplus − support
 *     support   = min((targetCost − release)⁺, what the shareholder agrees to give)
 *
 * `charges` are entry loadings and what was withheld from exits, less the rise in the PRE and the PAF.
 */
export function shareProfit(state: State, accounts: Accounts, rules: Rules, share: Lane): void {
  let charges = accounts.entryLoadings + accounts.withheld - accounts.liquidityCharge - accounts.yieldCharge;
  if (rules.hasMassLapse && state.year === 1) charges += rules.massLapsePenalties;
  const technical = accounts.loadings + charges - accounts.expenses;
  const ofIncome = rules.financialShare * share;
  const due = ofIncome * accounts.income + min(rules.technicalShare * technical, technical);
  let balance = due - accounts.loadings - (accounts.guaranteedInterest + state.carriedBalance);
  if (rules.realisesGains) balance += ofIncome * meetTarget(state, accounts, rules, balance, ofIncome);
  const surplus = positive(balance);

  // Contracts with a higher share of income get at once what it adds to the surplus.
  let ownShares = ZERO;
  if (rules.hasContracts) {
    balance += share * positive(accounts.income) * ratio(accounts.extraWeight, state.reserve);
    ownShares = positive(balance) - surplus;
    accounts.extraRate = ratio(ownShares, accounts.extraWeight);
  }
  state.carriedBalance = rules.carriesForward * positive(-balance);
  const release = releaseReserve(state, accounts, rules, surplus);

  const others = charges + accounts.unitLinkedLoadings - accounts.unitLinkedExpenses - ownShares;
  const profit = accounts.income - accounts.expenses - accounts.guaranteedInterest + others - surplus;
  const mostSupport = rules.supportShare * positive(profit) + rules.supportBeyondProfit;
  const shortfall = positive(accounts.targetCost - release);
  const formulas = rules.formulas;
  let support = min(shortfall, mostSupport);
  if (formulas) support = chooseSupport(formulas, profit, shortfall, support);
  accounts.surplus = surplus;
  accounts.support = support;
  accounts.profit = profit - support;

  creditPolicies(state, accounts, rules, release + support);
}

/** Realises the gain on equity that lets the PPB pay the target rate and stay in its corridor. Returns that gain. */
function meetTarget(state: State, accounts: Accounts, rules: Rules, balance: Lane, ofIncome: Lane): Lane {
  const needed =
    accounts.targetCost + rules.reserveCorridor.low * accounts.reserveAfterDecrements - profitSharingReserve(state);
  const short = isBelow(ZERO, min(needed, accounts.targetCost)) * positive(needed - balance);
  const sought = ratio(short, ofIncome);
  const unrealised = positive(state.equity.marketValue - state.equity.bookValue);
  const formulas = rules.formulas;
  let gain = min(sought, rules.realisableShare * unrealised);
  if (formulas) gain = chooseGains(formulas, state, accounts, sought, unrealised, gain);
  realiseGains(state, gain);
  accounts.income += gain;
  return gain;
}

/**
 * The surplus joins the PPB as its newest vintage, and the release is taken oldest first.
 *
 *     release = max(min(targetCost, (pool − low·S)⁺), oldest vintage, pool − high·S)
 */
function releaseReserve(state: State, accounts: Accounts, rules: Rules, surplus: Lane): Lane {
  const due = state.profitSharingDue;
  const pool = profitSharingReserve(state) + surplus;
  const available = positive(pool - rules.reserveCorridor.low * accounts.reserveAfterDecrements);
  const forced = max(due[0], pool - rules.reserveCorridor.high * accounts.reserveAfterDecrements);
  const formulas = rules.formulas;
  let release = max(min(accounts.targetCost, available), forced);
  if (formulas) release = chooseRelease(formulas, state, accounts, surplus, pool, release);

  const vintages = state.vintages;
  for (let j = 1; j < vintages; j++) due[j - 1] = positive(due[j] - release);
  due[vintages - 1] = pool - release;
  return release;
}

/**
 * Credits `amount` to those who stay: first towards the target rate, then at one rate for all, of 100% at most.
 *
 *     c_i = g_i + funded·(target − g_i)⁺ + extra         V_i ← stay_i·(1 + c_i − social_levy·c_i⁺)
 */
function creditPolicies(state: State, accounts: Accounts, rules: Rules, amount: Lane): void {
  const towardsTarget = min(amount, accounts.targetCost);
  const funded = ratio(towardsTarget, accounts.targetCost);
  const spare = amount - towardsTarget;
  const extra = ratio(min(spare, accounts.reserveAfterDecrements), accounts.reserveAfterDecrements);
  accounts.bonus = positive(spare - accounts.reserveAfterDecrements);

  const points = state.points;
  const count = state.pointCount;
  const targetRate = state.targetRate;
  const socialLevy = rules.socialLevy;
  let levies = ZERO;
  let reserves = ZERO;
  for (let i = 0; i < count; i++) {
    const point = points[i];
    const guaranteedRate = point.guaranteedRate;
    const creditedRate = guaranteedRate + funded * positive(targetRate - guaranteedRate) + extra;
    const contract = point.contract;
    if (contract) {
      levies += creditContract(point, contract, state, accounts, rules, creditedRate);
      reserves += point.reserve;
      continue;
    }

    const interest = point.reserve * creditedRate;
    const levy = socialLevy * positive(interest);
    const reserve = point.reserve + interest - levy;

    point.creditedRate = creditedRate;
    point.reserve = reserve;
    levies += levy;
    reserves += reserve;
  }
  accounts.levy = levies;
  state.reserve = reserves;
}
