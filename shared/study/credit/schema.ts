// The keys of `models.credit` and `real_world.credit`, and their form in a snapshot.

import * as z from "zod";
import { UNITS } from "../../io/tables/cells.ts";
import { table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, date, file, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import { DEFAULT_MODES, HISTORICAL_YEAR, MIGRATION_MATRICES } from "../../scenarios/credit/parameters.ts";
import * as q from "../common/quantities.ts";
import { seriesKeys } from "../history/schema.ts";
import { gridKeys, periodUnit } from "../quotes/schema.ts";

/** The most ratings that a transition matrix may have, default aside. */
export const MOST_RATINGS = 30;

const SPEED = q.plain([0, 50]);
const PENALTY = q.plain([0, 1e15]);

const premium = () => ({
  alpha: number(q.plain([0, 10]), "Speed of mean reversion of the risk premium."),
  mu: number(SPEED, "The long-run premium. At 1, ratings move as in the transition matrix."),
  sigma: number(q.plain([0, 10]), "Volatility of the premium, over its square root."),
  pi0: number(SPEED, "Today's premium."),
});

const rules = () => ({
  model: choice(["jlt"], "The model's name."),
  recovery: number(q.decimal([0, 0.99]), "The share of each flow that a defaulted bond still pays."),
  defaults: choice(
    DEFAULT_MODES,
    "A share of every bond defaults, or whole bonds do, or shares do at the forward rates of default.",
  ).default("proportional"),
  migration: choice(
    MIGRATION_MATRICES,
    "A year's matrix follows the premium's path, or is the one expected when the year starts.",
  ).default("pathwise"),
});

const ratings = () =>
  z
    .array(text("a rating"))
    .min(1, "Give at least one rating.")
    .max(MOST_RATINGS, `Give at most ${MOST_RATINGS} ratings.`);

const fitting = () => ({
  quotes: block("Zero-coupon spreads to fit the premium to. A parameter stated beside them is held.", {
    file: file("A table of rating, term and spread, or with a column for each term."),
    ...gridKeys(),
    period_unit: periodUnit(),
    date: date("The day of the quotes."),
    unit: choice(UNITS, "Of the spreads. Needed unless each has % or bp after it.").optional(),
  }),
  anchors: z
    .strictObject(premium())
    .omit({ mu: true })
    .partial()
    .describe("What the fit is pulled towards. If absent: history, and for pi0 the shortest spreads.")
    .prefault({}),
  penalties: block("Weights of squared gaps, against squared spread errors in basis points.", {
    alpha: number(PENALTY, "Of alpha less its anchor.").default(1e6),
    sigma: number(PENALTY, "Of sigma less its anchor.").default(1e6),
    pi0: number(PENALTY, "Of pi0 less its anchor.").default(1e4),
    stationarity: number(PENALTY, "Of pi0 less mu.").default(1e4),
  }).prefault({}),
  history: block("A past spread, whose moments give the anchors of alpha and sigma.", {
    ...seriesKeys(),
    unit: choice(UNITS, "Of the spreads."),
    rating: text("a rating", "The rating of the series."),
    term: number(q.TERM, "Its term in years."),
  }).optional(),
});

function forms() {
  const common = {
    ...rules(),
    transitions: table("The historical one-year transition matrix, best rating first.", {
      unit: choice(["decimal", "percent"], "Of the probabilities. The rows' sums show it if absent.").optional(),
    }),
    ratings: ratings().describe("Names for the matrix's ratings, in its order and without default.").optional(),
  };
  const stated = z.strictObject({ ...common, ...premium(), quotes: z.never().optional() });
  const fitted = z.strictObject({ ...common, ...z.object(premium()).partial().shape, ...fitting() });
  const isFitted = (input: unknown) => isBlock(input) && Object.keys(fitting()).some((key) => key in input);
  return oneOf("Rating migration and default. Give the premium, or quotes to fit it to.", [stated, fitted], (input) =>
    isFitted(input) ? fitted : stated,
  );
}

/** The credit model's keys, as a study gives them. */
export const creditKeys = z.lazy(forms);
export type CreditKeys = z.output<typeof creditKeys>;

/** The credit model's fitted parameters, as a snapshot holds them. */
export const fittedCredit = z.lazy(() =>
  z.strictObject({
    ...rules(),
    ...premium(),
    rolled_from: z.strictObject({ pi0: number(SPEED), years: number(q.whole([1, 1000])) }).optional(),
    ratings: ratings(),
    eigenvalues: z.array(number(q.plain([-100, 0]))),
    vectors: z.array(z.array(number(q.plain([-1, 1])))),
  }),
);

export const realWorldCredit = z.lazy(() =>
  block("Real-world credit.", {
    migration_speed: number(SPEED, "Mean speed of the year's migration: 1 is that of the transition matrix.").default(
      HISTORICAL_YEAR.migration_speed,
    ),
    drift: number(q.plain([-50, 50]), "Added to the mean premium at the end of the year.").default(
      HISTORICAL_YEAR.drift,
    ),
  }),
);

/** A snapshot's `CreditRecord`. */
export const creditRecordSchema = z.lazy(() => {
  const [figure, day, rating] = [number(q.plain([-1e30, 1e30])), date("A day."), text("a rating")];
  const flags = z.array(text("a sentence"));
  const moments = z.strictObject({ mean: figure, deviation: figure, skewness: figure, kurtosis: figure });
  const zeroed = z.array(z.strictObject({ from: rating, to: rating, intensity: figure }));
  const spreads = z.array(z.strictObject({ rating, term: figure, spread: figure, model_spread: figure }));
  const anchors = z.strictObject({ alpha: figure, sigma: figure, pi0: figure }).partial();
  const period = { observations: figure, from: day, to: day };
  return z.strictObject({
    repair: z.strictObject({ zeroed, gap: figure }),
    quotes: z.strictObject({ date: day, spreads, anchors, rms_error: figure, objective: figure, flags }).optional(),
    history: z
      .strictObject({ ...period, observed: moments, model: moments, alpha: figure, mu: figure, sigma: figure, flags })
      .optional(),
  });
});
