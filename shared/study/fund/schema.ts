import * as z from "zod";
import type { Assumptions } from "../../capital/standard-formula/assumptions.ts";
import { block, number } from "../../io/yaml/fields.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { assetsSchema } from "../assets/schema.ts";
import * as q from "../common/quantities.ts";
import { liabilitiesSchema } from "../liabilities/schema.ts";
import { managementSchema } from "../management/schema.ts";
import { rulesSchema } from "../rules/schema.ts";

export const controlTotals = z.lazy(() => {
  const total = (description: string) => number(q.SIGNED_AMOUNT, description).optional();
  return block("Figures from the insurer's own books, which the study must add up to.", {
    market_assets: total("Assets at market value, with accrued interest, unit-linked ones aside."),
    book_assets: total("The same at book value."),
    reserve: total("The model points' reserves, unit-linked ones aside."),
    unit_linked_reserve: total("Their unit-linked reserves."),
    annuity_reserve: total("The reserves of annuities in payment."),
    policies: number(q.HEADCOUNT, "Policies of model points and annuities.").optional(),
    shareholder_capital: total("Book assets less all reserves and provisions."),
    tolerance: number(q.decimal([0, 0.1], [0, 0.01]), "The gap allowed, as a share of each total.").default(0.0001),
  });
});

export const fundKeys = {
  assets: assetsSchema,
  liabilities: liabilitiesSchema,
  management: managementSchema,
  rules: rulesSchema.optional(),
};

/** One fund as a study states it. */
export type FundKeys = NonNullable<
  Draft<
    z.output<z.ZodObject<typeof fundKeys>> & {
      control_totals?: z.output<typeof controlTotals>;
      standard_formula?: Assumptions;
    }
  >
>;
