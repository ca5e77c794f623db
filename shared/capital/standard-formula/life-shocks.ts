// Life underwriting risk, articles 137 to 143.

import type { SingleFund } from "../../fund/company.ts";
import type { PolicyStress } from "../../fund/fund.ts";
import { bestEstimateByPolicy } from "../by-policy.ts";
import { applyVariant } from "../variant.ts";
import type { Rules } from "./rules.ts";
import type { Impact, Risk, Shock } from "./shock.ts";

/** A rise under this share of a best estimate is rounding. */
const ROUNDING = 1e-10;

export type ByPolicy = ReturnType<typeof bestEstimateByPolicy>;

const rises = (before: readonly number[], after: readonly number[]): string =>
  before.map((value, i) => (after[i] - value > ROUNDING * Math.abs(value) ? "1" : "0")).join("");

/**
 * A shock strikes only where it raises the best estimate. Each is tried on the policies whose own best estimate it raises
 * in the central scenario, where `central` is theirs, and on all of them: that scenario misses the cost of guarantees.
 */
export function lifeShocks(subject: SingleFund, central: ByPolicy, rules: Rules): Shock[] {
  if (central.model_points.length + central.annuities.length === 0) return [];
  const stresses: [Risk, PolicyStress][] = [
    ["mortality", { mortality: 1 + rules.get("mortality") }],
    ["longevity", { mortality: 1 - rules.get("longevity") }],
    ["lapse_up", { lapse: 1 + rules.get("lapse_up") }],
    ["lapse_down", { lapse: 1 - rules.get("lapse_down") }],
    ["lapse_mass", { mass_lapse: rules.get("lapse_mass") }],
    ["catastrophe", { catastrophe: rules.get("catastrophe") }],
  ];
  const shocks = stresses.flatMap(([risk, stress]) => {
    // An annuity in payment cannot be surrendered.
    const annuities = risk.startsWith("lapse") ? [] : central.annuities;
    const all = {
      stress,
      modelPoints: "1".repeat(central.model_points.length),
      annuities: "1".repeat(annuities.length),
    };
    const stressed = bestEstimateByPolicy(applyVariant(subject, { policies: all }));
    const raised = {
      stress,
      modelPoints: rises(central.model_points, stressed.model_points),
      annuities: rises(annuities, stressed.annuities),
    };
    return [raised, all].flatMap((policies): Shock[] => {
      const struck = (policies.modelPoints + policies.annuities).replaceAll("0", "").length;
      return struck > 0 ? [{ risk, struck, variant: { policies } }] : [];
    });
  });
  const expenses = { level: 1 + rules.get("expenses"), inflation: rules.get("expense_inflation") };
  return [...shocks, { risk: "expenses", variant: { expenses } }];
}

/** Keeps, of each shock to policies, the trial that raises the best estimate most, and none if none raises it. */
export function whereTheyBite<T extends Impact & Pick<Shock, "struck">>(impacts: readonly T[]): T[] {
  const worstTrial = (risk: Risk) =>
    impacts.filter((trial) => trial.risk === risk).reduce((held, next) => (next.net > held.net ? next : held));
  return impacts.filter(
    (impact) => impact.struck === undefined || (impact.net > 0 && impact === worstTrial(impact.risk)),
  );
}
