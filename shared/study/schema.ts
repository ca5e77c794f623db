import * as z from "zod";
import { block, choice, corridor, date, file, number, numberOr, text } from "./fields.ts";
import * as q from "./quantities.ts";
import { competitorSpread, inflationLapse, newLinkers, newRatedBonds } from "./schemas/credit-and-inflation.ts";
import { curveSchema } from "./schemas/curve.ts";
import { historySchema } from "./schemas/history.ts";
import { studyModels } from "./schemas/models.ts";
import { realWorld } from "./schemas/real-world.ts";
import { simulationSchema } from "./schemas/simulation.ts";
import { steeringKeys } from "./steering/schema.ts";
import type { Draft } from "./validate.ts";

export const FORMAT = 1;
const VINTAGES = 8;

const holding = (asset: string) =>
  block(`The fund's ${asset}.`, {
    market_value: number(q.AMOUNT, "Market value."),
    book_value: number(q.AMOUNT, "Book value."),
    income_yield: number(q.YIELD, "Share of the market value paid out each year as dividends or rent.").default(0),
  });

const cap = block("An interest-rate cap, held to maturity.", {
  notional: number(q.AMOUNT, "Notional."),
  strike: number(q.RATE, "Strike rate."),
  term: number(q.TERM, "Years of payments, at most the horizon."),
  reference_term: number(q.TERM, "Term in years of the zero rate that is capped."),
  book_value: number(q.AMOUNT, "Book value, written off in equal parts over the term."),
});

const assets = block("What the fund holds.", {
  cash: number(q.SIGNED_AMOUNT, "Cash, which may be negative.").default(0),
  bonds: file("A table of bonds.").optional(),
  linkers: file("A table of inflation-linked bonds.").optional(),
  equity: holding("equity").optional(),
  property: holding("property").optional(),
  caps: z.array(cap).describe("Interest-rate caps.").prefault([]),
});

const liabilities = block("What the fund owes.", {
  model_points: file("A table of model points."),
  mortality: block("The mortality table.", { file: file("A table of age and lx.") }),
  structural_lapse: z
    .array(number(q.SHARE))
    .min(1, "Give at least one rate: [0] for no lapses.")
    .describe("Yearly lapse rates by seniority from 0. The last one repeats."),
  dynamic_lapse: block("Lapses driven by the gap: the credited rate less the reference rate.", {
    reference_term: number(q.TERM, "Term in years of the reference rate, which the target rate follows too."),
    alpha: number(q.SIGNED_SHARE, "Gap at and under which max is added."),
    beta: number(q.SIGNED_SHARE, "Gap under which lapses start to rise."),
    gamma: number(q.SIGNED_SHARE, "Gap over which lapses start to fall."),
    delta: number(q.SIGNED_SHARE, "Gap at and over which min is added."),
    min: number(q.SIGNED_SHARE, "Added to the lapse rate at delta: zero or negative."),
    max: number(q.SIGNED_SHARE, "Added to the lapse rate at alpha: zero or positive."),
  }),
  inflation_lapse: inflationLapse.optional(),
  expenses: block("Yearly expenses.", {
    of_reserve: number(q.CHARGE, "As a share of the reserves.").default(0),
    indexed_of_reserve: number(q.CHARGE, "As a share of the reserves, times the price index.").optional(),
    per_policy: number(q.AMOUNT, "For each policy, indexed to inflation.").default(0),
  }).prefault({}),
  profit_sharing_reserve: z
    .array(number(q.AMOUNT))
    .length(VINTAGES, "Give eight amounts, oldest first, with 0 for an empty vintage.")
    .describe("The eight vintages of the profit-sharing reserve (PPB), oldest first.")
    .prefault(Array(VINTAGES).fill(0)),
  capitalisation_reserve: number(q.AMOUNT, "The capitalisation reserve.").default(0),
});

const weight = (asset: string) => corridor(`Least and greatest share of ${asset}, by market value.`).prefault([0, 1]);

const management = block("The rules by which the fund is run.", {
  allocation: block("Corridors that the portfolio is traded back into each year. Bonds take the rest.", {
    equity: weight("equity"),
    property: weight("property"),
    cash: weight("cash"),
  }).prefault({}),
  new_bond_term: number(q.TERM, "Term in years of the risk-free bonds that are bought."),
  new_rated_bonds: newRatedBonds.optional(),
  new_linkers: newLinkers.optional(),
  competitor_spread: competitorSpread.optional(),
  target_rate: block("The rate that the insurer aims to credit.", {
    initial: number(q.RATE, "Last year's target."),
    smoothing: number(q.SHARE, "Weight of last year's target in this year's."),
    margin: number(q.SPREAD, "Taken off the reference rate."),
  }),
  profit_sharing: block("How profit is shared with policyholders.", {
    financial_share: number(q.SHARE, "Policyholders' share of financial income."),
    technical_share: number(q.SHARE, "Policyholders' share of a technical profit."),
    reserve_corridor: corridor("Least and greatest profit-sharing reserve, as a share of the reserves."),
    shareholder_support: numberOr(
      "unlimited",
      q.SHARE,
      "Share of the year's profit given up to reach the target, or unlimited.",
    ),
  }),
});

export const studySchema = block("A savings fund, its market and its models, on one valuation date.", {
  format: number(q.whole([FORMAT, FORMAT]), "Version of the study format."),
  name: text("a name", "The study's name, shown with its results."),
  valuation_date: date("The valuation date, as YYYY-MM-DD."),
  horizon: number(q.HORIZON, "Years projected."),
  curve: curveSchema,
  models: studyModels,
  history: historySchema.optional(),
  real_world: realWorld.prefault({}),
  assets,
  liabilities,
  management,
  tax: block("Taxes.", {
    corporate_rate: number(q.SHARE, "Tax on profit."),
    social_levy: number(q.SHARE, "Levy on the interest credited to policyholders."),
  }),
  simulation: simulationSchema.prefault({}),
  ...steeringKeys,
  tables: block("How the tables are written.", {
    decimal_mark: choice(
      ["point", "comma"],
      "Settles 1,234 in a table that does not show its decimal mark.",
    ).optional(),
  }).optional(),
});

export type DraftStudy = NonNullable<Draft<z.output<typeof studySchema>>>;
