import * as z from "zod";
import { fold } from "../../io/suggest.ts";
import { block, byName, choice, flag, formsOf, isBlock, number, numberOr, oneOf } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";
import { creditKeys, fittedCredit } from "../credit/schema.ts";
import { fittedInflation, inflationKeys } from "../inflation/schema.ts";
import { equityQuotes, rateQuotes } from "../quotes/schema.ts";
import { shortRateKeys } from "../real-world/schema.ts";

const named = <const Name extends string>(name: Name) => ({ model: choice([name], "The model's name.") });

const SPEED = q.decimal([0, 10], [0, 2]);
const LEVEL = q.decimal([0, 2], [0, 1]);

const lmm = <const Variant extends string>(variant: Variant) => ({
  ...named("lmm"),
  variant: choice([variant], "The variant's name."),
  factors: number(q.whole([1, 4]), "The rank to which the correlation is reduced.").default(2),
});

const lmmVolatility = () => ({
  a: number(q.decimal([-2, 2], [-1, 1]), "The volatility is (a·u + b)·exp(−c·u) + d, u years before fixing."),
  b: number(q.decimal([-2, 2], [-1, 1]), "b + d is the volatility at fixing."),
  c: number(q.plain([0, 10]), "Speed at which the volatility tends to d."),
  d: number(LEVEL, "The volatility long before fixing."),
});

/** The parameters of each model that quotes can fit. Building a schema takes time, so each waits until it is used. */
export const PARAMETERS = {
  "hull-white": () => ({
    mean_reversion: number(q.MEAN_REVERSION, "Speed of mean reversion, per year."),
    volatility: number(q.RATE_VOLATILITY, "Yearly absolute volatility of the short rate."),
  }),
  "g2++": () => ({
    a: number(SPEED, "Speed of mean reversion of the first factor."),
    sigma: number(q.RATE_VOLATILITY, "Absolute volatility of the first factor."),
    b: number(SPEED, "Speed of mean reversion of the second factor."),
    eta: number(q.RATE_VOLATILITY, "Absolute volatility of the second factor."),
    rho: number(q.SIGNED_SHARE, "Correlation of the two factors."),
  }),
  "constant-shift": () => ({
    ...lmmVolatility(),
    shift: number(q.SHIFT, "Each forward plus this shift is lognormal."),
    beta: number(q.plain([0, 1]), "Forwards n years apart have the correlation exp(−beta·n)."),
  }),
  "parametric-shift": () => ({
    ...lmmVolatility(),
    phi1: number(q.plain([0, 10]), "The factor on the volatility goes from 1 to phi1 along the forwards."),
    phi2: number(q.plain([0, 10]), "Speed at which it does."),
    delta1: number(q.SHIFT, "The shift goes from delta1 to delta1 × delta2 along the forwards."),
    delta2: number(q.plain([0, 1000]), "The last shift over the first."),
    delta3: number(q.plain([0, 10]), "Speed at which the shift changes."),
    rho_infinity: number(q.decimal([1e-4, 1]), "Correlation of the first and the sixtieth forward."),
    eta: number(q.plain([0, 10]), "Curvature of the correlation, at most −ln rho_infinity."),
  }),
  heston: () => ({
    v0: number(q.VARIANCE, "Today's variance."),
    kappa: number(q.plain([0, 50]), "Speed of mean reversion of the variance."),
    theta: number(q.VARIANCE, "Long-run variance."),
    nu: number(q.decimal([0, 5], [0, 2]), "Volatility of the variance."),
    rho: number(q.SIGNED_SHARE, "Correlation of the index and its variance."),
  }),
};

const VOLATILITY = "Yearly volatility of the log return";
const byYear = z.array(number(q.PRICE_VOLATILITY)).min(1, "Give at least one volatility.");

function priceVolatility<Single extends z.ZodType>(single: Single, description: string) {
  return oneOf(description, [single, byYear], (input) => (Array.isArray(input) ? byYear : single));
}

const blackScholes = block("Black-Scholes.", {
  ...named("black-scholes"),
  volatility: priceVolatility(number(q.PRICE_VOLATILITY), `${VOLATILITY}.`),
});

const estimable = blackScholes.extend({
  volatility: priceVolatility(
    numberOr("history", q.PRICE_VOLATILITY),
    `${VOLATILITY}: one, a list by year whose last repeats, or history.`,
  ),
});

/** Among the keys of a form with no quotes, this lets a misspelling of quotes be recognised. */
const NO_QUOTES = z.never().optional();

function withOrWithoutQuotes<Plain extends z.ZodType, Quoted extends z.ZodType>(plain: Plain, quoted: Quoted) {
  const choose = (input: unknown) => (isBlock(input) && input.quotes !== undefined ? quoted : plain);
  return oneOf<Plain | Quoted>("Give the parameters, or quotes to fit them to.", [plain, quoted], choose);
}

/** A model with all its parameters. */
function stated<Keys extends z.ZodRawShape, Parameters extends z.ZodRawShape>(
  keys: Keys,
  parameters: () => Parameters,
) {
  return z.lazy(() => z.strictObject({ ...keys, ...parameters() }));
}

/** A model with all its parameters, or with quotes and any of them. */
function fittable<Keys extends z.ZodRawShape, Parameters extends z.ZodRawShape, Quotes extends z.ZodType>(
  keys: Keys,
  parameters: () => Parameters,
  quotes: Quotes,
) {
  return withOrWithoutQuotes(
    stated({ ...keys, quotes: NO_QUOTES }, parameters),
    z.lazy(() => z.strictObject({ ...keys, ...z.object(parameters()).partial().shape, quotes })),
  );
}

/** Hull-White with no mean reversion, and so a snapshot holds it. */
const HO_LEE = {
  model: named("ho-lee").model.transform(() => "hull-white" as const),
  mean_reversion: number(q.plain([0, 0]), "Ho-Lee has none.").default(0),
};

const shortRate = <const Name extends "vasicek" | "cir">(name: Name) =>
  z.lazy(() =>
    z.strictObject({
      ...shortRateKeys(name),
      price_of_risk: number(
        q.plain([-20, 20]),
        `Prices take this times the volatility${name === "cir" ? " and the rate" : ""} off the drift.`,
      ).default(0),
      shifted: flag("Whether a shift may fit the model to the curve. If not, the two must agree.").default(true),
      quotes: z
        .never(
          "State mean_reversion, long_term_rate, volatility and initial_rate. Only hull-white, ho-lee, g2++ and lmm are fitted to quotes.",
        )
        .optional(),
    }),
  );

/** `schema`, but a block whose `key` names something that only a real-world year can take is pointed to `place`. */
function riskNeutralOnly<Schema extends z.ZodType>(
  schema: Schema,
  key: string,
  names: readonly string[],
  place: string,
) {
  const { forms = [schema], choose = () => schema } = formsOf.get(schema) ?? {};
  const misplaced = (name: string) =>
    z.looseObject({
      [key]: z.unknown().superRefine((_, context) => {
        const remedy = `Give it under ${place}, and keep ${key === "model" ? "black-scholes" : "gaussian"} here.`;
        context.addIssue({ code: "custom", message: `${name} is for the real-world year only.`, params: { remedy } });
      }),
    });
  return oneOf(schema.description ?? "", forms as readonly z.ZodType<z.output<Schema>>[], (input) => {
    const name = names.find((known) => isBlock(input) && fold(known) === fold(String(input[key])));
    return name ? misplaced(name) : choose(input);
  });
}

const JUMPS = ["merton", "kou"];

const constant = block("Constant inflation.", {
  ...named("constant"),
  rate: number(q.RATE, "Yearly inflation."),
});

function dependence<Correlation extends z.ZodType>(correlation: Correlation) {
  return block("How the risk factors move together.", {
    copula: choice(["gaussian"], "The copula's name.").default("gaussian"),
    correlations: z
      .record(z.string(), correlation)
      .describe("By pair of risk factors, such as rates/equity. An absent pair is uncorrelated.")
      .prefault({}),
  });
}

/** As a snapshot holds them: every parameter is a number. */
export const fittedModels = () =>
  block("The risk-neutral models.", {
    rates: byName("Interest rates.", "model", {
      "hull-white": stated(named("hull-white"), PARAMETERS["hull-white"]),
      "g2++": stated(named("g2++"), PARAMETERS["g2++"]),
      lmm: byName("The market model.", "variant", {
        "constant-shift": stated(lmm("constant-shift"), PARAMETERS["constant-shift"]),
        "parametric-shift": stated(lmm("parametric-shift"), PARAMETERS["parametric-shift"]),
      }),
      vasicek: shortRate("vasicek"),
      cir: shortRate("cir"),
    }),
    equity: byName("Equity.", "model", {
      "black-scholes": blackScholes,
      heston: stated(named("heston"), PARAMETERS.heston),
    }).optional(),
    property: blackScholes.optional(),
    inflation: byName("Inflation.", "model", { constant, ...fittedInflation }).optional(),
    credit: fittedCredit.optional(),
    dependence: dependence(number(q.SIGNED_SHARE)).optional(),
  });

/** As a study gives them: quotes or history may stand in for parameters. */
export const studyModels = block("The risk-neutral models.", {
  rates: byName("Interest rates.", "model", {
    "hull-white": fittable(named("hull-white"), PARAMETERS["hull-white"], rateQuotes),
    "g2++": fittable(named("g2++"), PARAMETERS["g2++"], rateQuotes),
    lmm: byName("The shifted LIBOR market model.", "variant", {
      "constant-shift": fittable(lmm("constant-shift"), PARAMETERS["constant-shift"], rateQuotes),
      "parametric-shift": fittable(lmm("parametric-shift"), PARAMETERS["parametric-shift"], rateQuotes),
    }),
    "ho-lee": fittable(HO_LEE, () => ({ volatility: PARAMETERS["hull-white"]().volatility }), rateQuotes),
    vasicek: shortRate("vasicek"),
    cir: shortRate("cir"),
  }),
  equity: riskNeutralOnly(
    byName("The total return of equity.", "model", {
      "black-scholes": withOrWithoutQuotes(
        estimable.extend({ quotes: NO_QUOTES }),
        block("Black-Scholes, fitted to calls.", {
          ...named("black-scholes"),
          variant: choice(["term-structure", "constant"], "A volatility by expiry, or one.").default("term-structure"),
          quotes: equityQuotes,
        }),
      ),
      heston: fittable(named("heston"), PARAMETERS.heston, equityQuotes),
    }),
    "model",
    JUMPS,
    "real_world.equity",
  ).optional(),
  property: riskNeutralOnly(
    estimable.describe("The total return of property."),
    "model",
    JUMPS,
    "real_world.property",
  ).optional(),
  inflation: byName("The price index.", "model", { constant, ...inflationKeys }).optional(),
  credit: creditKeys.optional(),
  dependence: riskNeutralOnly(
    dependence(numberOr("history", q.SIGNED_SHARE)),
    "copula",
    ["student", "clayton"],
    "real_world.dependence",
  ).optional(),
});

export type StudyModels = z.output<typeof studyModels>;
