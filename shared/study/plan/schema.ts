// The keys of a study's `plan` block, and their form in a snapshot.

import * as z from "zod";
import { type NewBusiness, STRESS_NAMES } from "../../capital/plan/business-plan.ts";
import { table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, number, numberOr, text } from "../../io/yaml/fields.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { STORED_OWN } from "../common/own-columns.ts";
import * as q from "../common/quantities.ts";
import { layout, storedList, storedRows } from "../common/schema.ts";
import { MODEL_POINT } from "../liabilities/schema.ts";
import { SEX } from "../mortality/schema.ts";

export const PLAN_YEARS = q.whole([1, 50]);

const LEVEL = q.decimal([0, 10], [0.5, 4]);
const MOVE = q.decimal([-0.2, 0.2], [-0.05, 0.05]);
const TOTAL_RETURN = q.decimal([-0.99, 2], [-0.7, 0.7]);
const CHANGE = q.decimal([-1, 9], [-1, 2]);

const yearly = (quantity: q.Quantity, description: string) =>
  z.array(numberOr("default", quantity)).describe(description).optional();

const policy = () => ({
  payout: yearly(q.SHARE, "By year: the share of a positive net result that is paid out. 100% by default."),
  capital: yearly(q.SIGNED_AMOUNT, "By year: capital paid in at the year's end, or taken out if negative."),
});

const scenario = <Curve extends z.ZodType>(curve: Curve) =>
  block("Lists with one entry a year. A move lasts, so moves accumulate.", {
    rates: yearly(MOVE, "Added to every zero rate of the forward curve."),
    curves: z.record(z.string(), curve).describe("By year: its closing curve, in place of the forward one.").optional(),
    equity: yearly(TOTAL_RETURN, "Total return. The expected one by default."),
    property: yearly(TOTAL_RETURN, "Total return. The expected one by default."),
    indices: z
      .record(z.string(), z.array(numberOr("default", TOTAL_RETURN)))
      .describe("By named index: total returns. By default it shares the surprise in equity, or in property.")
      .optional(),
    spreads: yearly(
      MOVE,
      "Added to the spread of each bond line that has a rating or a credit_step, governments aside.",
    ),
    government_spreads: yearly(MOVE, "Added to the spread of every other bond line."),
    inflation: yearly(MOVE, "Added to the year's inflation, and to that expected later."),
    lapses: yearly(CHANGE, "Relative change of the structural lapse rates: 50% multiplies them by 1.5."),
    mortality: yearly(CHANGE, "Relative change of the death rates, annuitants' included."),
    expenses: yearly(CHANGE, "Relative change of all expenses."),
    new_business: yearly(CHANGE, "Relative change of that year's new business alone: -100% for none."),
    ...policy(),
  });

const capitalPolicy = () =>
  block("What the board does at each year's end, by the solvency ratio that it finds.", {
    withhold_under: number(
      LEVEL,
      "The dividend is cut as far as needed to keep this ratio. inject_to if absent.",
    ).optional(),
    pay_out_over: number(
      LEVEL,
      "What exceeds this ratio is paid out too, as far as cash and book equity allow.",
    ).optional(),
    inject_under: number(LEVEL, "Capital is paid in if the ratio is under this with no dividend.").optional(),
    inject_to: number(LEVEL, "The ratio that it restores. inject_under if absent.").optional(),
    inject_at_most: number(q.AMOUNT, "The most that is paid in so, over all the years. No limit if absent.").optional(),
  });

const plan = <Rows extends z.ZodType, Curve extends z.ZodType>(rows: Rows, curve: Curve) =>
  block("The business plan and its scenarios, for roll and plan.", {
    years: number(PLAN_YEARS, "The plan's length."),
    new_business: rows.optional(),
    ...policy(),
    losses: choice(["paid-in", "retained"], "Whether the shareholder makes good a loss. paid-in if absent.").optional(),
    capital_fund: text("a fund's name", "In a company: the fund that takes the capital paid in.").optional(),
    spread_earned: number(
      q.SHARE,
      "The share of their spread that bonds earn. The rest is lost to defaults. 0 if absent.",
    ).optional(),
    capital_policy: capitalPolicy().optional(),
    stresses: z.array(choice(STRESS_NAMES, "A stress.")).describe("Stresses that come with nestcap.").optional(),
    scenarios: z.record(z.string(), scenario(curve)).describe("The study's own scenarios, by name.").optional(),
  });

export const planSchema = z.lazy(() =>
  plan(
    table("A table of the model points written at the end of each year.", {}),
    table("A table of maturity and zero rate.", {}),
  ),
);

export type PlanKeys = Draft<z.output<typeof planSchema>>;

/** A row's year has a wide range here, so that one outside the plan is told so. */
export const NEW_ROW = layout({
  ...MODEL_POINT,
  fields: { year: q.whole([-9999, 9999]), fund: "text", ...MODEL_POINT.fields, acquisition_cost: q.AMOUNT },
  required: ["year", ...MODEL_POINT.required],
});
export const NEW_BUSINESS = layout({ ...NEW_ROW, fields: { ...NEW_ROW.fields, sex: SEX } });

export const ZERO_CURVE = layout({
  fields: { maturity: q.MATURITY, rate: q.ZERO_RATE },
  required: ["maturity", "rate"],
  years: { maturity: "only" },
});

export const storedPlan = z.lazy(() =>
  plan(storedRows<NewBusiness>(NEW_ROW, STORED_OWN), storedList(number(q.ZERO_RATE))),
);

export const yearsElapsed = number(q.whole([1, 1000]), "The years for which the study has been rolled.");
