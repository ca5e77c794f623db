import * as z from "zod";
import type { Annuity, ModelPoint } from "../../fund/fund.ts";
import { ANNUITY_FIELDS, type FieldKind, MODEL_POINT_FIELDS, type PolicyFields } from "../../fund/policy-fields.ts";
import type { Kind } from "../../io/tables/mapping/layout.ts";
import { mapping, table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, isBlock, number, oneOf } from "../../io/yaml/fields.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { STORED_OWN } from "../common/own-columns.ts";
import * as q from "../common/quantities.ts";
import { DATED, layout, storedRows } from "../common/schema.ts";
import { mortalitySchema, SEX, storedMortality } from "../mortality/schema.ts";
import { LAPSE_PRESETS } from "./lapse-presets.ts";
import { storedPolicies } from "./stored-policies.ts";

const [VINTAGES, RETIREMENT_VINTAGES] = [8, 15];

const lapseRates = z
  .array(number(q.SHARE))
  .min(1, "Give at least one rate: [0] for no lapses.")
  .describe("Yearly lapse rates by seniority from 0. The last one repeats.");
const lapseTable = mapping("A table of lapse rates by seniority and, if need be, by product and age.", {});

const structuralLapse = oneOf("Yearly lapse rates: a list, or a table.", [lapseRates, lapseTable], (input) =>
  isBlock(input) ? lapseTable : lapseRates,
);

const referenceTerm = number(q.TERM, "Term in years of the reference rate, which the target rate follows too.");

const lapseLaw = block("Lapses driven by the gap: the credited rate less the reference rate.", {
  reference_term: referenceTerm,
  alpha: number(q.SIGNED_SHARE, "Gap at and under which max is added."),
  beta: number(q.SIGNED_SHARE, "Gap under which lapses start to rise."),
  gamma: number(q.SIGNED_SHARE, "Gap over which lapses start to fall."),
  delta: number(q.SIGNED_SHARE, "Gap at and over which min is added."),
  min: number(q.SIGNED_SHARE, "Added to the lapse rate at delta: zero or negative."),
  max: number(q.SIGNED_SHARE, "Added to the lapse rate at alpha: zero or positive."),
});

const lapsePreset = z.lazy(() =>
  block("One of the French supervisor's laws.", {
    reference_term: referenceTerm,
    preset: choice(Object.keys(LAPSE_PRESETS) as (keyof typeof LAPSE_PRESETS)[], "A bound, or their midpoint."),
  }),
);

const dynamicLapse = oneOf("Lapses driven by rates: a law, or a preset.", [lapseLaw, lapsePreset], (input) =>
  isBlock(input) && "preset" in input ? lapsePreset : lapseLaw,
);

const unitLinked = z.lazy(() =>
  block("What backs unit-linked reserves, one for one and apart from assets.", {
    equity_share: number(q.SHARE, "The share in equity, restored each year. The rest is in a zero-coupon bond."),
    bond_term: number(q.TERM, "That bond's term in years."),
    expense_rate: number(q.CHARGE, "Yearly expenses, as a share of the unit-linked reserves.").default(0),
  }),
);

const inflationLapse = z.lazy(() =>
  block("Lapses added for inflation: linear between the knots, and flat outside them.", {
    initial: number(q.RATE, "Smoothed inflation today."),
    smoothing: number(q.SHARE, "Weight of last year's smoothed inflation in this year's."),
    inflation: z.array(number(q.RATE)).min(1, "Give at least one knot.").describe("The knots, rising."),
    add_on: z.array(number(q.SIGNED_SHARE)).describe("Added to the lapse rate at each knot."),
  }),
);

const product = z.lazy(() =>
  block("One product.", {
    expenses: block("Yearly expenses in place of the fund's.", {
      of_reserve: number(q.CHARGE, "As a share of the euro reserves.").optional(),
      per_policy: number(q.AMOUNT, "For each policy, indexed to inflation.").optional(),
    }).optional(),
    commissions: block("Paid on top of expenses. Neither inflation nor a shock to expenses moves them.", {
      of_reserve: number(q.CHARGE, "Yearly, as a share of the euro reserves.").optional(),
      of_unit_linked: number(q.CHARGE, "Yearly, as a share of the unit-linked reserves.").optional(),
      of_premium: number(q.FEE, "As a share of each premium.").optional(),
    }).optional(),
  }),
);

export const liabilitiesSchema = block("What the fund owes.", {
  model_points: table("A table of model points. Only a fund of annuities may have none.", {}).optional(),
  annuities: table("A table of life annuities in payment.", {}).optional(),
  unit_linked: unitLinked.optional(),
  mortality: mortalitySchema,
  mortality_tables: z
    .record(z.string(), mortalitySchema)
    .describe("Further mortality tables, under the names that a mortality column gives them.")
    .optional(),
  structural_lapse: structuralLapse,
  dynamic_lapse: dynamicLapse,
  inflation_lapse: inflationLapse.optional(),
  expenses: block("Yearly expenses.", {
    of_reserve: number(q.CHARGE, "As a share of the reserves.").default(0),
    indexed_of_reserve: number(q.CHARGE, "As a share of the reserves, times the price index.").optional(),
    per_policy: number(q.AMOUNT, "For each policy, indexed to inflation.").default(0),
    fixed: number(
      q.AMOUNT,
      "For the fund, until the horizon, however many policies leave. Indexed to inflation.",
    ).optional(),
  }).prefault({}),
  products: z
    .record(z.string(), product)
    .describe("Each product's own costs, under the name that a product column gives it.")
    .optional(),
  profit_sharing_reserve: z
    .array(number(q.AMOUNT))
    .check(({ value, issues }) => {
      if (value.length === VINTAGES || value.length === RETIREMENT_VINTAGES) return;
      const message = `The list has ${value.length} ${value.length === 1 ? "entry" : "entries"}.`;
      const remedy = "Give eight amounts, oldest first, with 0 for an empty vintage, or fifteen for a retirement fund.";
      issues.push({ code: "custom", input: value, message, params: { remedy } });
    })
    .describe(
      "The vintages of the profit-sharing reserve (PPB), oldest first: eight, or fifteen for a retirement fund.",
    )
    .prefault(Array(VINTAGES).fill(0)),
  capitalisation_reserve: number(q.AMOUNT, "The capitalisation reserve.").default(0),
  liquidity_provision: number(q.AMOUNT, "The liquidity-risk provision (PRE).").optional(),
  yield_provision: number(q.AMOUNT, "The provision for a shortfall of yield (PAF).").optional(),
  carried_balance: number(q.AMOUNT, "A negative profit-sharing balance, to be set against later surplus.").optional(),
});

export type LiabilityKeys = Draft<z.output<typeof liabilitiesSchema>>;

const LIFE = { sex: SEX, birth_date: "date", birth_year: q.YEAR } as const;
const BORN = { age: ["birth_date", "birth_year"] };

/** The range, and so the unit, of each kind of policy field. */
const KINDS = {
  text: "text",
  count: q.HEADCOUNT,
  age: q.AGE,
  amount: q.AMOUNT,
  rate: q.RATE,
  charge: q.CHARGE,
  fee: q.FEE,
  share: q.SHARE,
  term: q.TERM,
  "term-or-zero": q.whole([0, q.LONGEST_TERM]),
  "withdrawal-rate": q.decimal([0, 1], [0, 0.25]),
} as const satisfies Record<FieldKind, Kind>;

/** The table that holds a policy's declared fields and nothing else. */
function policyLayout<F extends PolicyFields>(declared: F) {
  const entries = Object.entries(declared);
  const fields = Object.fromEntries(entries.map(([name, { kind }]) => [name, KINDS[kind]]));
  return {
    fields: fields as { readonly [K in keyof F]: (typeof KINDS)[F[K]["kind"]] },
    required: entries.flatMap(([name, { required }]) => (required ? [name] : [])),
    years: Object.fromEntries(entries.flatMap(([name, { years }]) => (years ? [[name, years]] : []))),
    yearly: entries.flatMap(([name, { yearly }]) => (yearly ? [name] : [])),
  };
}

export const MODEL_POINT = policyLayout(MODEL_POINT_FIELDS);
export const ANNUITY = policyLayout(ANNUITY_FIELDS);

// A user's table may also have the columns from which a declared field can be worked out.
export const MODEL_POINTS = layout({
  ...MODEL_POINT,
  fields: {
    ...MODEL_POINT.fields,
    ...LIFE,
    issue_date: "date",
    maturity_date: "date",
    guarantee_basis: { words: ["net", "gross"] },
    ...DATED,
  },
  instead: { ...BORN, seniority: ["issue_date"], maturity: ["maturity_date"] },
});

export const ANNUITIES = layout({
  ...ANNUITY,
  fields: { ...ANNUITY.fields, ...LIFE, spouse_sex: SEX, ...DATED },
  instead: BORN,
});

export const LAPSES = layout({
  fields: { seniority: q.AGE, policy_year: q.whole([1, 201]), rate: q.SHARE, product: "text", age: q.AGE },
  required: ["seniority", "rate"],
  instead: { seniority: ["policy_year"] },
  years: { seniority: "only", policy_year: "only", age: "only" },
  yearly: ["rate"],
  openEnded: ["seniority", "policy_year", "age"],
});

/** The liabilities as a snapshot holds them, with each table read in. */
export const storedLiabilities = () =>
  liabilitiesSchema.extend({
    model_points: storedPolicies(storedRows<ModelPoint>(MODEL_POINT, STORED_OWN)),
    annuities: storedRows<Annuity>(ANNUITY).optional(),
    mortality: storedMortality(),
    mortality_tables: z.record(z.string(), storedMortality()).optional(),
    structural_lapse: lapseRates,
    lapse_layout: z
      .strictObject({
        products: z.array(z.string()).optional(),
        ages: z.array(number(q.AGE)).min(1).optional(),
        seniorities: z.int().min(1),
      })
      .optional(),
    grouped_by: z.string().optional(),
    dynamic_lapse: lapseLaw,
  });
