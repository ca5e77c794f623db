// Jarrow and Yildirim's model over whole years. Three normal amounts carry a year: the surprises ε_n and ε_r in the
// nominal and real short rates, and the surprise ζ in ln I.

import type { JarrowYildirimParameters } from "../../market/inflation/parameters.ts";
import type { YearLaw } from "../../market/inflation/year-on-year.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import { gaussLegendre, type Quadrature } from "../../numerics/quadrature.ts";
import { bondLoading, type GaussianNominal, soleFactor } from "../gaussian/factors.ts";

export type JarrowYildirimDynamics = Omit<JarrowYildirimParameters, "model" | "swaps">;

/** Weights on the nominal rate, the real rate and the index. */
export type Triple = readonly [number, number, number];

/** The correlations of W_n, W_r and W_I. */
export function motionCorrelations(model: JarrowYildirimDynamics): Triple[] {
  const { rho_nominal_real: nr, rho_nominal_index: ni, rho_real_index: ri } = model;
  return [
    [1, nr, ni],
    [nr, 1, ri],
    [ni, ri, 1],
  ];
}

/** xᵀ·matrix·y */
export function bilinear(matrix: readonly Triple[], x: Triple, y: Triple): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) sum += x[i] * (matrix[i][0] * y[0] + matrix[i][1] * y[1] + matrix[i][2] * y[2]);
  return sum;
}

let rule: Quadrature | undefined;

/**
 * The covariances of ε_n, ε_r and ζ = ∫(r_n − r_r) + σ_I·W_I over one year. Each is ∫ loading(u)·dW, u being the time
 * left. The integrands are sums of exponentials, which Gauss's rule takes to rounding error at any mean reversion.
 */
export function yearCovariance(rates: GaussianNominal, model: JarrowYildirimDynamics): Triple[] {
  rule ??= gaussLegendre(20);
  const { mean_reversion: an, volatility: nominal } = rates;
  const { real_mean_reversion: ar, real_volatility: real, index_volatility: index } = model;
  const correlations = motionCorrelations(model);
  const covariance = correlations.map((): [number, number, number] => [0, 0, 0]);
  for (const [k, node] of rule.nodes.entries()) {
    const u = (1 + node) / 2;
    const loadings: Triple[] = [
      [nominal * Math.exp(-an * u), 0, 0],
      [0, real * Math.exp(-ar * u), 0],
      [nominal * decayIntegral(an, u), -real * decayIntegral(ar, u), index],
    ];
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++)
        covariance[i][j] += rule.weights[k] * bilinear(correlations, loadings[i], loadings[j]);
    }
  }
  return covariance;
}

/** L(m) = B(a_n,m)·ε_n − B(a_r,m)·ε_r + ζ: a year's move in the log of the forward index that has m years left after it. */
export function forwardIndexMove(rates: GaussianNominal, model: JarrowYildirimDynamics, yearsLeft: number): Triple {
  const { mean_reversion, volatility, twoFactors } = rates;
  const nominal = twoFactors
    ? bondLoading(twoFactors, 0, yearsLeft) / soleFactor(mean_reversion, volatility).loadings[0]
    : decayIntegral(mean_reversion, yearsLeft);
  return [nominal, -decayIntegral(model.real_mean_reversion, yearsLeft), 1];
}

/** What the second shock of two-factor rates adds to L(m). It is independent of ε_n, ε_r and ζ. */
export const twist = ({ twoFactors }: GaussianNominal, yearsLeft: number): number =>
  twoFactors ? bondLoading(twoFactors, 1, yearsLeft) : 0;

/**
 * The laws of years 1, 2, 3… as far as `forwardIndex` reaches. For year t, with sums over m < t − 1:
 *
 *     V² = Var ζ + Σ Var(L(m+1) − L(m)),      mean = X(0,t)/X(0,t−1) · exp Σ (B(a_r,m+1) − B(a_r,m))·Cov(L(m), ε_r)
 */
export function jarrowYildirimLaws(
  rates: GaussianNominal,
  model: JarrowYildirimDynamics,
  forwardIndex: Float64Array,
): YearLaw[] {
  const covariance = yearCovariance(rates, model);
  const laws: YearLaw[] = [];
  for (let m = 0, variance = covariance[2][2], convexity = 0; m + 1 < forwardIndex.length; m++) {
    const mean = (forwardIndex[m + 1] / forwardIndex[m]) * Math.exp(convexity);
    laws.push({ mean, deviation: Math.sqrt(Math.max(variance, 0)) });
    const [near, far] = [forwardIndexMove(rates, model, m), forwardIndexMove(rates, model, m + 1)];
    const step: Triple = [far[0] - near[0], far[1] - near[1], 0];
    variance += bilinear(covariance, step, step) + (twist(rates, m + 1) - twist(rates, m)) ** 2;
    convexity -= bilinear(covariance, near, [0, step[1], 0]);
  }
  return laws;
}

/** The correlation of a year's surprise in the price index with that in the one-year rate. */
export function indexRateCorrelation(nominal: GaussianNominal, model: JarrowYildirimDynamics): number {
  const [[rate, , both], , [, , index]] = yearCovariance(nominal, model);
  return rate > 0 && index > 1e-12 * rate ? both / Math.sqrt(rate * index) : 0;
}
