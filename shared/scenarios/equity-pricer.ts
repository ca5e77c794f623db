import { discountAt, type Instrument } from "../market/instruments.ts";
import type { Backdrop } from "./descriptor.ts";

/**
 * ln S_T is ln of the rolled deposit plus the index's own shocks, so its variance is Σ_t σ_t², which is `own`, plus
 * Σ_t [2ρ·σ_t·covariance_t + variance_t], which is `added`. Only whole years count: within one, the deposit's rate is fixed.
 */
export function logVariance(sigmaIn: (year: number) => number, { rates, correlation }: Backdrop, expiry: number) {
  let [own, added] = [0, 0];
  for (let year = 1; year <= expiry; year++) {
    const sigma = sigmaIn(year);
    const { variance, covariance } = rates.depositRisk(year, expiry);
    own += sigma * sigma;
    added += variance + 2 * correlation * sigma * covariance;
  }
  return { own, added };
}

/** Prices calls from E(S_T/F − k)⁺ as a function of k, which is built once for each expiry. */
export function callPricer(callsAt: (expiry: number) => (strike: number) => number, discount: Float64Array) {
  const calls = new Map<number, (strike: number) => number>();
  return ({ expiry, strike }: Instrument): number => {
    const call = calls.get(expiry) ?? callsAt(expiry);
    calls.set(expiry, call);
    return call(strike * discountAt(discount, expiry));
  };
}
