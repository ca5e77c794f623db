// The keys of `models.inflation` for the two stochastic models, and their form in a snapshot.

import * as z from "zod";
import { UNITS } from "../../io/tables/cells.ts";
import { table } from "../../io/tables/mapping/table-keys.ts";
import { block, choice, date, file, isBlock, number, oneOf, text } from "../../io/yaml/fields.ts";
import { YEAR_ON_YEAR_KINDS } from "../../market/inflation/year-on-year.ts";
import * as q from "../common/quantities.ts";
import { gridKeys, periodUnit, rateQuotes } from "../quotes/schema.ts";

const INDEX_VOLATILITY = q.decimal([0, 0.2], [0, 0.1]);

const jarrowYildirim = () => ({
  real_mean_reversion: number(q.MEAN_REVERSION, "Speed of mean reversion of the real rate, per year."),
  real_volatility: number(q.RATE_VOLATILITY, "Yearly absolute volatility of the real short rate."),
  index_volatility: number(INDEX_VOLATILITY, "Yearly volatility of the price index."),
  rho_nominal_real: number(q.SIGNED_SHARE, "Correlation of the nominal and real rates."),
  rho_nominal_index: number(q.SIGNED_SHARE, "Correlation of the nominal rate and the price index."),
  rho_real_index: number(q.SIGNED_SHARE, "Correlation of the real rate and the price index."),
});

function marketModel() {
  const single = number(INDEX_VOLATILITY);
  const list = z.array(single).min(1, "Give at least one volatility.");
  return {
    volatility: oneOf(
      "Of the forward indices: one, or a list by maturity whose last repeats.",
      [single, list],
      (input) => (Array.isArray(input) ? list : single),
    ),
    rho_infinity: number(q.SHARE, "Correlation of two forward indices far apart."),
    beta: number(q.plain([0, 10]), "Indices n years apart: rho_infinity + (1 − rho_infinity)·exp(−beta·n)."),
    rho_nominal_index: number(q.SIGNED_SHARE, "Correlation of every forward index and the one-year rate."),
  };
}

const swaps = () =>
  block("Zero-coupon inflation swaps, which give the real curve.", {
    file: file("A table of maturity and rate, or an ORE market data file."),
    ...gridKeys(),
    unit: choice(UNITS, "Of the rates. If absent: that of the header, or else decimal.").optional(),
    period_unit: periodUnit(),
    underlying: text("a name", "In an ORE file: the price index.").optional(),
    date: date("The day of the swaps. The valuation date if absent.").optional(),
  });

const quotes = () =>
  block("Year-on-year options to fit the model to.", {
    ...rateQuotes.unwrap().omit({ day_count: true, shift: true, tenors: true }).shape,
    underlying: text("a name", "In an ORE file: the price index.").optional(),
    instrument: choice(["cap", "caplet"], "What is quoted. A column type tells floors from caps."),
    convention: choice(
      ["normal", "black", "price"],
      "Normal volatility of inflation, Black's of 1 + inflation, or price.",
    ),
  });

const pastCurves = (description: string) =>
  table(description, {
    unit: choice(UNITS, "Of this table's rates, in place of the history's unit.").optional(),
    period_unit: periodUnit(),
    date_names: choice(
      ["day", "period"],
      "Whether a date is the day of its row, or names the month at whose end the row stands.",
    ).optional(),
  });

const history = () =>
  block("Past markets, which give the correlations that are not stated.", {
    index: table("The monthly price index: date, index.", {
      date_names: choice(
        ["period", "publication"],
        "Whether a date lies in the month that its level measures, or in the month after.",
      ).optional(),
    }),
    swaps: pastCurves("Inflation swap rates: a date in each row, and a maturity in each column."),
    rates: pastCurves("Annually compounded nominal zero rates, laid out like the swaps."),
    unit: choice(UNITS, "Of the swap rates and zero rates."),
    from: date("Correlate nothing before this day.").optional(),
  });

const named = <const Name extends string>(name: Name) => choice([name], "The model's name.");
const ABSENT = z.never().optional();
const has = (input: unknown, key: string) => isBlock(input) && input[key] !== undefined;

function jarrowYildirimKeys() {
  const common = { model: named("jarrow-yildirim"), swaps: swaps() };
  const stated = z.strictObject({ ...common, ...jarrowYildirim(), quotes: ABSENT });
  const fitted = z.strictObject({ ...common, ...z.object(jarrowYildirim()).partial().shape, quotes: quotes() });
  return oneOf("Give the parameters, or quotes to fit those that are not stated.", [stated, fitted], (input) =>
    has(input, "quotes") ? fitted : stated,
  );
}

function marketModelKeys() {
  const { volatility, ...correlations } = marketModel();
  const stated = z.strictObject({ model: named("market-model"), swaps: swaps(), volatility, ...correlations });
  const plain = stated.extend({ quotes: ABSENT, history: ABSENT });
  const quoted = { volatility: volatility.optional(), quotes: quotes() };
  const estimated = plain.extend({ ...z.object(correlations).partial().shape, history: history() });
  const forms = [plain, estimated, plain.extend(quoted), estimated.extend(quoted)];
  return oneOf(
    "Give the volatility or quotes, and the correlations or history.",
    forms,
    (input) => forms[(has(input, "quotes") ? 2 : 0) + (has(input, "history") ? 1 : 0)],
  );
}

/** The keys of each inflation model, as a study gives them. */
export const inflationKeys = {
  "jarrow-yildirim": z.lazy(jarrowYildirimKeys),
  "market-model": z.lazy(marketModelKeys),
};

export type InflationKeys = z.output<(typeof inflationKeys)[keyof typeof inflationKeys]>;
export type SwapKeys = z.output<ReturnType<typeof swaps>>;
export type YearOnYearKeys = z.output<ReturnType<typeof quotes>>;
export type InflationHistoryKeys = z.output<ReturnType<typeof history>>;

const swapList = () =>
  z.array(z.strictObject({ maturity: number(q.TERM), rate: number(q.ZERO_RATE) })).min(1, "Give at least one swap.");

/** The fitted parameters of each inflation model, as a snapshot holds them. */
export const fittedInflation = {
  "jarrow-yildirim": z.lazy(() =>
    z.strictObject({ model: named("jarrow-yildirim"), swaps: swapList(), ...jarrowYildirim() }),
  ),
  "market-model": z.lazy(() => z.strictObject({ model: named("market-model"), swaps: swapList(), ...marketModel() })),
};

/** A snapshot's `InflationRecord`. */
export const inflationRecordSchema = z.lazy(() => {
  const [figure, count, day] = [number(q.plain([-1e9, 1e9])), number(q.whole([0, 1e9])), date("A day.")];
  const outcome = { rms_error: figure, flags: z.array(text("a sentence")) };
  const option = { kind: choice(YEAR_ON_YEAR_KINDS, "The option."), maturity: number(q.TERM), strike: figure };
  const prices = { price: figure, model_price: figure, market_volatility: figure, model_volatility: figure };
  const instruments = z.array(z.strictObject({ ...option, ...prices }));
  const left_out = z.array(z.strictObject({ reason: text("a reason"), count }));
  return z.strictObject({
    quotes: z.strictObject({ date: day, instruments, left_out, ...outcome }).optional(),
    history: z
      .strictObject({ observations: count, from: day, to: day, seasonality: z.array(figure), ...outcome })
      .optional(),
  });
});
