import { block, choice, number } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

export const taxSchema = block("Taxes.", {
  corporate_rate: number(q.SHARE, "Tax on profit."),
  social_levy: number(q.SHARE, "Levy on the interest credited to policyholders."),
  capitalisation_reserve: choice(
    ["net-of-tax", "gross"],
    "net-of-tax taxes a gain on bonds in its year, as French law does. gross leaves it untaxed until the horizon.",
  ).default("net-of-tax"),
  losses: number(q.AMOUNT, "Losses of earlier years, to be set against later profit.").optional(),
});

/** A snapshot without `capitalisation_reserve` means `gross`. It takes no default, so that it keeps its figures and its hash. */
export const storedTax = () =>
  taxSchema.extend({ capitalisation_reserve: taxSchema.shape.capitalisation_reserve.unwrap().optional() });
