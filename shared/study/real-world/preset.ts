// `real_world.preset: standard-formula`: laws whose one year in 200 is the regulation's shock.

import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import type { Rules } from "../../capital/standard-formula/rules.ts";
import { spreadStress } from "../../capital/standard-formula/spread-classes.ts";
import type { Bond } from "../../fund/fund.ts";
import { bearsCredit, stepOf } from "../../scenarios/real-world/issuers.ts";
import {
  type CreditStep,
  ONE_IN_200,
  type RiskLaws,
  USUAL_DEFAULTS,
  USUAL_EVENT,
} from "../../scenarios/real-world/risk-laws.ts";

/** What the funds hold, all together. The preset gives no factor to which nothing is exposed. */
export interface Exposures {
  readonly bonds: readonly Bond[];
  /** Those of equity and property. */
  readonly currencies: readonly string[];
  readonly savers: boolean;
  readonly annuitants: boolean;
}

/** Short enough to read in a report, and the same on every platform. */
const rounded = (value: number): number => Number(value.toPrecision(4));

/** The σ at which exp(σZ − σ²/2) is `factor` in one year in 200: its 99.5% point if over 1, and its 0.5% point if under. */
function volatilityOf(factor: number): { volatility: number } {
  const root = Math.sqrt(ONE_IN_200 ** 2 - 2 * Math.log(factor));
  return { volatility: rounded(Math.abs(ONE_IN_200 - root)) };
}

/** The regulation shocks today's prices, so a flow due τ years after the year's end takes the stress of τ + 1. */
function spreadVolatilities(step: CreditStep, longestTerm: number, rules: Rules): number[] {
  return Array.from({ length: Math.max(Math.ceil(longestTerm) - 1, 1) }, (_, i) => {
    const stress = spreadStress({ step: step === "unrated" ? step : Number(step), duration: i + 2 }, rules);
    return rounded(-Math.log1p(-stress) / (ONE_IN_200 * (i + 1)));
  });
}

export function presetLaws(held: Exposures, rules: Rules, currency = DEFAULT_CURRENCY): RiskLaws {
  const longest = new Map<CreditStep, number>();
  for (const bond of held.bonds) {
    const step = stepOf(bond);
    if (step) longest.set(step, Math.max(longest.get(step) ?? 0, bond.term));
  }
  const spreads = [...longest].map(([step, term]) => [step, spreadVolatilities(step, term, rules)]);
  const named = new Set([...held.bonds.flatMap((bond) => bond.currency ?? []), ...held.currencies]);
  const foreign = [...named].filter((name) => name !== currency).sort();
  return {
    ...(spreads.length > 0 && { spread: { volatility: Object.fromEntries(spreads) } }),
    ...(held.bonds.some(bearsCredit) && { default: USUAL_DEFAULTS }),
    ...(foreign.length > 0 && {
      currencies: Object.fromEntries(foreign.map((name) => [name, volatilityOf(1 - rules.get("currency"))])),
    }),
    ...(held.savers && {
      lapse: volatilityOf(1 + rules.get("lapse_up")),
      mass_lapse: { share: rules.get("lapse_mass"), ...USUAL_EVENT },
      mortality: volatilityOf(1 + rules.get("mortality")),
      catastrophe: { excess_deaths: rules.get("catastrophe"), ...USUAL_EVENT },
    }),
    ...(held.annuitants && { longevity: volatilityOf(1 - rules.get("longevity")) }),
    ...((held.savers || held.annuitants) && {
      expenses: {
        ...volatilityOf(1 + rules.get("expenses")),
        inflation_volatility: rounded(Math.log1p(rules.get("expense_inflation")) / ONE_IN_200),
      },
      operational: { of_reserves: rules.get("operational_provisions"), ...USUAL_EVENT },
    }),
  };
}
