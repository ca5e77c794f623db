// A study of several funds: the keys of a study of one, with each fund's own under its name.

import * as z from "zod";
import { block, date, flag, isBlock, number, oneOf } from "../io/yaml/fields.ts";
import type { Draft } from "../io/yaml/validate.ts";
import { FUND_KEYS } from "./common/check.ts";
import * as q from "./common/quantities.ts";
import { managementSchema } from "./management/schema.ts";
import { type DraftStudy, studySchema } from "./schema.ts";
import { standardFormulaSchema } from "./standard-formula/schema.ts";
import { taxSchema } from "./tax/schema.ts";

type Shape = Record<string, z.ZodType>;

/** Keys of `standard_formula` that the company and each fund may both give. */
export const FORMULA_OF_BOTH = ["equity", "inputs", "recoverable_tax"];
/** Keys of `standard_formula` that describe one fund's assets or premiums. Any other key is the company's. */
export const FORMULA_OF_FUND = [
  "counterparties",
  "property",
  "earned_premiums",
  "unit_linked_expenses",
  "surplus_funds",
];

const only = (shape: Shape, keep: (key: string) => boolean): Shape =>
  Object.fromEntries(Object.entries(shape).filter(([key]) => keep(key)));

/** The same keys, each refused with this remedy. */
const refused = (shape: Shape, remedy: string): Shape =>
  Object.fromEntries(Object.keys(shape).map((key) => [key, z.never({ error: remedy }).optional()]));

const UNDER_A_FUND = "In a study with funds, give it under the fund that it describes.";
const formulaShape = () => (standardFormulaSchema.unwrap() as z.ZodObject).shape as Shape;

const fundFormula = z.lazy(() => {
  const own = (key: string) => [...FORMULA_OF_FUND, ...FORMULA_OF_BOTH].includes(key);
  return block("What the standard formula needs to know of this fund.", {
    ...only(formulaShape(), own),
    restricted_own_funds: number(
      q.AMOUNT,
      "Of a ring-fenced fund: the own funds that can cover only its own losses. Its book equity if absent.",
    ).optional(),
    ...refused(
      only(formulaShape(), (key) => !own(key)),
      "It holds for every fund: give it under standard_formula, at the top of the study.",
    ),
  });
});

const companyFormula = z.lazy(() => {
  const shape = formulaShape();
  const equity = (shape.equity as z.ZodOptional<z.ZodObject>).unwrap().shape as Shape;
  return block("What the standard formula needs beyond the funds.", {
    ...shape,
    ...refused(
      only(shape, (key) => FORMULA_OF_FUND.includes(key)),
      UNDER_A_FUND,
    ),
    equity: block("What holds for all equity.", {
      ...refused(equity, UNDER_A_FUND),
      symmetric_adjustment: equity.symmetric_adjustment,
    }).optional(),
  });
});

const isFundKey = (key: string) => FUND_KEYS.includes(key);

/** The keys that only a fund of a company has. */
export const fundTerms = {
  ring_fenced: flag("Whether the fund's own funds can cover only its own losses.").optional(),
  valuation_date: date("The date of the fund's positions, which must be the study's.").optional(),
};

/** `flat` holds the keys of a study of one fund, or of its snapshot. */
function fundShape(flat: Shape): Shape {
  return {
    ...only(flat, isFundKey),
    ring_fenced: fundTerms.ring_fenced,
    tax: block("The fund's own tax position.", { losses: taxSchema.shape.losses }).optional(),
    standard_formula: fundFormula.optional(),
  };
}

function companyShape(flat: Shape, fund: z.ZodType): Shape {
  return {
    ...flat,
    ...refused(only(flat, isFundKey), UNDER_A_FUND),
    tax: (flat.tax as z.ZodObject).extend(refused({ losses: taxSchema.shape.losses }, UNDER_A_FUND)).describe("Taxes."),
    standard_formula: companyFormula.optional(),
    funds: z
      .record(z.string(), fund)
      .describe("Several funds by name, in place of assets, liabilities and management."),
  };
}

const withPolicies = block("A fund that has policies.", { ...fundShape(studySchema.shape), ...fundTerms });

const assetsAlone = block("A fund of assets alone, such as the shareholders'.", {
  ...withPolicies.shape,
  management: managementSchema
    .extend({
      new_bond_term: number(q.TERM, "Term in years of the risk-free bonds that are bought.").default(1),
      target_rate: managementSchema.shape.target_rate.optional(),
      profit_sharing: managementSchema.shape.profit_sharing.optional(),
    })
    .prefault({}),
  liabilities: z.never().optional(),
});

export const companySchema = block(
  "A company of several funds, its market and its models, on one valuation date.",
  companyShape(
    studySchema.shape,
    oneOf("One of the company's funds.", [withPolicies, assetsAlone], (input) =>
      isBlock(input) && input.liabilities === undefined ? assetsAlone : withPolicies,
    ),
  ),
) as unknown as z.ZodType<object>;

/** A company as a snapshot holds it. `flat` holds the keys of a snapshot of one fund. */
export const storedCompany = (flat: Shape) =>
  z.strictObject(
    companyShape(
      flat,
      z.strictObject({ ...fundShape(flat), assets_alone: flag("The fund has no policy.").optional() }),
    ),
  );

/** One fund as a company's study states it. */
export type DraftFund = Pick<
  DraftStudy,
  "assets" | "management" | "control_totals" | "allocation" | "standard_formula"
> &
  Partial<Pick<DraftStudy, "liabilities" | "valuation_date">> & { readonly ring_fenced?: Draft<boolean> };

export type DraftCompany = DraftStudy & { readonly funds: Readonly<Record<string, DraftFund | null>> | null };
