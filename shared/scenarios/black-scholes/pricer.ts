import { black } from "../../market/black.ts";
import type { Backdrop } from "../descriptor.ts";
import { logVariance } from "../equity-pricer.ts";
import { type BlackScholesParameters, volatilityInYear } from "./parameters.ts";

/** Exact under Gaussian rates. An expiry within a year adds that share of the year's σ². */
export function blackScholesCalls(model: BlackScholesParameters, backdrop: Backdrop, expiry: number) {
  const { own, added } = logVariance((year) => volatilityInYear(model, year), backdrop, expiry);
  const variance = own + (expiry % 1) * volatilityInYear(model, Math.ceil(expiry)) ** 2 + added;
  return (strike: number) => black(1, strike, Math.sqrt(Math.max(variance, 0)), 1);
}
