// The inflation market model, as both pricing and simulation see it. X_i is the forward index of maturity i.

import type { InflationMarketParameters } from "../../market/inflation/parameters.ts";
import type { InflationCurves, YearLaw } from "../../market/inflation/year-on-year.ts";
import { dot } from "../../numerics/reflection.ts";
import { forwardLoadings, forwardShift, forwardVolatility, type LmmParameters } from "../lmm/parameters.ts";

export type IndexCorrelations = Pick<InflationMarketParameters, "rho_infinity" | "beta" | "rho_nominal_index">;

/** s_i */
export function indexVolatility({ volatility }: Pick<InflationMarketParameters, "volatility">, maturity: number) {
  return typeof volatility === "number" ? volatility : volatility[Math.min(maturity, volatility.length) - 1];
}

/** Of two forward indices whose maturities are `gap` years apart. */
export function indexCorrelation({ rho_infinity, beta }: Omit<IndexCorrelations, "rho_nominal_index">, gap: number) {
  return rho_infinity + (1 - rho_infinity) * Math.exp(-beta * gap);
}

/**
 * The law of year i, given s_{i−1} and s_i. With ρ the correlation of neighbours and T = i − 1:
 *
 *     V² = s_i²·i + (s_{i−1}² − 2ρ·s_i·s_{i−1})·T,      mean = X_i/X_{i−1} · exp(s_{i−1}·[A + (s_{i−1} − ρ·s_i)·T])
 *
 * A = ∫₀ᵀ ρ^nI·σ(t)·(F + δ)/(1 + F) dt for the forward rate F of year i, frozen at today's value: the one approximation.
 * An index is correlated with F through the one-year rate, so in year t, ρ^nI = `rho_nominal_index`·b_t·b_T.
 */
export function marketModelLaw(
  rates: LmmParameters,
  model: IndexCorrelations,
  { discount, forwardIndex }: InflationCurves,
  year: number,
): (earlier: number, own: number) => YearLaw {
  const fixing = year - 1;
  const loadings = forwardLoadings(rates, year);
  const forward = discount[fixing] / discount[year] - 1;
  const weight = (model.rho_nominal_index * (forward + forwardShift(rates, fixing))) / (1 + forward);
  let nominal = 0;
  for (let t = 1; t <= fixing; t++)
    nominal += weight * forwardVolatility(rates, fixing, t) * dot(loadings[t], loadings[fixing]);
  const rho = indexCorrelation(model, 1);
  return (earlier, own) => ({
    mean: (forwardIndex[year] / forwardIndex[fixing]) * Math.exp(earlier * (nominal + (earlier - rho * own) * fixing)),
    deviation: Math.sqrt(own * own + ((own - earlier) ** 2 + 2 * (1 - rho) * own * earlier) * fixing),
  });
}

/** The laws of years 1, 2, 3… as far as the forward indices reach. */
export function marketModelLaws(
  rates: LmmParameters,
  model: Omit<InflationMarketParameters, "model" | "swaps">,
  curves: InflationCurves,
): YearLaw[] {
  return Array.from(curves.forwardIndex.subarray(1), (_, i) =>
    marketModelLaw(rates, model, curves, i + 1)(i > 0 ? indexVolatility(model, i) : 0, indexVolatility(model, i + 1)),
  );
}
