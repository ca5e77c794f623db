import { decayIntegral } from "../mean-reversion.ts";

/** The risk premium π is the speed at which ratings migrate, 1 being the historical one: dπ = α(μ − π)dt + σ√π dW. */
export interface Premium {
  readonly alpha: number;
  readonly mu: number;
  readonly sigma: number;
  readonly pi0: number;
  /** In a rolled study: the premium on the first date, and the years since. Its spreads are that date's forward ones. */
  readonly rolled_from?: { readonly pi0: number; readonly years: number };
}

/**
 * φ(τ,π) = E[exp(d∫π)] = exp(level − slope·π): the Cox-Ingersoll-Ross bond price, in a form that holds at σ = 0 and
 * never overflows. With ν = √(α² − 2dσ²), D = (1 − e^(−ντ))/ν and x = (ν − α)·D/2:
 *
 *     slope = −d·D/(1 − x),      level = 2dαμ/(ν + α)·(τ + D·ln(1 − x)/x)
 */
export function modeExponent({ alpha, mu, sigma }: Premium, d: number, years: number) {
  const nu = Math.hypot(alpha, sigma * Math.sqrt(-2 * d));
  const decay = decayIntegral(nu, years);
  const reverting = alpha > 0 ? alpha / (nu + alpha) : 0;
  const x = ((nu - alpha) * decay) / 2;
  return {
    level: 2 * d * mu * reverting * (years + decay * (x === 0 ? -1 : Math.log1p(-x) / x)),
    slope: (-d * decay) / (1 - x),
  };
}

/** ln φ(τ,π₀) */
export function logModeFactor(premium: Premium, d: number, years: number): number {
  const { level, slope } = modeExponent(premium, d, years);
  return level - slope * premium.pi0 + forwardShift(premium, d, years);
}

/**
 * By convexity, forward spreads are not those of the expected premium. This fixed term closes the gap in a rolled study:
 *
 *     ln φ(n + τ, π_first) − ln φ(n, π_first) − ln φ(τ, E[π_n])
 */
export function forwardShift({ rolled_from: from, alpha, mu, sigma }: Premium, d: number, years: number): number {
  if (!from) return 0;
  const first = { alpha, mu, sigma, pi0: from.pi0 };
  const forward = logModeFactor(first, d, from.years + years) - logModeFactor(first, d, from.years);
  return forward - logModeFactor({ ...first, pi0: premiumMean(first, from.years) }, d, years);
}

/** E[π_t] */
export function premiumMean({ alpha, mu, pi0 }: Premium, years: number): number {
  return mu + (pi0 - mu) * Math.exp(-alpha * years);
}

/** π_t is `scale` times a chi-square with `freedom` degrees, whose noncentrality is `kept`·π₀/`scale`. */
export function premiumLaw({ alpha, mu, sigma }: Premium, years: number) {
  return {
    scale: (sigma * sigma * decayIntegral(alpha, years)) / 4,
    freedom: (4 * alpha * mu) / (sigma * sigma),
    kept: Math.exp(-alpha * years),
  };
}
