import { sum } from "../../numerics/statistics.ts";
import { type RatingChain, survivalWeights } from "./chain.ts";
import { logModeFactor, type Premium } from "./premium.ts";

// Spreads compound continuously. A defaulted bond pays the share δ of each flow, on its original date.

/** s = −ln(1 − (1 − δ)·q)/τ */
export function spreadOf(defaultProbability: number, recovery: number, years: number): number {
  return -Math.log1p(-(1 - recovery) * defaultProbability) / years;
}

/** q = (1 − e^(−sτ))/(1 − δ), which a quote can put over 1. */
export function impliedDefault(spread: number, recovery: number, years: number): number {
  return -Math.expm1(-spread * years) / (1 - recovery);
}

/** Returns what gives each rating's risk-neutral probability of default within so many years. */
export function defaultProbabilities({ vectors, eigenvalues }: RatingChain) {
  const weights = survivalWeights(vectors);
  return (premium: Premium, years: number): number[] => {
    const lost = eigenvalues.map((d) => -Math.expm1(logModeFactor(premium, d, years)));
    return weights.map((row) => sum(row.map((weight, j) => weight * lost[j])));
  };
}

/** Returns what gives each rating's zero-coupon spread at a term. */
export function spreadCurves(chain: RatingChain, recovery: number) {
  const probabilities = defaultProbabilities(chain);
  return (premium: Premium, years: number): number[] =>
    probabilities(premium, years).map((probability) => spreadOf(probability, recovery, years));
}

/** A zero-coupon spread of the market. */
export interface SpreadQuote {
  readonly rating: string;
  /** In years. */
  readonly term: number;
  readonly spread: number;
}
