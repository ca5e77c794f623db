import {
  type InflationCurves,
  moneyStrike,
  normalVolatility,
  quotedPrice,
  type YearOnYearTarget,
  yearOnYearPrice,
} from "../../market/inflation/year-on-year.ts";
import { search, type Unknown, type Values } from "../../numerics/parameter-search.ts";
import { mean } from "../../numerics/statistics.ts";
import type { GaussianNominal } from "../gaussian/factors.ts";
import { type JarrowYildirimDynamics, jarrowYildirimLaws } from "./pricer.ts";

const CORRELATIONS = ["rho_nominal_real", "rho_nominal_index", "rho_real_index"] as const;

/** Given two correlations x and y, the third is xy + p·√((1 − x²)(1 − y²)): valid for any p from −1 to 1. */
function correlationUnknowns(held: Values): Unknown[] {
  const last = CORRELATIONS.findLast((name) => held[name] === undefined);
  return CORRELATIONS.map((name) => {
    if (name !== last) return { name, low: -1, high: 1 };
    const value = (partial: number, earlier: Values) => {
      const [x, y] = CORRELATIONS.filter((other) => other !== name).map((other) => earlier[other]);
      return Math.min(Math.max(x * y + partial * Math.sqrt((1 - x * x) * (1 - y * y)), -1), 1);
    };
    return { name, low: -1, high: 1, through: { label: `The partial correlation behind ${name}`, value } };
  });
}

/**
 * The second stage: the nominal model is already fitted, and stays. Each price error is divided by the vega of the
 * same option at the money, so that long caps do not drown short ones, nor far strikes the near ones.
 */
export function calibrateJarrowYildirim(
  targets: readonly YearOnYearTarget[],
  curves: InflationCurves,
  rates: GaussianNominal,
  held: Values,
): { dynamics: JarrowYildirimDynamics; flags: readonly string[] } {
  const unknowns: Unknown[] = [
    { name: "real_mean_reversion", low: 0, high: 1 },
    { name: "real_volatility", low: 0, high: 0.05 },
    { name: "index_volatility", low: 0, high: 0.1 },
    ...correlationUnknowns(held),
  ];
  const dynamicsOf = (values: Values) =>
    Object.fromEntries(unknowns.map(({ name }) => [name, values[name]])) as JarrowYildirimDynamics;

  const level = mean(targets.map((target) => normalVolatility(target, curves, target.price)));
  const vegas = targets.map(
    (target) => quotedPrice({ ...target, strike: moneyStrike(target, curves) }, curves, level) / level,
  );
  const needed = curves.forwardIndex.subarray(0, 1 + Math.max(...targets.map(({ maturity }) => maturity)));
  const errors = (values: Values) => {
    const laws = jarrowYildirimLaws(rates, dynamicsOf(values), needed);
    return Float64Array.from(targets, (to, i) => (yearOnYearPrice(to, curves.discount, laws) - to.price) / vegas[i]);
  };
  const starts = [0.05, 0.4].flatMap((real_mean_reversion) =>
    [0.2, 0.8].map((rho_nominal_real) => ({
      real_mean_reversion,
      real_volatility: (rates.volatility + level) / 2,
      index_volatility: level,
      rho_nominal_real,
      rho_nominal_index: 0,
      rho_real_index: 0,
    })),
  );
  const { values, flags } = search({ unknowns, held, starts, errors });
  return { dynamics: dynamicsOf(values), flags };
}
