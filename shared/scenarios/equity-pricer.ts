import { expectedVariance, hestonCalls } from "./heston/pricer.ts";
import { black } from "../market/black.ts";
import { type BlackScholesParameters, type HestonParameters, volatilityInYear } from "./model-parameters.ts";
import type { RatePricer } from "../market/rate-pricer.ts";

/**
 * E(S_T/F − k)⁺ as a function of k, under stochastic rates. ln S_T is ln of the rolled deposit plus the index's own
 * shocks, so its variance is Σ_t [σ_t² + 2ρ·σ_t·covariance_t + variance_t]. That is exact for Black-Scholes under
 * Gaussian rates, and for Heston if ρ = 0 too; otherwise Heston's σ_t is the root of the year's mean variance.
 * An expiry within a year adds that share of the year's σ², and no rate shock: the deposit's rate is already fixed.
 */
export function forwardCalls(
  equity: BlackScholesParameters | HestonParameters,
  rates: RatePricer,
  correlation: number,
  expiry: number,
): (strike: number) => number {
  let [own, added] = [0, 0];
  for (let year = 1; year <= expiry; year++) {
    const sigma =
      equity.model === "heston"
        ? Math.sqrt(Math.max(expectedVariance(equity, year) - expectedVariance(equity, year - 1), 0))
        : volatilityInYear(equity, year);
    const { variance, covariance } = rates.depositRisk(year, expiry);
    own += sigma * sigma;
    added += variance + 2 * correlation * sigma * covariance;
  }
  if (equity.model === "black-scholes") {
    own += (expiry % 1) * volatilityInYear(equity, Math.ceil(expiry)) ** 2;
    return (strike) => black(1, strike, Math.sqrt(Math.max(own + added, 0)), 1);
  }
  if (added >= 0) return hestonCalls(equity, expiry, added);
  // No independent term can lower the variance, so the variance process is scaled down instead.
  const scale = Math.max(1 + added / expectedVariance(equity, expiry), 0);
  const { v0, theta, nu } = equity;
  return hestonCalls({ ...equity, v0: scale * v0, theta: scale * theta, nu: Math.sqrt(scale) * nu }, expiry, 0);
}
