import { isBelow } from "../../../numerics/chance.ts";
import {
  clamp,
  type Int,
  type Ints,
  type Lane,
  type Lanes,
  newInts,
  newLanes,
  type Real,
  slice,
  ZERO,
} from "../../../numerics/lanes.ts";
import { callHook, type Hook } from "./hook.ts";
import * as slot from "./slots.ts";

/** A study's own rules. A formula chooses a number, and the kernel holds it within its bounds and keeps the books. */
export class Formulas {
  hook: Hook;
  /** Bit r is set if rule r has a formula. */
  stated: Int = 0;
  /** Bit r is set if the call for an earlier rule has worked out rule r too. */
  early: Int = 0;
  frame: Lanes;
  /** Columns of `pointCount` values each. Annuities come after the model points, and have no place here. */
  points: Lanes;
  pointCount: Int;

  /** The columns of the scenario table that hold the zero rates which formulas read. */
  rateColumns: Ints;
  rateCount: Int;
  memoryCount: Int;
  /** The slots from `FAULT` to the last memory: on the valuation date, and where paths start. */
  opening: Lanes;
  start: Lanes;
  /** The `FAULT` of each group of paths. */
  faults: Lanes;

  /** In a rolled study: the years already elapsed, and last year's competitor rate. */
  yearsBefore: Int = 0;
  isRolled: boolean = false;
  rolledCompetitorRate: Lane = ZERO;

  // The kernel works out only the dearer inputs that some formula reads.
  readsReturns: boolean = false;
  readsWeights: boolean = false;
  readsDynamicLapse: boolean = false;
  /** Bit r is set if rule r gives lapses without reading the structural ones: the real-world factor scales its result. */
  scaled: Int = 0;
  lapseLevel: Real = 1;

  /** While `counting`, how often each rule was raised to its lower bound, and cut to its upper one. */
  counting: boolean = false;
  bitten: Lanes = newLanes(2 * slot.RULES);

  constructor(hook: Hook, frame: Lanes, points: Lanes, pointCount: Int, rates: Int, memories: Int, groups: Int) {
    this.hook = hook;
    this.frame = frame;
    this.points = points;
    this.pointCount = pointCount;
    this.rateColumns = newInts(rates);
    this.rateCount = rates;
    this.memoryCount = memories;
    this.opening = newLanes(slot.RATES - slot.FAULT + rates + memories);
    this.start = newLanes(slot.RATES - slot.FAULT + rates + memories);
    this.faults = newLanes(groups);
  }
}

export function hasRule(formulas: Formulas, rule: Int): boolean {
  return (formulas.stated & (1 << rule)) !== 0;
}

export function column(formulas: Formulas, index: Int): Lanes {
  return slice(formulas.points, index * formulas.pointCount);
}

export function runRule(formulas: Formulas, rule: Int): void {
  callHook(formulas.hook, rule, formulas.frame, formulas.points);
}

/** The value of a fund-wide rule: its formula's, or `standard` if it has none. Later rules may read it. */
export function choose(formulas: Formulas, rule: Int, standard: Lane): Lane {
  const frame = formulas.frame;
  if (!hasRule(formulas, rule)) frame[rule] = standard;
  else if ((formulas.early & (1 << rule)) === 0) {
    frame[slot.STANDARD] = standard;
    runRule(formulas, rule);
  }
  return frame[rule];
}

export function chooseWithin(formulas: Formulas, rule: Int, standard: Lane, low: Lane, high: Lane): Lane {
  const chosen = choose(formulas, rule, standard);
  if (!hasRule(formulas, rule)) return chosen;
  const held = hold(formulas, rule, chosen, low, high);
  formulas.frame[rule] = held;
  return held;
}

export function hold(formulas: Formulas, rule: Int, value: Lane, low: Lane, high: Lane): Lane {
  if (formulas.counting) {
    formulas.bitten[2 * rule] += isBelow(value, low);
    formulas.bitten[2 * rule + 1] += isBelow(high, value);
  }
  return clamp(value, low, high);
}

/** Copies what a path carries from year to year. */
export function copyCarried(formulas: Formulas, to: Lanes, from: Lanes): void {
  const count = slot.RATES - slot.FAULT + formulas.rateCount + formulas.memoryCount;
  for (let i = 0; i < count; i++) to[i] = from[i];
}

export function carried(formulas: Formulas): Lanes {
  return slice(formulas.frame, slot.FAULT);
}
