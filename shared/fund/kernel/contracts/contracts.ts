import { clamp, each, type Lane, max, ONE, positive, ZERO } from "../../../numerics/lanes.ts";
import type { Accounts } from "../accounts.ts";
import { excessGrowth, type Market } from "../market.ts";
import type { Rules } from "../rules.ts";
import type { ModelPoint, State } from "../state.ts";
import type { Contract } from "./state.ts";

/** Before step b: clears what contracts add to the year's accounts, and finds the return on unit-linked reserves. */
export function openContracts(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  accounts.premiums = ZERO;
  accounts.entryLoadings = ZERO;
  accounts.productCosts = ZERO;
  accounts.withheld = ZERO;
  accounts.interimBonus = ZERO;
  accounts.extraWeight = ZERO;
  accounts.unitLinkedExits = ZERO;
  accounts.unitLinkedLoadings = ZERO;
  accounts.unitLinkedExpenses = ZERO;
  state.unitLinkedReserve = ZERO;

  const equity = excessGrowth(market, market.equity) / state.oneYearPrice;
  const bond = market.price[rules.unitLinkedTerm - 1] / state.unitLinkedBondPrice;
  accounts.unitLinkedGrowth = rules.unitLinkedEquity * equity + (ONE - rules.unitLinkedEquity) * bond;
}

/**
 * Step b for one contract, given the year's survival and lapse rates. It moves the policy count, and returns the share
 * of the reserve that stays; the caller counts the rest as exits, and `accounts.withheld` takes back what is not paid.
 */
export function decrementContract(
  point: ModelPoint,
  contract: Contract,
  state: State,
  accounts: Accounts,
  rules: Rules,
  survivalRate: Lane,
  lapseRate: Lane,
): Lane {
  const withInterest = ONE + point.guaranteedRate;
  let inForce = survivalRate;
  let persistency = ZERO;
  let paid = ZERO;
  let bonus = ZERO;
  if (contract.annuity) {
    persistency = survivalRate * each(contract.carried[state.year - 1]);
    paid = survivalRate * each(contract.payment[state.year - 1]);
  } else {
    const deaths = ONE - survivalRate;
    inForce = survivalRate * (ONE - shocked(lapseRate, contract));
    persistency = inForce * (ONE - shocked(contract.partialSurrender, contract));
    paid = (deaths + (ONE - deaths - persistency) * (ONE - contract.surrenderPenalty)) * withInterest;
    bonus =
      point.reserve * (ONE - persistency) * rules.interimBonus * positive(point.creditedRate - point.guaranteedRate);
  }

  // Penalties, or an annuity's gain from mortality.
  const withheld = (ONE - persistency) * withInterest - paid;
  accounts.withheld += point.reserve * withheld;
  accounts.guaranteedBenefits -= point.guaranteedReserve * withheld;
  accounts.interimBonus += bonus;
  accounts.extraWeight += point.reserve * persistency * contract.extraShare;

  const policies = point.policies;
  point.policies = policies * inForce;
  const staying = contract.hasUnitLinkedLapse ? unitLinkedPersistency(contract, survivalRate) : persistency;
  const unitLinked = contract.unitLinked
    ? runUnitLinked(contract, state, accounts, rules, survivalRate, staying)
    : ZERO;
  const premium = collectPremium(contract, state, accounts, inForce);
  const costs = contract.hasCosts ? payCosts(point, contract, state, accounts, rules, policies, premium) : ZERO;
  if (rules.byPolicy) {
    const expenses = accounts.expenseRate * point.reserve + accounts.expensePerPolicy * policies + costs;
    contract.bestEstimate += state.deflator * (point.reserve * paid + bonus + expenses + unitLinked - premium);
  }
  return persistency;
}

/** A product's own expenses, which a shock moves, and its commissions, which it does not. */
function payCosts(
  point: ModelPoint,
  contract: Contract,
  state: State,
  accounts: Accounts,
  rules: Rules,
  policies: Lane,
  premium: Lane,
): Lane {
  const ofReserve = contract.extraExpenseRate * each(rules.expenseLevel[state.year]) + contract.commission;
  const costs =
    ofReserve * point.reserve +
    contract.extraPerPolicy * accounts.expenseIndex * policies +
    contract.premiumCommission * premium;
  accounts.productCosts += costs;
  return costs;
}

/** A shocked rate stays within [0, 1], and falls by 20 points at most. */
function shocked(rate: Lane, contract: Contract): Lane {
  return contract.shocked ? clamp(max(rate * contract.lapseFactor, rate - each(0.2)), ZERO, ONE) : rate;
}

function unitLinkedPersistency(contract: Contract, survivalRate: Lane): Lane {
  const inForce = survivalRate * (ONE - shocked(contract.unitLinkedLapse, contract));
  return inForce * (ONE - shocked(contract.partialSurrender, contract));
}

/** The unit-linked reserve earns its assets' return, pays its loading, and keeps the share `persistency`. Returns what it costs. */
function runUnitLinked(
  contract: Contract,
  state: State,
  accounts: Accounts,
  rules: Rules,
  survivalRate: Lane,
  persistency: Lane,
): Lane {
  const grown = contract.unitLinkedReserve * accounts.unitLinkedGrowth;
  const loading = grown * contract.unitLinkedLoading;
  const exits = (grown - loading) * (ONE - persistency);
  let expenses = contract.unitLinkedReserve * rules.unitLinkedExpenseRate * each(rules.expenseLevel[state.year]);
  if (contract.hasCosts) expenses += contract.unitLinkedReserve * contract.unitLinkedCommission;
  contract.unitLinkedReserve = grown - loading - exits;
  state.unitLinkedReserve += contract.unitLinkedReserve;
  accounts.unitLinkedLoadings += loading;
  accounts.unitLinkedExits += exits;
  accounts.unitLinkedExpenses += expenses;
  if (state.year > contract.floorTerm) return exits + expenses;

  // A death is paid at least the floor, out of the loadings. Every exit takes its share of the floor with it.
  const deaths = state.year === contract.floorMaturity ? contract.deathRateAtMaturity : ONE - survivalRate;
  const claims = deaths * positive(contract.deathFloor - (grown - loading));
  contract.deathFloor *= persistency;
  accounts.unitLinkedLoadings -= claims;
  accounts.unitLinkedExits += claims;
  return exits + expenses + claims;
}

/** The policies still in force pay their premium at the year's end. */
function collectPremium(contract: Contract, state: State, accounts: Accounts, inForce: Lane): Lane {
  if (state.year > contract.premiumTerm) {
    contract.netPremium = ZERO;
    return ZERO;
  }
  contract.inForce *= inForce;
  const premium = contract.premium * contract.inForce;
  const loading = premium * contract.entryLoading;
  contract.netPremium = premium - loading;
  accounts.premiums += premium;
  accounts.entryLoadings += loading;
  return premium;
}

/** Step d for one contract: credits `rate`, and its own share of income on top, then adds its premium. Returns the levy. */
export function creditContract(
  point: ModelPoint,
  contract: Contract,
  state: State,
  accounts: Accounts,
  rules: Rules,
  rate: Lane,
): Lane {
  point.creditedRate = rate + contract.extraShare * accounts.extraRate;
  const interest = point.reserve * point.creditedRate;
  const levy = contract.annuity ? ZERO : rules.socialLevy * positive(interest);
  point.reserve += interest - levy + contract.netPremium;

  const lastYear = state.year === rules.horizon;
  if (rules.byPolicy)
    contract.bestEstimate += state.deflator * (lastYear ? levy + point.reserve + contract.unitLinkedReserve : levy);
  point.guaranteedReserve += contract.netPremium;
  if (lastYear) accounts.guaranteedBenefits += contract.netPremium;
  return levy;
}
