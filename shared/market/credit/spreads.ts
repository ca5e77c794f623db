import { sum } from "../../numerics/statistics.ts";
import { type RatingChain, survivalWeights } from "./chain.ts";
import { logModeFactor, type Premium } from "./premium.ts";

// Spreads compound continuously. A defaulted bond pays the share δ of each flow, on its original date.

/** q = (1 − e^(−sτ))/(1 − δ), which a quote can put over 1. */
export function impliedDefault(spread: number, recovery: number, years: number): number {
  return -Math.expm1(-spread * years) / (1 - recovery);
}

/** Returns what gives each rating's risk-neutral probability of no default within so many years. */
function survivals({ vectors, eigenvalues }: RatingChain) {
  const weights = survivalWeights(vectors);
  return (premium: Premium, years: number): number[] => {
    const factors = eigenvalues.map((d) => Math.exp(logModeFactor(premium, d, years)));
    return weights.map((row) => sum(row.map((weight, j) => weight * factors[j])));
  };
}

/** The same for the probability of default, q. */
export function defaultProbabilities(chain: RatingChain) {
  const survival = survivals(chain);
  return (premium: Premium, years: number): number[] => survival(premium, years).map((chance) => 1 - chance);
}

/** The same for the zero-coupon spread, s = −ln(1 − (1 − δ)·q)/τ. */
export function spreadCurves(chain: RatingChain, recovery: number) {
  const survival = survivals(chain);
  return (premium: Premium, years: number): number[] =>
    survival(premium, years).map((chance) => -Math.log(recovery + (1 - recovery) * chance) / years);
}

/** A zero-coupon spread of the market. */
export interface SpreadQuote {
  readonly rating: string;
  /** In years. */
  readonly term: number;
  readonly spread: number;
}
