import { indexRateCorrelation } from "../market/inflation/pairing.ts";
import type { Dependence, Models } from "./parameters.ts";

/** The stated correlations, and the one that a stochastic inflation model has with its rates. */
export function dependenceOf({ rates, inflation, dependence }: Models): Dependence | undefined {
  if (!inflation || inflation.model === "constant") return dependence;
  const implied = { "rates/inflation": indexRateCorrelation(rates, inflation) };
  return { copula: "gaussian", correlations: { ...dependence?.correlations, ...implied } };
}

/** The correlation matrix of one year's shocks to `factors`. */
export function correlationMatrix(factors: readonly string[], dependence: Dependence | undefined): number[][] {
  const stated = dependence?.correlations ?? {};
  return factors.map((a) => factors.map((b) => (a === b ? 1 : (stated[`${a}/${b}`] ?? stated[`${b}/${a}`] ?? 0))));
}
