import * as z from "zod";
import { RULE_LIMITS, type RuleName } from "../../fund/rules/keys.ts";
import { block, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

/** A number whose unit only its formula knows. It may be written in percent. */
export const ANY_NUMBER = q.decimal([-1e18, 1e18]);

const RULES: Readonly<Record<RuleName, string>> = {
  competitor_rate: "The rate that policyholders compare with their own, in place of the reference rate.",
  target_rate: "The rate that the insurer aims to credit.",
  guaranteed_rate: "Each model point's guarantee for the year, no lower than its contract's.",
  lapse_rate: "Each model point's lapse rate.",
  unit_linked_lapse_rate: "The lapse rate of each model point's unit-linked reserve.",
  switch_to_unit_linked: "The share of each model point's euro reserve that moves to unit-linked.",
  switch_to_euro: "The share of each model point's unit-linked reserve that moves to euros.",
  equity_weight: "The share of assets, by market value, that equity is traded to.",
  property_weight: "The same for property.",
  cash_weight: "The same for cash.",
  realised_gains: "The amount of unrealised gain on equity that is realised.",
  reserve_release: "The amount released from the profit-sharing reserve.",
  shareholder_support: "The amount that the shareholder gives up towards the target rate.",
};

export const rulesSchema = z.lazy(() => {
  const formula = (description: string) =>
    text("a formula", description)
      .meta({ type: ["string", "number"], description })
      .optional();
  const formulas = Object.fromEntries(Object.entries(RULES).map(([name, meaning]) => [name, formula(meaning)]));
  const memory = block("A value that each path carries from year to year.", {
    initial: number(ANY_NUMBER, "Its value on the valuation date."),
    next: text("a formula", "Its value in each year, from last year's memories."),
  });
  const knot = z.tuple([number(ANY_NUMBER), number(ANY_NUMBER)], { error: "Give a pair, as in [60, 0.04]." });
  const knots = z
    .array(knot)
    .min(1, "Give at least one pair [x, y].")
    .max(RULE_LIMITS.knots, `Give at most ${RULE_LIMITS.knots} pairs.`);
  return block("Formulas that replace the built-in rules.", {
    parameters: z.record(z.string(), number(ANY_NUMBER)).describe("Named numbers that formulas read.").optional(),
    memory: z.record(z.string(), memory).describe("Named values that are carried from year to year.").optional(),
    tables: z
      .record(z.string(), knots)
      .describe("Named lists of [x, y], read as NAME(x): linear between the points, and flat outside them.")
      .optional(),
    ...(formulas as Record<RuleName, ReturnType<typeof formula>>),
    lapse_level: number(
      q.decimal([0, 1e6]),
      "A factor on the lapse rules that read neither structural_lapse nor standard. A plan's move of lapses sets it.",
    ).optional(),
    opening: block("Where the rules stand in a study that was rolled forward.", {
      year: number(q.whole([0, 1000]), "The years already elapsed, from which the name year goes on."),
      competitor_rate: number(ANY_NUMBER, "The last competitor rate, which drives the first year's lapses."),
    }).optional(),
  });
});
