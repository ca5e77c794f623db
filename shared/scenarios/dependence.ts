import { cholesky } from "../numerics/correlation.ts";
import { indexRateCorrelation } from "./inflation-models.ts";
import type { Dependence, Economy, Models } from "./parameters.ts";

/** The stated correlations, and the one that a stochastic inflation model has with its rates. */
export function dependenceOf({ rates, inflation, dependence }: Models): Dependence | undefined {
  if (!inflation || inflation.model === "constant") return dependence;
  const implied = { "rates/inflation": indexRateCorrelation(rates, inflation) };
  return { copula: "gaussian", correlations: { ...dependence?.correlations, ...implied } };
}

/** Those of the real-world year, which may state its own. */
export function realWorldDependenceOf({ models, real_world: { dependence: own } }: Economy): Dependence | undefined {
  const correlations = own && "correlations" in own ? own.correlations : {};
  return dependenceOf(own ? { ...models, dependence: { copula: "gaussian", correlations } } : models);
}

/** The correlation matrix of one year's shocks to `factors`. */
export function correlationMatrix(factors: readonly string[], dependence: Dependence | undefined): number[][] {
  const stated = dependence?.correlations ?? {};
  return factors.map((a) => factors.map((b) => (a === b ? 1 : (stated[`${a}/${b}`] ?? stated[`${b}/${a}`] ?? 0))));
}

/** Shocks as sums of independent standard normals, the drivers. */
export interface Loadings {
  /** By shock and driver. */
  readonly rows: readonly (readonly number[])[];
  /** By driver: the first shock to take it. A shock that the earlier ones determine has no driver of its own. */
  readonly pivots: readonly number[];
}

/**
 * For the shocks of each factor in turn. Correlations refer to its first, and the others are independent.
 * `drivers` are the pivots to keep, if those of other correlations are already in use.
 */
export function loadingsOf(
  factors: readonly { readonly name: string; readonly shocks: number }[],
  dependence: Dependence | undefined,
  drivers?: readonly number[],
): Loadings {
  const names = factors.flatMap(({ name, shocks }) =>
    Array.from({ length: shocks }, (_, i) => (i ? `${name} ${i}` : name)),
  );
  const lower = cholesky(correlationMatrix(names, dependence));
  if (!lower) throw new RangeError("The correlation matrix is not positive semi-definite.");
  const pivots = drivers ?? [...lower.keys()].filter((shock) => lower[shock][shock] > 0);
  return { rows: lower.map((row) => pivots.map((shock) => row[shock])), pivots };
}
