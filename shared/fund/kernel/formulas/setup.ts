// The host describes a study's own rules through these calls: see `../../rules/load.ts`.

import { each, type Int, type Lanes, type Real } from "../../../numerics/lanes.ts";
import type { Projection } from "../projection.ts";
import { carried, copyCarried, Formulas, hasRule } from "./formulas.ts";
import type { Hook } from "./hook.ts";
import * as slot from "./slots.ts";

export * from "./hook.ts";

/** The frame holds the memories' initial values. Contracts are loaded already. */
export function addFormulas(
  projection: Projection,
  hook: Hook,
  stated: Int,
  early: Int,
  frame: Lanes,
  points: Lanes,
  pointCount: Int,
  rates: Int,
  memories: Int,
  groups: Int,
): Formulas {
  const formulas = new Formulas(hook, frame, points, pointCount, rates, memories, groups);
  formulas.stated = stated;
  formulas.early = early;
  copyCarried(formulas, formulas.opening, carried(formulas));
  projection.rules.formulas = formulas;
  for (let i = 0; i < 2 * pointCount; i++) {
    const contract = (i < pointCount ? projection.start : projection.state).points[i % pointCount].contract;
    if (!contract) continue;
    contract.hasUnitLinkedLapse = hasRule(formulas, slot.UNIT_LINKED_LAPSE_RATE);
    if (hasRule(formulas, slot.SWITCH_TO_UNIT_LINKED)) contract.unitLinked = true;
  }
  return formulas;
}

export function setFormulaRate(formulas: Formulas, i: Int, column: Int): void {
  formulas.rateColumns[i] = column;
}

export function setFormulaInputs(
  projection: Projection,
  formulas: Formulas,
  returns: boolean,
  weights: boolean,
  dynamicLapse: boolean,
  scaled: Int,
  lapseLevel: Real,
  gains: boolean,
): void {
  formulas.readsReturns = returns;
  formulas.readsWeights = weights;
  formulas.readsDynamicLapse = dynamicLapse;
  formulas.scaled = scaled;
  formulas.lapseLevel = lapseLevel;
  if (gains) projection.rules.realisesGains = true;
}

export function rollFormulas(formulas: Formulas, years: Int, competitorRate: Real): void {
  formulas.isRolled = true;
  formulas.yearsBefore = years;
  formulas.rolledCompetitorRate = each(competitorRate);
}

// The rest is for a fund that has formulas.

export function formulaFrame(projection: Projection): Lanes {
  return (projection.rules.formulas as Formulas).frame;
}

export function formulaPoints(projection: Projection): Int {
  return (projection.rules.formulas as Formulas).pointCount;
}

export function formulaFaults(projection: Projection): Lanes {
  return (projection.rules.formulas as Formulas).faults;
}

/** From now on the kernel counts how often each bound bites, in the array that is returned. */
export function countBounds(projection: Projection): Lanes {
  const formulas = projection.rules.formulas as Formulas;
  formulas.counting = true;
  return formulas.bitten;
}
