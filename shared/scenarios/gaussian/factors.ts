import { decayIntegral } from "../../market/mean-reversion.ts";

/** A mean-reverting part of the short rate. */
export interface GaussianFactor {
  readonly meanReversion: number;
  /** Its move in one year for each independent shock. The first shock alone moves the one-year rate. */
  readonly loadings: readonly number[];
}

/** A factor that is the only one. With no volatility it takes no shock, but still carries a real-world drift. */
export function soleFactor(meanReversion: number, volatility: number): GaussianFactor {
  const deviation = volatility * Math.sqrt(decayIntegral(2 * meanReversion, 1));
  return { meanReversion, loadings: volatility > 0 ? [deviation] : [] };
}

/** Gaussian rates as a model of inflation sees them. */
export interface GaussianNominal {
  /** Those of the Hull-White model whose one-year rate moves as theirs does. */
  readonly mean_reversion: number;
  readonly volatility: number;
  /** Given only if there are two. Their second shock twists the curve, and leaves the one-year rate alone. */
  readonly twoFactors?: readonly GaussianFactor[];
}

/** Σ_i B(a_i,m)·loading_i: how far one shock moves the log of a bond that has m years left. */
export const bondLoading = (factors: readonly GaussianFactor[], shock: number, yearsLeft: number): number =>
  factors.reduce(
    (sum, { meanReversion, loadings }) => sum + decayIntegral(meanReversion, yearsLeft) * loadings[shock],
    0,
  );
