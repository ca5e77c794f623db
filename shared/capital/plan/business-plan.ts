// A study's `plan` block, as a snapshot holds it. Field names are its keys. Years count from the study's first date.

import type { Written } from "../../fund/roll/fund.ts";

/** One entry a year. A missing entry takes the default too. */
type Yearly = readonly (number | "default")[];

export const MOVES = [
  "rates",
  "equity",
  "property",
  "spreads",
  "government_spreads",
  "inflation",
  "lapses",
  "mortality",
  "expenses",
] as const;

export interface PlanScenario extends Readonly<Partial<Record<(typeof MOVES)[number], Yearly>>> {
  /** Whole curves, by year. */
  readonly curves?: Readonly<Record<string, readonly number[]>>;
  /** Total returns of named indices. */
  readonly indices?: Readonly<Record<string, Yearly>>;
  /** Relative changes of each year's new business. */
  readonly new_business?: Yearly;
  /** In place of the plan's own. */
  readonly payout?: Yearly;
  readonly capital?: Yearly;
}

export type NewBusiness = Written & { readonly year: number; readonly fund?: string };

/** What the board does at a year's end, by the solvency ratio that it finds. Each level is optional. */
export interface CapitalPolicy {
  readonly withhold_under?: number;
  readonly pay_out_over?: number;
  readonly inject_under?: number;
  readonly inject_to?: number;
  /** Over all the years to come. */
  readonly inject_at_most?: number;
}

export interface BusinessPlan {
  readonly years: number;
  readonly new_business?: readonly NewBusiness[];
  readonly payout?: Yearly;
  readonly losses?: "paid-in" | "retained";
  readonly capital?: Yearly;
  readonly capital_fund?: string;
  readonly spread_earned?: number;
  readonly capital_policy?: CapitalPolicy;
  readonly stresses?: readonly StressName[];
  readonly scenarios?: Readonly<Record<string, PlanScenario>>;
}

/** The stresses that come with nestcap. They are round illustrations, and no supervisor's calibration. */
export const STRESSES = {
  "rates-up": { rates: [0.02] },
  "rates-down": { rates: [-0.01] },
  "equity-crash": { equity: [-0.35], property: [-0.15] },
  "credit-crisis": { spreads: [0.015], government_spreads: [0.005], equity: [-0.2] },
  stagflation: { rates: [0.015, 0.005], inflation: [0.03, -0.01, -0.01], equity: [-0.2, 0], property: [-0.1, -0.05] },
  "lapse-wave": { rates: [0.01], lapses: [1, 0, -0.5], new_business: [-0.5, -0.5] },
} as const satisfies Record<string, PlanScenario>;

export type StressName = keyof typeof STRESSES;
export const STRESS_NAMES = Object.keys(STRESSES) as StressName[];

export const BASE = "base";
export const DEFAULT_YEARS = 5;
const USUAL_STRESSES: readonly StressName[] = ["rates-up", "rates-down", "equity-crash"];

/** The study's scenarios, or the base case, then its stresses. A study that names neither gets the usual ones. */
export function scenariosOf(plan: Partial<BusinessPlan> = {}): Map<string, PlanScenario> {
  const { scenarios = { [BASE]: {} }, stresses = plan.scenarios ? [] : USUAL_STRESSES } = plan;
  // A snapshot does not keep the order of keys.
  const own = Object.entries(scenarios).sort(([a], [b]) => Number(b === BASE) - Number(a === BASE) || (a < b ? -1 : 1));
  return new Map([...own, ...stresses.map((name): [string, PlanScenario] => [name, STRESSES[name]])]);
}

/** Those again, and every other that may be asked for by name. */
export function knownScenarios(plan?: Partial<BusinessPlan>): Map<string, PlanScenario> {
  return new Map([[BASE, {}], ...Object.entries(STRESSES), ...scenariosOf(plan)]);
}
