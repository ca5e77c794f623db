import { isBelow } from "../../numerics/chance.ts";
import { clamp, each, type Lane, ONE, positive, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { decrementContract, openContracts } from "./contracts/contracts.ts";
import { column, type Formulas, hasRule } from "./formulas/formulas.ts";
import { choosePolicyRates, switchReserves } from "./formulas/points.ts";
import { LAPSE_RATE } from "./formulas/slots.ts";
import { bookPoint } from "./ledger.ts";
import { type Market, priceIndex } from "./market.ts";
import { ramp } from "./observe.ts";
import { COUNT_DRIFT, poolValue, SURVIVAL } from "./pool.ts";
import { openPool } from "./pool-year.ts";
import type { Rules } from "./rules.ts";
import type { ModelPoint, State } from "./state.ts";

/**
 * Step b. Policies leave and expenses are paid. Each reserve goes from V_i, before decrements, to stay_i, after them.
 *
 *     stay_i     = V_i·(1 − q)·(1 − clamp(structural + dynamic, 0, 1))
 *     exits      = Σ(V_i − stay_i)·(1 + g_i)
 *     expenses   = of_reserve·ΣV_i + I(t)·(per_policy·Σn_i + indexed_of_reserve·ΣV_i + fixed) + products' own costs
 *     targetCost = Σstay_i·(target − g_i)⁺        for step d, summed here to spare a pass over the model points
 */
export function applyDecrements(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const index = priceIndex(market);
  const level = each(rules.expenseLevel[state.year]);
  accounts.expenseRate = (rules.expenseRate + rules.indexedExpenseRate * index) * level;
  accounts.expensePerPolicy = rules.expensePerPolicy * index * level;
  accounts.expenseIndex = index * level;
  accounts.fixedCosts = rules.fixedCosts * accounts.expenseIndex;
  accounts.guaranteedBenefits = ZERO;
  const formulas = rules.formulas;
  if (formulas) choosePolicyRates(formulas, state, rules);
  const ruled = formulas ? hasRule(formulas, LAPSE_RATE) : false;
  // Each call is compiled on its own, so a fund of plain model points gets a loop with nothing else in it.
  if (rules.hasContracts) decrementContracts(state, accounts, rules, market, ruled);
  else if (ruled) decrementPoints(state, accounts, rules, market, false, true);
  else decrementPoints(state, accounts, rules, market, false, false);
}

function decrementContracts(state: State, accounts: Accounts, rules: Rules, market: Market, ruled: boolean): void {
  openContracts(state, accounts, rules, market);
  decrementPoints(state, accounts, rules, market, true, ruled);
  const formulas = rules.formulas;
  if (formulas) switchReserves(formulas, state, accounts);
}

/** If `ruled`, one of the study's rules has given the model points their lapse rates. */
function decrementPoints(
  state: State,
  accounts: Accounts,
  rules: Rules,
  market: Market,
  contracts: boolean,
  ruled: boolean,
): void {
  // Only today's balance sheet tells guaranteed benefits from the others.
  const splitsBenefits = market.commonYears === 0;
  const points = state.points;
  const count = state.pointCount;
  const survival = rules.survival;
  const structuralLapse = rules.structuralLapse;
  const lapseFactor = rules.lapseFactor;
  const chosen = ruled ? column(rules.formulas as Formulas, LAPSE_RATE) : rules.perYear;
  const ruledCount = ruled ? (rules.formulas as Formulas).pointCount : 0;
  const behind = rules.lapseBehind;
  const ahead = rules.lapseAhead;
  const lastYear = state.year === rules.horizon;
  const elapsed = state.year - 1;

  let policiesBeforeDecrements = ZERO;
  let reserveAfterDecrements = ZERO;
  let exits = ZERO;
  let guaranteedInterest = ZERO;
  let loadings = ZERO;
  let targetCost = ZERO;
  let guaranteedBenefits = ZERO;
  for (let i = 0; i < count; i++) {
    const point = points[i];
    const beforeDecrements = point.reserve;
    const guaranteedRate = point.guaranteedRate;

    const contract = contracts ? point.contract : null;
    let unbounded = ZERO;
    if (!ruled) {
      const gap = point.creditedRate - state.competitorRate;
      let dynamic = ramp(behind, gap) + ramp(ahead, gap);
      // The credited rate means nothing to policies with no euro reserve, until a premium gives them one.
      if (contract) dynamic *= isBelow(ZERO, beforeDecrements);
      unbounded = each(lapseFactor * structuralLapse[point.seniority + elapsed]) + (dynamic + state.lapseAddOn);
    } else if (i < ruledCount) unbounded = chosen[i];
    let lapseRate = clamp(unbounded, ZERO, ONE);
    const pool = contracts ? point.pool : null;
    if (pool) lapseRate = openPool(point, pool, elapsed, lapseRate);
    const survivalRate = pool ? poolValue(pool, elapsed, SURVIVAL) : each(survival[point.mortality + elapsed]);
    policiesBeforeDecrements += point.policies;
    let persistency = survivalRate * (ONE - lapseRate);
    if (contract) persistency = decrementContract(point, contract, state, accounts, rules, survivalRate, lapseRate);
    else point.policies *= persistency;
    if (pool) point.policies *= poolValue(pool, elapsed, COUNT_DRIFT);
    if (splitsBenefits) guaranteedBenefits += payGuarantee(point, persistency, lastYear);

    const afterDecrements = beforeDecrements * persistency;
    reserveAfterDecrements += afterDecrements;
    exits += (beforeDecrements - afterDecrements) * (ONE + guaranteedRate);
    guaranteedInterest += beforeDecrements * guaranteedRate;
    loadings += beforeDecrements * point.loading;
    targetCost += afterDecrements * positive(state.targetRate - guaranteedRate);

    point.reserve = afterDecrements;
    const ledger = contracts ? rules.ledger : null;
    if (ledger) bookPoint(ledger, i, accounts, exits, guaranteedBenefits, policiesBeforeDecrements, beforeDecrements);
  }

  const expenses =
    accounts.expenseRate * state.reserve +
    accounts.expensePerPolicy * policiesBeforeDecrements +
    (accounts.fixedCosts + accounts.productCosts);
  accounts.exits = exits - accounts.withheld + accounts.interimBonus;
  state.cash +=
    accounts.premiums + accounts.unitLinkedLoadings - accounts.unitLinkedExpenses - (accounts.exits + expenses);
  accounts.guaranteedInterest = guaranteedInterest + accounts.interimBonus;
  accounts.guaranteedBenefits += guaranteedBenefits;
  accounts.loadings = loadings;
  accounts.expenses = expenses;
  accounts.reserveAfterDecrements = reserveAfterDecrements;
  accounts.targetCost = targetCost;
}

/** Applies the exits to the guaranteed reserve, and returns what they pay, with interest. */
function payGuarantee(point: ModelPoint, persistency: Lane, lastYear: boolean): Lane {
  const reserve = point.guaranteedReserve;
  const carried = lastYear ? ZERO : reserve * persistency * point.guaranteedGrowth;
  point.guaranteedReserve = carried;
  return reserve * (ONE + point.guaranteedRate) - carried;
}
