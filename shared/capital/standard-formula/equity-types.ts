// The shock of each type of named holding, articles 168 to 171a.

import type { IndexType } from "../../fund/other-assets.ts";
import type { Rules } from "./rules.ts";

export const EQUITY_RISKS = [
  "equity_type_1",
  "equity_type_2",
  "equity_infrastructure",
  "equity_infrastructure_corporate",
] as const;

type EquityType = Exclude<IndexType, "property">;

/** Long-term and strategic equity fall in the scenario of their type. */
export const riskOfType = (type: EquityType) =>
  `equity_${type.replace(/^(long_term|strategic)_/, "")}` as (typeof EQUITY_RISKS)[number];

/** The share of its value that a holding loses. `adjustment` gives the symmetric adjustment, if the type takes it. */
export function stressOfType(type: EquityType, adjustment: () => number, rules: Rules): number {
  if (type.startsWith("strategic")) return rules.get("equity_strategic");
  if (type.startsWith("long_term")) {
    rules.warnings.add(
      "Long-term equity takes its reduced shock on the study's word: the conditions of article 171a are not tested.",
    );
    return rules.get("equity_long_term");
  }
  const risk = riskOfType(type);
  const weight = risk === "equity_type_1" || risk === "equity_type_2" ? 1 : rules.get(`${risk}_adjustment`);
  return Math.min(Math.max(rules.get(risk) + weight * adjustment(), 0), 1);
}
