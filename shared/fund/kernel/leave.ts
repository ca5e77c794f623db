import { clamp, each, ONE, positive, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { type Market, priceIndex } from "./market.ts";
import { ramp } from "./observe.ts";
import type { Rules } from "./rules.ts";
import type { State } from "./state.ts";

/**
 * Step b. Policies leave and expenses are paid. Each reserve V_i is left at stay_i.
 *
 *     stay_i   = V_i·(1 − q)·(1 − clamp(structural + dynamic, 0, 1))
 *     exits    = Σ(V_i − stay_i)·(1 + g_i)
 *     expenses = of_reserve·ΣV_i + I(t)·(per_policy·Σn_i + indexed_of_reserve·ΣV_i)
 *     wanted   = Σstay_i·(target − g_i)⁺        for step d, summed here to spare a pass over the model points
 */
export function leave(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const points = state.points;
  const count = state.pointCount;
  const survival = rules.survival;
  const structuralLapse = rules.structuralLapse;
  const behind = rules.lapseBehind;
  const ahead = rules.lapseAhead;
  const elapsed = state.year - 1;

  let policies = ZERO;
  let staying = ZERO;
  let exits = ZERO;
  let guaranteed = ZERO;
  let loadings = ZERO;
  let wanted = ZERO;
  for (let i = 0; i < count; i++) {
    const point = points[i];
    const reserve = point.reserve;
    const guaranteedRate = point.guaranteedRate;

    const gap = point.creditedRate - state.competitorRate;
    const dynamic = ramp(behind, gap) + ramp(ahead, gap) + state.lapseAddOn;
    const lapse = clamp(each(structuralLapse[point.seniority + elapsed]) + dynamic, ZERO, ONE);
    const persistency = each(survival[point.age + elapsed]) * (ONE - lapse);
    const stay = reserve * persistency;

    const inForce = point.policies;
    policies += inForce;
    staying += stay;
    exits += (reserve - stay) * (ONE + guaranteedRate);
    guaranteed += reserve * guaranteedRate;
    loadings += reserve * point.loading;
    wanted += stay * positive(state.targetRate - guaranteedRate);

    point.reserve = stay;
    point.policies = inForce * persistency;
  }

  const index = priceIndex(market);
  const onReserves = (rules.expenseRate + rules.indexedExpenseRate * index) * state.reserve;
  const expenses = onReserves + rules.expensePerPolicy * index * policies;
  state.cash -= exits + expenses;
  accounts.exits = exits;
  accounts.guaranteed = guaranteed;
  accounts.loadings = loadings;
  accounts.expenses = expenses;
  accounts.staying = staying;
  accounts.wanted = wanted;
}
