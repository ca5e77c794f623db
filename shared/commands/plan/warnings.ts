import { FURTHEST } from "../../capital/plan/reverse-stress.ts";
import { percent } from "../../io/quantity.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { PlanResult } from "./result.ts";

/** What a plan's figures leave out. */
export function planWarnings({ plan, years_elapsed = 0 }: Snapshot, result: PlanResult): string[] {
  const { opening, scenarios, breaches = {}, reverse_stress: reverse, undrawn_factors: undrawn = [] } = result;
  const [years] = Object.values(scenarios);
  const review = years.find(({ regime }) => regime !== opening.regime);
  const unfunded = Object.keys(breaches).filter((name) => breaches[name]?.capital === null);
  const rescued = Object.keys(scenarios).filter((name) => scenarios[name].some(({ policy }) => policy?.injected.value));
  return [
    !plan?.new_business?.length && "The plan has no new business, so the fund runs off. Give plan.new_business.",
    plan?.new_business?.length &&
      years_elapsed + years.length > plan.years &&
      `The plan ends with year ${plan.years}. Later years have no new business.`,
    review &&
      `From ${review.date} the standard formula is that of ${review.regime}. The curve and its volatility adjustment still follow today's forwards, and are not built again by the new method.`,
    unfunded.length > 0 && `No capital paid in today was found to prevent the breach under: ${unfunded.join(", ")}.`,
    rescued.length > 0 &&
      `The ratios count on capital that the shareholder injects under the policy, in: ${rescued.join(", ")}.`,
    reverse && plan?.capital_policy && "The reverse stress test takes the ratio before the capital policy acts.",
    undrawn.length > 0 &&
      `Random years leave these real-world factors at rest, so the chance of a breach may be too low: ${undrawn.join(", ")}.`,
    reverse?.years.length === 0 &&
      `No year within ${FURTHEST} standard deviations was found to take the ratio to ${percent(reverse.level)}.`,
    reverse?.years[0]?.distance === 0 && `The median year already ends at or under ${percent(reverse.level)}.`,
  ].filter((warning) => typeof warning === "string");
}
