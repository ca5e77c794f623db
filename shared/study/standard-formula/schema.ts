import * as z from "zod";
import { type Assumptions, INPUT_CHARGES } from "../../capital/standard-formula/assumptions.ts";
import { PARAMETERS, type ParameterValue, REGIMES, type Regime } from "../../capital/standard-formula/parameters.ts";
import { block, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { counterpartyKeys } from "./counterparty-schema.ts";
import { ownFundsKeys } from "./own-funds-schema.ts";

function quantityOf(name: string): q.Quantity {
  if (name === "mcr_floor") return q.AMOUNT;
  if (name === "concentration_unrated_step") return q.whole([0, 6]);
  if (name === "interest_floor") return q.decimal([-0.2, 0]);
  if (name.includes("correlation")) return q.SIGNED_SHARE;
  // Rates and points of a rate stop short of 100%, so that 0.15 typed for 0.15% is refused.
  return /shift|inflation|_range|^catastrophe|^mcr_(?!corridor)|provisions/.test(name) ? q.decimal([0, 0.1]) : q.SHARE;
}

/** A value of the same shape as the one that it replaces. */
function shapedLike(value: ParameterValue, quantity: q.Quantity): z.ZodType {
  if (typeof value === "number") return number(quantity);
  const entries = typeof value[0] === "number" ? "numbers" : "rows";
  return z.array(shapedLike(value[0], quantity)).length(value.length, `Give ${value.length} ${entries}.`);
}

function overrides(regime: Regime) {
  const fields = Object.entries(PARAMETERS[regime]).map(([name, { value, source }]) => {
    const description = `In place of the value from ${source}.`;
    const quantity = quantityOf(name);
    const field =
      typeof value === "number" ? number(quantity, description) : shapedLike(value, quantity).describe(description);
    return [name, field.optional()];
  });
  return block(`Parameters of the ${regime} regime.`, Object.fromEntries(fields)).optional();
}

const breakdown = (names: string) => ({
  currencies: z
    .record(z.string(), number(q.SHARE))
    .describe("Shares of the market value, by foreign currency.")
    .optional(),
  names: z
    .record(z.string(), number(q.AMOUNT))
    .describe(`Market values by ${names}, for concentration. The rest counts as diversified.`)
    .optional(),
});

const input = (name: string) => [name, number(q.AMOUNT, "The capital requirement, before tax.").optional()];

export const standardFormulaSchema = z.lazy(
  () =>
    block("What the standard formula needs beyond the fund.", {
      currency: text("a currency code", "The currency of the study's amounts. EUR if absent.").optional(),
      curve: block("What the curve's own file does not say.", {
        volatility_adjustment: number(
          q.decimal([-0.02, 0.05], [-0.005, 0.01]),
          "Included in the curve's liquid rates.",
        ).optional(),
        ufr: number(q.RATE, "Ultimate forward rate, for the 2027 rate shocks.").optional(),
        fsp: number(q.TERM, "First smoothing point, in years. The curve's own, or 20, if absent.").optional(),
        alpha: number(q.decimal([0.01, 2], [0.01, 1]), "Speed of convergence beyond fsp. 11% if absent.").optional(),
        previous_liquid_maturity: number(
          q.TERM,
          "The liquid maturity before fsp. 15 for the euro if absent.",
        ).optional(),
        weights: z
          .record(z.string(), number(q.SHARE))
          .describe("Weights of the last liquid forward rate, by maturity from fsp on. All at fsp if absent.")
          .optional(),
      }).optional(),
      equity: block("The fund's equity. Types and currencies hold for unit-linked equity too.", {
        type_2_share: number(q.SHARE, "The share that is of type 2. The rest is of type 1.").optional(),
        symmetric_adjustment: number(
          q.decimal([-0.2, 0.2]),
          "EIOPA's symmetric adjustment on the valuation date.",
        ).optional(),
        ...breakdown("issuer"),
      }).optional(),
      property: block("The fund's property.", breakdown("building")).optional(),
      earned_premiums: block("For operational risk: gross of reinsurance, unit-linked business aside.", {
        last_year: number(q.AMOUNT, "Earned in the last 12 months."),
        year_before: number(q.AMOUNT, "Earned in the 12 months before those."),
      }).optional(),
      unit_linked_expenses: number(q.AMOUNT, "For operational risk: those of the last 12 months.").optional(),
      recoverable_tax: number(q.AMOUNT, "Tax on future profits that would be recovered after the loss.").optional(),
      ...ownFundsKeys(),
      counterparties: counterpartyKeys().optional(),
      inputs: block("Charges that nestcap does not model.", Object.fromEntries(INPUT_CHARGES.map(input))).optional(),
      parameters: block(
        "Values in place of the regulation's, by regime.",
        Object.fromEntries(REGIMES.map((regime) => [regime, overrides(regime)])),
      ).optional(),
    }) as z.ZodType<Assumptions>,
);
