import * as z from "zod";
import { DEBT_TIERS } from "../../capital/standard-formula/assumptions.ts";
import { block, date, flag, number, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

const tier = () =>
  z
    .unknown()
    .transform((input, context) => {
      const found = DEBT_TIERS.find((name) => typeof input !== "object" && name === String(input));
      if (found) return found;
      const message = input === undefined || input === null ? "The debt has no tier." : "This is not a tier.";
      const remedy = "Give 1 for restricted tier 1, 2 or 3. Debt that qualifies for no tier is not own funds.";
      context.issues.push({ code: "custom", input, message, params: { remedy } });
      return z.NEVER;
    })
    .meta({ description: "1 for restricted tier 1, 2 or 3.", enum: [1, 2, 3, ...DEBT_TIERS] });

const debt = () =>
  block("One issue. What it raised is among the study's assets.", {
    id: text("a name", "The issue's name.").optional(),
    tier: tier(),
    amount: number(q.AMOUNT, "Its value in the Solvency II balance sheet."),
    nominal: number(q.AMOUNT, "What is repaid when the study is rolled. The amount if absent.").optional(),
    coupon: number(q.decimal([0, 0.3]), "Yearly, on the nominal: paid when the study is rolled.").optional(),
    maturity_date: date("When it is repaid. Never if absent.").optional(),
  });

const SPREAD = q.decimal([-0.02, 0.1], [-0.005, 0.03]);

/** The keys of `standard_formula` that concern own funds and the long-term measures. */
export const ownFundsKeys = () => ({
  own_funds: block("What own funds hold beyond assets less technical provisions.", {
    subordinated_debt: z.array(debt()).describe("Subordinated debt that counts as own funds.").optional(),
    foreseeable_dividends: number(q.AMOUNT, "Dividends and other distributions that are foreseeable.").optional(),
    own_shares: number(q.AMOUNT, "The insurer's own shares, among the study's assets.").optional(),
    share_capital: number(q.AMOUNT, "Ordinary share capital, for S.23.01. It changes no total.").optional(),
    deferred_tax_asset: number(
      q.AMOUNT,
      "The greatest net deferred tax asset that future profits support. It is tier 3.",
    ).optional(),
    transitional: block("The approved transitional deduction from technical provisions.", {
      gap: number(q.AMOUNT, "Solvency II provisions at 1 January 2016 less the former rules', or as recalculated."),
      cap: number(q.AMOUNT, "The most that the supervisor allows to be deducted.").optional(),
    }).optional(),
  }).optional(),
  surplus_funds: block("Counts the fund's profit-sharing reserve as surplus funds.", {
    deferred_tax: flag("Whether they bear deferred tax."),
    allotted: number(q.AMOUNT, "The part of the reserve that is already allotted to policies.").optional(),
    envelope: number(q.AMOUNT, "The part that backs guaranteed rates (Code des assurances, A132-3).").optional(),
    factor: number(
      q.SHARE,
      "Their value for each unit of admissible reserve. From the projection if absent.",
    ).optional(),
  }).optional(),
  own_volatility_adjustment: block("Under the 2027 regime, the insurer's own adjustment replaces the curve's.", {
    risk_corrected_spread: number(SPREAD, "EIOPA's, for the currency."),
    country_spread: number(SPREAD, "EIOPA's risk-corrected spread for the country, in the euro area.").optional(),
    own_spread: number(SPREAD, "With approval: the risk-corrected spread of the insurer's own portfolio.").optional(),
    sensitivity_ratio: number(
      q.SHARE,
      "The credit spread sensitivity ratio. From two valuations if absent.",
    ).optional(),
  }).optional(),
});
