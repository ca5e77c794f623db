// The CSV files of `calibrate --out`. Rates, volatilities and prices are decimals.

import { toCsv } from "../../io/csv.ts";
import type { Curve } from "../../market/curve.ts";
import type { Tables } from "../../report/tables.ts";
import type { Fit, HistoryFits } from "../../scenarios/estimation/fits.ts";
import type { SimulatedYearOnYear } from "../../scenarios/inflation/simulated-options.ts";
import type { StudyCalibration } from "./result.ts";

/** A table with no row is not written. */
const nonEmpty = (tables: Record<string, Parameters<typeof toCsv>[0]>): Tables =>
  Object.fromEntries(
    Object.entries(tables).flatMap(([name, rows]) => (rows.length > 0 ? [[name, () => toCsv(rows)]] : [])),
  );

const yesOrNo = (truth: boolean): string => (truth ? "yes" : "no");

const prices = (option: Pick<SimulatedYearOnYear, "price" | "model_price" | "simulated_price">) => ({
  market_price: option.price,
  model_price: option.model_price,
  simulated_price: option.simulated_price.value,
  standard_error: option.simulated_price.standard_error,
});

export function calibrationTables(result: StudyCalibration, curve: Curve): Tables {
  const { rates, equity, inflation, credit, history } = result;
  const options = [...(rates?.instruments ?? []), ...(equity?.instruments ?? [])];
  const standsIn = options.some((option) => option.simulated_expiry);
  const inflationOptions: readonly SimulatedYearOnYear[] = inflation?.quotes?.instruments ?? [];
  return {
    ...nonEmpty({
      "instruments.csv": options.map(
        ({ kind, expiry, tenor, strike, market_volatility, model_volatility, ...rest }) => ({
          ...{ kind, expiry, tenor, strike, market_volatility, model_volatility },
          simulated_volatility: rest.simulated_volatility ?? "",
          ...prices(rest),
          ...(standsIn && { simulated_expiry: rest.simulated_expiry ?? expiry }),
        }),
      ),
      "inflation-options.csv": inflationOptions.map((option) => {
        const { kind, maturity, strike, market_volatility, model_volatility } = option;
        return { kind, maturity, strike, market_volatility, model_volatility, ...prices(option) };
      }),
      "credit-spreads.csv": credit?.quotes?.spreads.map((quote) => ({ ...quote })) ?? [],
      "adjustment-spreads.csv": credit?.adjustments ?? [],
    }),
    ...(history && historyTables(history)),
    "curve.csv": () => toCsv(curve.rates.map((rate, i) => ({ maturity: i + 1, rate }))),
  };
}

/** Every fit, under the key of its block in `history`. */
export function allFits({ series, annual, dependence, bonds, curve }: HistoryFits): (readonly [string, Fit])[] {
  const blocks = [...series.map((one) => [one.name, one] as const), ...Object.entries({ dependence, bonds, curve })];
  return [
    ...blocks.flatMap(([name, found]) => (found?.fits ?? []).map((fit) => [name, fit] as const)),
    ...annual.map((fit) => [fit.series, fit] as const),
  ];
}

export function historyTables(history: HistoryFits): Tables {
  const { series, dependence, bonds, curve } = history;
  const tested = [...series, ...(dependence ? [{ ...dependence, name: "dependence" }] : [])];
  return nonEmpty({
    "history-parameters.csv": allFits(history).flatMap(([name, fit]) =>
      fit.parameters.map(({ name: parameter, value, standard_error: error }) => ({
        ...{ history: name, model: fit.name, used: yesOrNo(fit.used) },
        ...{ parameter, value, standard_error: error ?? "" },
      })),
    ),
    "history-tests.csv": tested.flatMap(({ name, from, to, step, observations, fits }) =>
      fits.map(({ name: model, chi_square: chiSquare, kolmogorov_smirnov: ks, log_likelihood, aic, rejected }) => ({
        ...{ history: name, model, from, to, step, observations, log_likelihood, aic },
        ...{ chi_square: chiSquare.statistic, bins: chiSquare.bins, cochran: yesOrNo(chiSquare.cochran) },
        ...{ chi_square_p: chiSquare.p_value, chi_square_nominal_p: chiSquare.nominal_p_value ?? "" },
        ...{ ks: ks.statistic, ks_p: ks.p_value, ks_nominal_p: ks.nominal_p_value ?? "" },
        rejected: yesOrNo(rejected),
      })),
    ),
    "history-quantiles.csv": series.flatMap(({ name, fits }) =>
      fits.flatMap((fit) =>
        fit.chart.quantiles.map(({ model: fitted, ...at }) => ({ history: name, model: fit.name, ...at, fitted })),
      ),
    ),
    "fitted-bond-prices.csv": (bonds?.fits ?? []).flatMap(({ name, prices }) =>
      prices.map(({ model: fitted, ...bond }) => ({ model: name, ...bond, fitted })),
    ),
    "fitted-curves.csv": (curve?.fits ?? []).flatMap(({ name, rates }) =>
      rates.map(({ model: fitted, ...at }) => ({ model: name, ...at, fitted })),
    ),
  });
}
