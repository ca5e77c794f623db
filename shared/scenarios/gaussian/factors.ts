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
