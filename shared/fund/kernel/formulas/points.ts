// The rules that give each model point a value of its own, in step b.

import { isBelow } from "../../../numerics/chance.ts";
import { clamp, each, type Int, ONE, positive, type Real, ZERO } from "../../../numerics/lanes.ts";
import type { Accounts } from "../accounts.ts";
import { ramp } from "../observe.ts";
import type { Rules } from "../rules.ts";
import type { State } from "../state.ts";
import { column, type Formulas, hasRule, hold, runRule } from "./formulas.ts";
import * as slot from "./slots.ts";

const UNIT_LINKED_RULES: Int =
  (1 << slot.UNIT_LINKED_LAPSE_RATE) | (1 << slot.SWITCH_TO_UNIT_LINKED) | (1 << slot.SWITCH_TO_EURO);
const POINT_RULES: Int = (1 << slot.GUARANTEED_RATE) | (1 << slot.LAPSE_RATE) | UNIT_LINKED_RULES;

/** Before the decrements: sets each model point's guarantee, lapse rates and switches for the year. */
export function choosePolicyRates(formulas: Formulas, state: State, rules: Rules): void {
  if ((formulas.stated & POINT_RULES) === 0) return;
  const points = state.points;
  const count = formulas.pointCount;
  const elapsed = state.year - 1;
  const structuralLapse = rules.structuralLapse;
  const lapseFactor = rules.lapseFactor;
  const credited = column(formulas, slot.CREDITED_RATE);
  const structural = column(formulas, slot.STRUCTURAL_LAPSE);
  for (let i = 0; i < count; i++) {
    const point = points[i];
    credited[i] = point.creditedRate;
    structural[i] = each(lapseFactor * structuralLapse[point.seniority + elapsed]);
  }
  if (formulas.readsDynamicLapse) writeStandardLapses(formulas, state, rules);

  if (hasRule(formulas, slot.GUARANTEED_RATE)) chooseGuarantees(formulas, state, rules);
  if (hasRule(formulas, slot.LAPSE_RATE)) runScaled(formulas, slot.LAPSE_RATE, lapseFactor);
  // The decrements hold the lapse rate within its bounds themselves, which spares most funds a pass.
  if (!formulas.counting && (formulas.stated & UNIT_LINKED_RULES) === 0) return;
  if (hasRule(formulas, slot.LAPSE_RATE)) holdShares(formulas, slot.LAPSE_RATE);

  for (let rule = slot.UNIT_LINKED_LAPSE_RATE; rule <= slot.SWITCH_TO_EURO; rule++) {
    if (!hasRule(formulas, rule)) continue;
    runScaled(formulas, rule, lapseFactor);
    holdShares(formulas, rule);
  }
  if (!hasRule(formulas, slot.UNIT_LINKED_LAPSE_RATE)) return;
  const lapses = column(formulas, slot.UNIT_LINKED_LAPSE_RATE);
  for (let i = 0; i < count; i++) {
    const contract = points[i].contract;
    if (contract) contract.unitLinkedLapse = lapses[i];
  }
}

/** No rule escapes the real-world year's factor on lapses, or a plan's. */
function runScaled(formulas: Formulas, rule: Int, lapseFactor: Real): void {
  const factor = lapseFactor * formulas.lapseLevel;
  runRule(formulas, rule);
  if ((formulas.scaled & (1 << rule)) === 0) return;
  const rates = column(formulas, rule);
  for (let i = 0; i < formulas.pointCount; i++) rates[i] *= each(factor);
}

/** The built-in law of `decrementPoints`. The dynamic part includes the add-on for inflation. */
function writeStandardLapses(formulas: Formulas, state: State, rules: Rules): void {
  const structural = column(formulas, slot.STRUCTURAL_LAPSE);
  const dynamic = column(formulas, slot.DYNAMIC_LAPSE);
  const standard = column(formulas, hasRule(formulas, slot.LAPSE_RATE) ? slot.STANDARD_LAPSE : slot.LAPSE_RATE);
  for (let i = 0; i < formulas.pointCount; i++) {
    const point = state.points[i];
    const gap = point.creditedRate - state.competitorRate;
    let added = ramp(rules.lapseBehind, gap) + ramp(rules.lapseAhead, gap);
    if (point.contract) added *= isBelow(ZERO, point.reserve);
    added += state.lapseAddOn;
    dynamic[i] = added;
    standard[i] = clamp(structural[i] + added, ZERO, ONE);
  }
}

/** A formula may raise the year's guarantee, and never lower it under the contract's. */
function chooseGuarantees(formulas: Formulas, state: State, rules: Rules): void {
  runRule(formulas, slot.GUARANTEED_RATE);
  const chosen = column(formulas, slot.GUARANTEED_RATE);
  const contractual = column(formulas, slot.CONTRACT_RATE);
  for (let i = 0; i < formulas.pointCount; i++) {
    const rate = hold(formulas, slot.GUARANTEED_RATE, chosen[i], contractual[i], ONE);
    const point = state.points[i];
    chosen[i] = rate;
    point.guaranteedRate = rate;
    point.guaranteedGrowth = ONE + rate - rules.socialLevy * positive(rate);
  }
}

function holdShares(formulas: Formulas, rule: Int): void {
  const shares = column(formulas, rule);
  for (let i = 0; i < formulas.pointCount; i++) shares[i] = hold(formulas, rule, shares[i], ZERO, ONE);
}

/**
 * After the decrements, reserves are switched at the year's end, and cash moves with them. A switch is no benefit.
 *
 *     to unit-linked = share·stay_i·(1 + g_i)       it earns the year's guarantee, and no profit sharing
 *     to euro        = share·unit-linked reserve    it joins the euro reserve as a premium does, with no loading
 */
export function switchReserves(formulas: Formulas, state: State, accounts: Accounts): void {
  if (!hasRule(formulas, slot.SWITCH_TO_UNIT_LINKED) && !hasRule(formulas, slot.SWITCH_TO_EURO)) return;
  const outShares = column(formulas, slot.SWITCH_TO_UNIT_LINKED);
  const inShares = column(formulas, slot.SWITCH_TO_EURO);
  for (let i = 0; i < formulas.pointCount; i++) {
    const point = state.points[i];
    const contract = point.contract;
    if (!contract) continue;
    const withInterest = ONE + point.guaranteedRate;
    const leaving = point.reserve * outShares[i];
    const toEuro = contract.unitLinkedReserve * inShares[i];
    const net = leaving * withInterest - toEuro;

    column(formulas, slot.SWITCHED)[i] = leaving;
    point.reserve -= leaving;
    contract.netPremium += toEuro;
    contract.unitLinkedReserve += net;
    state.unitLinkedReserve += net;
    state.cash -= net;
    accounts.reserveAfterDecrements -= leaving;
    accounts.targetCost -= leaving * positive(state.targetRate - point.guaranteedRate);
    accounts.extraWeight -= leaving * contract.extraShare;

    // Unit-linked benefits all count as guaranteed, so the profit sharing that moves with a switch is taken off here.
    const guaranteed = point.guaranteedReserve * outShares[i];
    point.guaranteedReserve -= guaranteed;
    accounts.guaranteedBenefits += (guaranteed / point.guaranteedGrowth - leaving) * withInterest;
  }
}
