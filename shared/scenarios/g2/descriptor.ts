import { decayIntegral } from "../../market/mean-reversion.ts";
import { withFirstAxis } from "../../numerics/reflection.ts";
import type { RateDescriptor } from "../descriptor.ts";
import { bondLoading, type GaussianFactor, type GaussianNominal, soleFactor } from "../gaussian/factors.ts";
import { GaussianRates } from "../gaussian/model.ts";
import { GaussianPricer } from "../gaussian/pricer.ts";
import type { G2Parameters } from "./parameters.ts";

export const g2: RateDescriptor<G2Parameters> = {
  name: "g2++",
  volatilityKey: "sigma",
  paths: (model, curve, drift) => new GaussianRates(g2Factors(model), curve, drift),
  pricer: (model, discount) => new GaussianPricer(model, discount),
  gaussian: asNominal,
  calibration: () => import("./calibration.ts"),
};

/** Two factors that cancel at one year still take their shocks, so the one-year rate keeps this much volatility. */
const LEAST_VOLATILITY = 1e-12;

function asNominal(model: G2Parameters): GaussianNominal {
  const factors = g2Factors(model);
  const { meanReversion, loadings } = factors[0];
  const perVolatility = bondLoading([soleFactor(meanReversion, 1)], 0, 1);
  const volatility = loadings.length > 0 ? bondLoading(factors, 0, 1) / perVolatility : 0;
  if (factors.length === 1) return { mean_reversion: meanReversion, volatility };
  return { mean_reversion: meanReversion, volatility: Math.max(volatility, LEAST_VOLATILITY), twoFactors: factors };
}

/** The factors that have a volatility, slowest first. There is always one, to carry a real-world drift. */
function g2Factors(model: G2Parameters): GaussianFactor[] {
  const { a, sigma, b, eta, rho } = model;
  if (a > b) return g2Factors({ ...model, a: b, sigma: eta, b: a, eta: sigma });
  if (eta === 0) return [soleFactor(a, sigma)];
  if (sigma === 0) return [soleFactor(b, eta)];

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
