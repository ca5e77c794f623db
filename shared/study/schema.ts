import * as z from "zod";
import { table } from "../io/tables/mapping/table-keys.ts";
import { block, choice, corridor, date, number, numberOr, text } from "../io/yaml/fields.ts";
import type { Draft } from "../io/yaml/validate.ts";
import * as q from "./common/quantities.ts";
import { curveSchema } from "./curve/schema.ts";
import * as closing from "./fund/schema.ts";
import { historySchema } from "./history/schema.ts";
import { studyModels } from "./models/schema.ts";
import { realWorld } from "./real-world/schema.ts";
import { competitorSpread, inflationLapse, newLinkers, newRatedBonds } from "./schemas/credit-and-inflation.ts";
import { steeringKeys } from "./sensitivity/schema.ts";
import { simulationSchema } from "./simulation/schema.ts";
import { standardFormulaSchema } from "./standard-formula/schema.ts";

export const FORMAT = 1;
const VINTAGES = 8;

const assets = block("What the fund holds.", {
  cash: number(q.SIGNED_AMOUNT, "Cash, which may be negative.").default(0),
  bonds: closing.bonds.optional(),
  linkers: closing.linkers.optional(),
  equity: closing.holding("equity").optional(),
  property: closing.holding("property").optional(),
  caps: z.array(closing.rateOption).describe("Interest-rate caps.").prefault([]),
  floors: z.array(closing.rateOption).describe("Interest-rate floors.").optional(),
});

const liabilities = block("What the fund owes.", {
  model_points: table("A table of model points. Only a fund of annuities may have none.", {}).optional(),
  annuities: table("A table of life annuities in payment.", {}).optional(),
  unit_linked: closing.unitLinked.optional(),
  mortality: closing.mortality,
  mortality_tables: z
    .record(z.string(), closing.mortality)
    .describe("Further mortality tables, under the names that a mortality column gives them.")
    .optional(),
  structural_lapse: closing.structuralLapse,
  dynamic_lapse: closing.dynamicLapse,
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
  liquidity_provision: number(q.AMOUNT, "The liquidity-risk provision (PRE).").optional(),
});

const weight = (asset: string) => corridor(`Least and greatest share of ${asset}, by market value.`).prefault([0, 1]);

const management = block("The rules by which the fund is run.", {
  allocation: block("Corridors that the portfolio is traded back into each year. Bonds take the rest.", {
    equity: weight("equity"),
    property: weight("property"),
    cash: weight("cash"),
  }).prefault({}),
  target_weights: closing.targetWeights.optional(),
  equity_cost: choice(["average", "fifo"], "The cost of the equity that is sold. average if absent.").optional(),
  realise_equity_gains: number(
    q.SHARE,
    "The most of its unrealised gain on equity that the fund realises in a year to meet the target rate.",
  ).optional(),
  provisions: closing.provisions.optional(),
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
    ...closing.sharingVariants,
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
    capitalisation_reserve: choice(
      ["net-of-tax", "gross"],
      "net-of-tax taxes a gain on bonds in its year, as French law does. gross leaves it untaxed until the horizon.",
    ).default("net-of-tax"),
  }),
  standard_formula: standardFormulaSchema.optional(),
  control_totals: closing.controlTotals.optional(),
  simulation: simulationSchema.describe("Defaults for the command's flags.").prefault({}),
  ...steeringKeys,
  tables: block("How the tables are written.", {
    decimal_mark: choice(
      ["point", "comma"],
      "Settles 1,234 in a table that does not show its decimal mark.",
    ).optional(),
    date_order: choice(
      ["day-first", "month-first"],
      "Settles 03/04/2025 in a table that does not show its order.",
    ).optional(),
  }).optional(),
});

export type DraftStudy = NonNullable<Draft<z.output<typeof studySchema>>>;
