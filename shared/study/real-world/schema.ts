import * as z from "zod";
import { block, byName, choice, formsOf, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { realWorldCredit } from "../credit/schema.ts";
import { RISK_KEYS } from "./risk-schema.ts";
import { scenariosKey, storedTable } from "./table-schema.ts";

const named = <const Name extends string>(name: Name) => ({ model: choice([name], "The model's name.") });

/** A block that is built only when a study uses it. */
const lazily = <Shape extends z.ZodRawShape>(description: string, shape: () => Shape) =>
  z.lazy(() => block(description, shape()));

const CIR_RATE = q.decimal([0, 0.45], [0, 0.15]);

/** The keys of Vasicek's and CIR's dynamics, here and in `models.rates`. */
export function shortRateKeys<const Name extends "vasicek" | "cir">(name: Name) {
  const cir = name === "cir";
  return {
    ...named(name),
    mean_reversion: number(q.decimal([0, 10], [0, 3]), "Speed of mean reversion, per year."),
    long_term_rate: number(cir ? CIR_RATE : q.RATE, "The level to which the short rate reverts."),
    volatility: cir
      ? number(q.decimal([0, 1], [0, 0.3]), "Times the root of the short rate, its yearly absolute volatility.")
      : number(q.RATE_VOLATILITY, "Yearly absolute volatility of the short rate."),
    initial_rate: number(cir ? CIR_RATE : q.RATE, "Today's short rate, continuously compounded."),
  };
}

const shortRate = <const Name extends "vasicek" | "cir">(name: Name, description: string) =>
  lazily(description, () => {
    const keys = shortRateKeys(name);
    const rate = choice(["short", "one-year"], "The rate that these dynamics describe. The short rate if absent.");
    return { ...keys, initial_rate: keys.initial_rate.optional(), rate: rate.optional() };
  });

const diffusion = (volatility: q.Quantity) => ({
  drift: number(q.decimal([-10, 10], [-0.5, 0.5]), "The log total return is drift − volatility²/2, plus the shocks."),
  volatility: number(volatility, "Yearly volatility of the log return, jumps apart."),
});

/** With no diffusion the return would have an atom, and own funds would not be a smooth function of its rank. */
const jumpDiffusion = () => ({
  ...diffusion(q.decimal([0.001, 1.5], [0.001, 0.6])),
  jump_intensity: number(q.plain([0, 5000]), "Mean number of jumps in a year."),
});

const SHORT_RATES = {
  vasicek: shortRate("vasicek", "Vasicek's short rate."),
  cir: shortRate("cir", "Cox, Ingersoll and Ross's short rate."),
};

const RETURNS = {
  "black-scholes": lazily("A lognormal return.", () => ({
    ...named("black-scholes"),
    ...diffusion(q.PRICE_VOLATILITY),
  })),
  merton: lazily("A lognormal return with normal jumps.", () => ({
    ...named("merton"),
    ...jumpDiffusion(),
    jump_mean: number(q.decimal([-1, 1], [-0.5, 0.5]), "Mean of a jump in the log return.").default(0),
    jump_volatility: number(q.decimal([0, 1], [0, 0.5]), "Standard deviation of a jump in the log return."),
  })),
  kou: lazily("A lognormal return with exponential jumps.", () => ({
    ...named("kou"),
    ...jumpDiffusion(),
    up_probability: number(q.SHARE, "Share of the jumps that are upward."),
    up_rate: number(q.plain([1.5, 1e5]), "One over the mean size of an upward jump in the log return."),
    down_rate: number(q.plain([1, 1e5]), "One over the mean size of a downward jump in the log return."),
  })),
};

/** A block that names a model, or else one that adjusts the risk-neutral model. */
function modelOr<Plain extends z.ZodObject, const Forms extends Record<string, z.ZodType>>(
  description: string,
  plain: Plain,
  forms: Forms,
) {
  const modelled = byName(description, "model", forms);
  // A volatility shows that a model is meant, even if its name is missing.
  const namesModel = (input: unknown) => isBlock(input) && ["model", "volatility"].some((key) => key in input);
  return oneOf<Plain | Forms[keyof Forms]>(
    description,
    [plain, ...(Object.values(forms) as Forms[keyof Forms][])],
    (input) => (namesModel(input) ? (formsOf.get(modelled)?.choose(input) ?? modelled) : plain),
  );
}

/** Among the keys of a form with no model, this lets a misspelling of model be recognised. */
const NO_MODEL = z.never().optional();

const returns = (asset: string) =>
  modelOr(
    `The real-world total return of ${asset}.`,
    block("The risk-neutral model, with a premium.", {
      model: NO_MODEL,
      risk_premium: number(q.RISK_PREMIUM, "Added to the year's log return.").default(0),
    }),
    RETURNS,
  );

const copula = <const Name extends string>(name: Name) => ({ copula: choice([name], "The copula's name.") });
const correlations = () =>
  z
    .record(z.string(), number(q.SIGNED_SHARE))
    .describe("By pair of risk factors, such as rates/equity. An absent pair is uncorrelated.")
    .prefault({});

export const COPULAS = {
  gaussian: lazily("The Gaussian copula.", () => ({ ...copula("gaussian"), correlations: correlations() })),
  student: lazily("Student's copula: extremes come together, in both tails.", () => ({
    ...copula("student"),
    correlations: correlations(),
    degrees_of_freedom: number(q.plain([1, 1000]), "The fewer, the more often extremes come together."),
  })),
  clayton: lazily(
    "Clayton's copula: low prices and rates come together, and with wide spreads and high lapses.",
    () => ({
      ...copula("clayton"),
      factors: z
        .array(
          text("the name of a risk factor", "A risk factor.").meta({
            anyOf: [{ enum: ["rates", "equity", "property"] }, { type: "string" }],
          }),
        )
        .min(2, "Give two risk factors or more, such as rates and equity.")
        .describe("The risk factors that it joins. The others are independent of them.")
        .prefault(["rates", "equity"]),
      theta: number(q.plain([1e-6, 30]), "Kendall's tau of each pair is theta/(theta + 2)."),
    }),
  ),
};

export const realWorld = block("The real-world year. What it leaves out is as in a risk-neutral one.", {
  rates: modelOr(
    "Real-world interest rates.",
    block("The risk-neutral model, with a drift.", {
      model: NO_MODEL,
      drift: number(q.SPREAD, "Added to the short rate over the year.").default(0),
    }),
    SHORT_RATES,
  ).optional(),
  equity: returns("equity").optional(),
  property: returns("property").optional(),
  indices: z
    .lazy(() => z.record(z.string(), returns("one index")).describe("Each of models.indices, by name."))
    .optional(),
  inflation: block("Real-world inflation.", {
    drift: number(q.SPREAD, "Added to the year's log inflation.").default(0),
  }).optional(),
  credit: realWorldCredit.optional(),
  ...RISK_KEYS,
  dependence: byName(
    "How the year's risk factors move together, in place of models.dependence.",
    "copula",
    COPULAS,
  ).optional(),
  scenarios: scenariosKey.optional(),
});

export const storedRealWorld = () =>
  realWorld.omit({ scenarios: true }).extend({ scenario_table: storedTable.optional() }).prefault({});
