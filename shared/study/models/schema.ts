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

/** A model's keys in a study, and in a snapshot, where every parameter is a number. */
interface Forms {
  readonly study: z.ZodType;
  /** Absent if a snapshot holds it under another name. */
  readonly snapshot?: z.ZodType;
}

/**
 * A model that a study gives with all its parameters, or with quotes and any of them.
 * Building a schema takes time, so `parameters` waits until the model is used.
 */
function fittable<Keys extends z.ZodRawShape, Parameters extends z.ZodRawShape, Quotes extends z.ZodType>(
  keys: Keys,
  quotes: Quotes,
  parameters: () => Parameters,
) {
  return {
    study: withOrWithoutQuotes(
      z.lazy(() => z.strictObject({ ...keys, quotes: NO_QUOTES, ...parameters() })),
      z.lazy(() => z.strictObject({ ...keys, ...z.object(parameters()).partial().shape, quotes })),
    ),
    snapshot: z.lazy(() => z.strictObject({ ...keys, ...parameters() })),
  };
}

/** A model whose parameters are always stated. */
const stated = <Schema extends z.ZodType>(schema: Schema) => ({ study: schema, snapshot: schema });

/** By name, the models' keys in one of the two places. */
function formsIn<Place extends keyof Forms, Table extends Record<string, Forms>>(place: Place, table: Table) {
  const forms = Object.entries(table).flatMap(([name, { [place]: form }]) => (form ? [[name, form]] : []));
  return Object.fromEntries(forms) as {
    [Name in keyof Table as Table[Name] extends Record<Place, z.ZodType> ? Name : never]: NonNullable<
      Table[Name][Place]
    >;
  };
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

const hullWhite = () => ({
  mean_reversion: number(q.MEAN_REVERSION, "Speed of mean reversion, per year."),
  volatility: number(q.RATE_VOLATILITY, "Yearly absolute volatility of the short rate."),
});

const LMM_VARIANTS = {
  "constant-shift": fittable(lmm("constant-shift"), rateQuotes, () => ({
    ...lmmVolatility(),
    shift: number(q.SHIFT, "Each forward plus this shift is lognormal."),
    beta: number(q.plain([0, 1]), "Forwards n years apart have the correlation exp(−beta·n)."),
  })),
  "parametric-shift": fittable(lmm("parametric-shift"), rateQuotes, () => ({
    ...lmmVolatility(),
    phi1: number(q.plain([0, 10]), "The factor on the volatility goes from 1 to phi1 along the forwards."),
    phi2: number(q.plain([0, 10]), "Speed at which it does."),
    delta1: number(q.SHIFT, "The shift goes from delta1 to delta1 × delta2 along the forwards."),
    delta2: number(q.plain([0, 1000]), "The last shift over the first."),
    delta3: number(q.plain([0, 10]), "Speed at which the shift changes."),
    rho_infinity: number(q.decimal([1e-4, 1]), "Correlation of the first and the sixtieth forward."),
    eta: number(q.plain([0, 10]), "Curvature of the correlation, at most −ln rho_infinity."),
  })),
};

/** The keys of each model of rates. */
const RATES = {
  "hull-white": fittable(named("hull-white"), rateQuotes, hullWhite),
  "g2++": fittable(named("g2++"), rateQuotes, () => ({
    a: number(SPEED, "Speed of mean reversion of the first factor."),
    sigma: number(q.RATE_VOLATILITY, "Absolute volatility of the first factor."),
    b: number(SPEED, "Speed of mean reversion of the second factor."),
    eta: number(q.RATE_VOLATILITY, "Absolute volatility of the second factor."),
    rho: number(q.SIGNED_SHARE, "Correlation of the two factors."),
  })),
  lmm: {
    study: byName("The shifted LIBOR market model.", "variant", formsIn("study", LMM_VARIANTS)),
    snapshot: byName("The market model.", "variant", formsIn("snapshot", LMM_VARIANTS)),
  },
  "ho-lee": { study: fittable(HO_LEE, rateQuotes, () => ({ volatility: hullWhite().volatility })).study },
  vasicek: stated(shortRate("vasicek")),
  cir: stated(shortRate("cir")),
};

/** The keys of each model of equity. */
const EQUITY = {
  "black-scholes": {
    study: withOrWithoutQuotes(
      estimable.extend({ quotes: NO_QUOTES }),
      block("Black-Scholes, fitted to calls.", {
        ...named("black-scholes"),
        variant: choice(["term-structure", "constant"], "A volatility by expiry, or one.").default("term-structure"),
        quotes: equityQuotes,
      }),
    ),
    snapshot: blackScholes,
  },
  heston: fittable(named("heston"), equityQuotes, () => ({
    v0: number(q.VARIANCE, "Today's variance."),
    kappa: number(q.plain([0, 50]), "Speed of mean reversion of the variance."),
    theta: number(q.VARIANCE, "Long-run variance."),
    nu: number(q.decimal([0, 5], [0, 2]), "Volatility of the variance."),
    rho: number(q.SIGNED_SHARE, "Correlation of the index and its variance."),
  })),
};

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

const namedIndices = z.lazy(() =>
  z
    .record(z.string(), byName("The total return of one index.", "model", formsIn("snapshot", EQUITY)))
    .describe("Further indices, by name, such as private_equity. Each is a risk factor of that name."),
);

/** As a snapshot holds them: every parameter is a number. */
export const fittedModels = () =>
  block("The risk-neutral models.", {
    rates: byName("Interest rates.", "model", formsIn("snapshot", RATES)),
    equity: byName("Equity.", "model", formsIn("snapshot", EQUITY)).optional(),
    property: blackScholes.optional(),
    indices: namedIndices.optional(),
    inflation: byName("Inflation.", "model", { constant, ...fittedInflation }).optional(),
    credit: fittedCredit.optional(),
    dependence: dependence(number(q.SIGNED_SHARE)).optional(),
  });

/** As a study gives them: quotes or history may stand in for parameters. */
export const studyModels = block("The risk-neutral models.", {
  rates: byName("Interest rates.", "model", formsIn("study", RATES)),
  equity: riskNeutralOnly(
    byName("The total return of equity.", "model", formsIn("study", EQUITY)),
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
  indices: namedIndices.optional(),
  inflation: byName("The price index.", "model", { constant, ...inflationKeys }).optional(),
  credit: creditKeys.optional(),
  dependence: riskNeutralOnly(
    dependence(numberOr("history", q.SIGNED_SHARE)),
    "copula",
    ["student", "clayton"],
    "real_world.dependence",
  ).optional(),
});

export { calibrationSchema } from "./calibration-schema.ts";

export type StudyModels = z.output<typeof studyModels>;
