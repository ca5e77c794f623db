// Life underwriting risk, articles 137 to 143.

import type { SingleFund } from "../../fund/company.ts";
import type { PolicyStress } from "../../fund/fund.ts";
import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import { rises, triedOn } from "../../fund/pools/struck.ts";
import { bestEstimateByPolicy } from "../by-policy.ts";
import { applyVariant, type Variant } from "../variant.ts";
import type { Rules } from "./rules.ts";
import type { Impact, Risk, Shock } from "./shock.ts";

export type ByPolicy = ReturnType<typeof bestEstimateByPolicy>;

/** Whom a stress strikes, and how many model points that is. */
interface Trial {
  readonly policies: NonNullable<Variant["policies"]>;
  readonly rows: number;
}

const risen = (before: ArrayLike<number>, after: ArrayLike<number>): string =>
  Array.from(before, (value, i) => (rises(value, after[i]) ? "1" : "0")).join("");
const ones = (marks: string): number => marks.replaceAll("0", "").length;

function listTrials(subject: SingleFund, stress: PolicyStress, central: ByPolicy): Trial[] {
  const { model_points: points, annuities } = central;
  const all = { stress, modelPoints: "1".repeat(points.length), annuities: "1".repeat(annuities.length) };
  const stressed = bestEstimateByPolicy(applyVariant(subject, { policies: all }));
  const raised = {
    stress,
    modelPoints: risen(points, stressed.model_points),
    annuities: risen(annuities, stressed.annuities),
  };
  return [raised, all].map((policies) => ({ policies, rows: ones(policies.modelPoints) }));
}

function fileTrials(subject: SingleFund, stress: PolicyStress, { model_points, annuities }: ByPolicy): Trial[] {
  const tried = triedOn(subject, stress);
  const all = { stress, modelPoints: "all", annuities: "1".repeat(annuities.length) };
  const modelPoints = tried.rows === model_points.length ? "all" : "raised";
  return [
    { policies: { stress, modelPoints, annuities: risen(annuities, tried.annuities) }, rows: tried.rows },
    { policies: all, rows: model_points.length },
  ];
}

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
    const trials = (isPolicyFile(subject.liabilities.model_points) ? fileTrials : listTrials)(subject, stress, {
      ...central,
      annuities,
    });
    return trials.flatMap(({ policies, rows }): Shock[] => {
      const struck = rows + ones(policies.annuities);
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
