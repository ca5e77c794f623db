// The risk margin, articles 37 to 39. Future SCRs follow the best estimate: method 2 of EIOPA's valuation guidelines.

import { discountFactors } from "../../market/curve.ts";
import { sum } from "../../numerics/statistics.ts";
import type { Rules } from "./rules.ts";

/** Past this multiple of today's best estimate, today's is no measure of the risk. */
const MOST_GROWTH = 2;

/** SCR(t)/SCR(0) for t = 0, 1…, from the present value of each year's liability flows and the valuation's zero rates. */
export function runOff(presentValues: readonly number[], rates: readonly number[], rules: Rules): number[] {
  const discount = discountFactors({ rates });
  const bestEstimates = presentValues.map((_, t) => Math.max(sum(presentValues.slice(t)), 0) / discount[t]);
  const peak = Math.max(0, ...bestEstimates);
  if (peak === 0) {
    const years = presentValues.findLastIndex((value) => value !== 0) + 1;
    if (years > 0)
      rules.warnings.add("The best estimate is never positive, so the risk margin holds today's SCR to the end.");
    return Array(years).fill(1);
  }
  if (peak <= MOST_GROWTH * bestEstimates[0]) return bestEstimates.map((value) => value / bestEstimates[0]);
  const year = bestEstimates.indexOf(peak);
  rules.warnings.add(
    `The best estimate more than doubles by year ${year}, so the SCR cannot follow it from today. ` +
      "The risk margin holds today's SCR until that year, and runs it off from there.",
  );
  return bestEstimates.map((value, t) => (t < year ? 1 : value / peak));
}

/** CoC·Σ_{t≥0} w(t)·SCR(t)·P(0,t+1) on the basic curve, with w = 1 until 2027 and max(λᵗ, floor) from then. */
export function riskMargin(
  scr: number,
  pattern: readonly number[],
  basicRates: readonly number[],
  rules: Rules,
): number {
  const discount = discountFactors({ rates: basicRates });
  const weight = (t: number) =>
    rules.regime === "2016" ? 1 : Math.max(rules.get("risk_margin_decay") ** t, rules.get("risk_margin_floor"));
  return rules.get("cost_of_capital") * scr * sum(pattern.map((share, t) => weight(t) * share * discount[t + 1]));
}
