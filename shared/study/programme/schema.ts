import * as z from "zod";
import { ALGORITHMS, CLASSES, RISK_FACTORS } from "../../allocation/programme/programme.ts";
import { LIMITS } from "../../io/limits.ts";
import { table } from "../../io/tables/mapping/table-keys.ts";
import { block, byName, choice, corridor, isBlock, number, oneOf } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { headerKeys, tablesSchema } from "../common/schema.ts";
import { SNAPSHOT_KIND } from "../common/snapshot.ts";
import { simulationSchema } from "../simulation/schema.ts";

const YEARLY_RETURN = q.decimal([-0.9, 0.9], [-0.1, 0.25]);
const JUMP_RATE = q.plain([1.001, 100_000]);

const named = <const Name extends string>(name: Name) => choice([name], "The model's name.");

const correlations = (names: readonly string[]) =>
  z
    .record(z.string(), number(q.SIGNED_SHARE))
    .describe(`By pair, such as equity/property, among ${names.join(", ")}. An absent pair is uncorrelated.`)
    .prefault({});

const normalReturn = (asset: string) =>
  block(`The year's return on ${asset}, income included.`, {
    mean: number(YEARLY_RETURN, "Its mean."),
    standard_deviation: number(q.PRICE_VOLATILITY, "Its standard deviation."),
  });

const normalReturns = block("Jointly normal returns.", {
  model: named("normal"),
  bonds: normalReturn("bonds"),
  equity: normalReturn("equity"),
  property: normalReturn("property"),
  hedge_funds: normalReturn("hedge funds"),
  cash: normalReturn("cash"),
  correlations: correlations(CLASSES),
});

function price<Income extends z.core.$ZodLooseShape>(asset: string, income: Income) {
  const diffusion = {
    drift: number(YEARLY_RETURN, "μ: the price's yearly log return is μ − σ²/2 + σ·ε, plus any jumps."),
    volatility: number(q.PRICE_VOLATILITY, "σ, for a year."),
    ...income,
  };
  const jump_intensity = number(q.plain([0, 500]), "Mean number of jumps in a year.");
  return byName(`The price of ${asset}.`, "model", {
    "black-scholes": block("A lognormal price.", { model: named("black-scholes"), ...diffusion }),
    merton: block("With normal jumps in the log price.", {
      model: named("merton"),
      ...diffusion,
      jump_intensity,
      jump_mean: number(q.decimal([-0.9, 0.9], [-0.5, 0.2]), "Mean of a jump.").default(0),
      jump_volatility: number(q.PRICE_VOLATILITY, "Standard deviation of a jump."),
    }),
    kou: block("With exponential jumps in the log price.", {
      model: named("kou"),
      ...diffusion,
      jump_intensity,
      up_probability: number(q.SHARE, "Chance that a jump is upwards."),
      up_rate: number(JUMP_RATE, "One over the mean upward jump."),
      down_rate: number(JUMP_RATE, "One over the mean downward jump."),
    }),
  });
}

const simulatedReturns = block("Returns simulated from real-world models.", {
  model: named("simulated"),
  rates: block("The short rate: dr = a(b − r)dt + σ dW, or σ√r dW under CIR.", {
    model: choice(["cir", "vasicek"], "The model's name."),
    mean_reversion: number(q.plain([0.0001, 20]), "a, for a year."),
    long_term_rate: number(q.RATE, "b."),
    volatility: number(q.decimal([0, 0.5], [0, 0.25]), "σ."),
    price_of_risk: number(q.plain([-10, 10]), "λ: prices take λσ, or λσr under CIR, off the drift.").default(0),
    initial_rate: number(q.RATE, "Today's short rate."),
  }),
  bonds: block("Bonds, which follow a zero-coupon price and pay a coupon.", {
    term: number(q.TERM, "The constant term of that price, in years.").default(10),
    coupon: number(q.YIELD, "On the opening value. It is reinvested in bonds."),
  }),
  equity: price("equity", {
    dividend_yield: number(q.YIELD, "On the market value. It is reinvested in equity.").default(0),
  }),
  property: price("property", {
    rent_yield: number(q.YIELD, "On the purchase cost. It is reinvested in cash.").default(0),
    cost_over_value: number(q.decimal([0, 5], [0, 2]), "Purchase cost over today's market value.").default(1),
  }),
  hedge_funds: price("hedge funds", {}),
  correlations: correlations(RISK_FACTORS),
});

const normalLiabilities = block("A normal law.", {
  mean: number(q.AMOUNT, "Its mean."),
  standard_deviation: number(q.AMOUNT, "Its standard deviation."),
});

function liabilities<Outcomes extends z.ZodType>(outcomes: Outcomes) {
  const tabled = block("A table.", { outcomes });
  return oneOf(
    "What the assets must cover in a year: its payments and its closing provisions.",
    [tabled, normalLiabilities],
    (input) => (isBlock(input) && ("mean" in input || "standard_deviation" in input) ? normalLiabilities : tabled),
  );
}

const limit = (asset: string, greatest: number) =>
  corridor(`Least and greatest share of ${asset}.`).prefault([0, greatest]);
const share = (asset: string) => number(q.SHARE, `Share of ${asset}.`).default(0);
const retention = (of: string, floor: string) =>
  number(q.SHARE, `${of} net of reinsurance, over gross. The rule counts it as at least ${floor}.`).default(1);
const atRisk = (cover: string) => number(q.AMOUNT, `Gross capital at risk of ${cover}.`).default(0);

const solvencyOne = block("The figures behind the Solvency I margin, which is shown beside the answer.", {
  non_life: block("Non-life business.", {
    premiums: number(q.AMOUNT, "The year's gross premiums."),
    average_claims: number(q.AMOUNT, "Gross claims of a year, averaged over the last three."),
    retention: retention("Claims", "50%"),
    premium_threshold: number(q.AMOUNT, "Premiums count for 18% up to it, and 16% above.").default(50_000_000),
    claims_threshold: number(q.AMOUNT, "Claims count for 26% up to it, and 23% above.").default(35_000_000),
  }).optional(),
  life: block("Life business.", {
    reserves: number(q.AMOUNT, "Gross mathematical reserves."),
    reserves_retention: retention("Reserves", "85%"),
    capital_at_risk: atRisk("all but term cover of up to 5 years"),
    capital_at_risk_to_5_years: atRisk("term cover of over 3 and up to 5 years"),
    capital_at_risk_to_3_years: atRisk("term cover of up to 3 years"),
    capital_at_risk_retention: retention("Capital at risk", "50%"),
  }).optional(),
  available_margin: number(q.SIGNED_AMOUNT, "What the insurer holds against the required margin.").optional(),
});

const algorithm = choice(ALGORITHMS, "branch-and-bound proves its optimum. genetic is the published search.");

const programme = block("The mix of greatest mean return, within investment limits and a limit on ruin.", {
  assets: number({ unit: "amount", allowed: [1e-6, 1e18] }, "Today's assets, at market value."),
  liabilities: liabilities(table("A table with a column, liability, of equally likely outcomes.", {})),
  returns: byName("The year's returns on the five classes.", "model", {
    simulated: simulatedReturns,
    normal: normalReturns,
  }),
  limits: block("The investment limits, as shares of the assets.", {
    bonds: limit("bonds", 1),
    equity: limit("equity", 0.65),
    property: limit("property", 0.4),
    hedge_funds: limit("hedge funds", 0.1),
    cash: limit("cash", 0.1),
    equity_and_hedge_funds: number(q.SHARE, "Greatest share of the two together.").default(0.65),
  }).prefault({}),
  ruin_limit: number(q.decimal([1e-6, 0.25], [1e-6, 0.05]), "The probability of ruin must be under it.").default(0.005),
  current_mix: block("Today's mix, to be shown beside the answer. The shares sum to 100%.", {
    bonds: share("bonds"),
    equity: share("equity"),
    property: share("property"),
    hedge_funds: share("hedge funds"),
    cash: share("cash"),
  }).optional(),
  solvency_1: solvencyOne.optional(),
  algorithm: algorithm.default("branch-and-bound"),
  genetic: block("The size of the genetic search.", {
    draws: number(q.whole([1, 100_000]), "Random mixes. Those under the limit on ruin are the population.").default(
      10_000,
    ),
    generations: number(q.whole([0, 1000]), "Generations.").default(10),
  }).prefault({}),
  scenarios: number(
    q.whole([100, 500_000]),
    "Scenarios of the search: 20,000 if absent, or 1,000 under genetic.",
  ).optional(),
  fresh_scenarios: number(q.whole([1000, 2_000_000]), "Other scenarios, on which the answer is checked.").default(
    100_000,
  ),
});

export const programmeStudySchema = block("An insurer's assets and liabilities, for the allocation programme.", {
  ...headerKeys,
  programme,
  simulation: simulationSchema.pick({ seed: true }).describe("Defaults for the command's flags.").prefault({}),
  tables: tablesSchema,
});

/** The same, with the outcomes in place of their file's name. */
export const programmeSnapshotSchema = programmeStudySchema.omit({ tables: true }).extend({
  kind: choice([SNAPSHOT_KIND], "Tells a snapshot from a study."),
  programme: programme.extend({
    liabilities: liabilities(
      z.array(number(q.SIGNED_AMOUNT)).max(LIMITS.tableRows, `Give at most ${LIMITS.tableRows}.`),
    ),
  }),
});
