import type { Dependence } from "./parameters.ts";

/** The correlation matrix of one year's shocks to `factors`. */
export function correlationMatrix(factors: readonly string[], dependence: Dependence | undefined): number[][] {
  const stated = dependence?.correlations ?? {};
  return factors.map((a) => factors.map((b) => (a === b ? 1 : (stated[`${a}/${b}`] ?? stated[`${b}/${a}`] ?? 0))));
}
