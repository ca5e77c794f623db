import { decayIntegral } from "../../market/mean-reversion.ts";
import type { G2Parameters, HullWhiteParameters } from "../model-parameters.ts";
import { withFirstAxis } from "../../numerics/reflection.ts";

/** A mean-reverting part of the short rate. */
export interface GaussianFactor {
  readonly meanReversion: number;
  /** Its move in one year for each independent shock. The first shock alone moves the one-year rate. */
  readonly loadings: readonly number[];
}

/** The factors that have a volatility, slowest first. There is always one, to carry a real-world drift. */
export function gaussianFactors(model: HullWhiteParameters | G2Parameters): GaussianFactor[] {
  if (model.model === "hull-white") return [alone(model.mean_reversion, model.volatility)];
  const { a, sigma, b, eta, rho } = model;
  if (a > b) return gaussianFactors({ ...model, a: b, sigma: eta, b: a, eta: sigma });
  if (eta === 0) return [alone(a, sigma)];
  if (sigma === 0) return [alone(b, eta)];

  // s_x² = σ²B(2a,1), s_y² = η²B(2b,1), and their covariance is ρση·B(a+b,1).
  const [sx, sy] = [sigma * Math.sqrt(decayIntegral(2 * a, 1)), eta * Math.sqrt(decayIntegral(2 * b, 1))];
  const correlation = (rho * sigma * eta * decayIntegral(a + b, 1)) / (sx * sy);
  const x = [sx, 0];
  const y = [sy * correlation, sy * Math.sqrt(Math.max(1 - correlation ** 2, 0))];
  const turn = withFirstAxis(x.map((_, shock) => decayIntegral(a, 1) * x[shock] + decayIntegral(b, 1) * y[shock]));
  return [
    { meanReversion: a, loadings: turn(x) },
    { meanReversion: b, loadings: turn(y) },
  ];
}

function alone(meanReversion: number, volatility: number): GaussianFactor {
  const deviation = volatility * Math.sqrt(decayIntegral(2 * meanReversion, 1));
  return { meanReversion, loadings: volatility > 0 ? [deviation] : [] };
}
