import { Matrix as Dense, EigenvalueDecomposition } from "ml-matrix";
import type { RatingChain } from "../../market/credit/chain.ts";
import { type Premium, premiumLaw } from "../../market/credit/premium.ts";
import { spreadCurves } from "../../market/credit/spreads.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { search, type Values } from "../../numerics/parameter-search.ts";
import type { Quadrature } from "../../numerics/quadrature.ts";
import { sum } from "../../numerics/statistics.ts";
import { PREMIUM_UNKNOWNS, premiumOf } from "./calibration.ts";

/** Of a spread's level. The kurtosis is the excess over 3. */
export interface Moments {
  readonly mean: number;
  readonly deviation: number;
  readonly skewness: number;
  readonly kurtosis: number;
}

/** The spread that a series follows. */
export interface ObservedSpread {
  readonly chain: RatingChain;
  readonly recovery: number;
  readonly rating: string;
  readonly term: number;
}

/** The year in which the model's spread is compared with history. */
const OBSERVED_YEAR = 10;
const NODES = 8;

export function momentsOf(values: readonly number[], weights = values.map(() => 1 / values.length)): Moments {
  const mean = sum(values.map((value, i) => weights[i] * value));
  const central = (order: number) => sum(values.map((value, i) => weights[i] * (value - mean) ** order));
  const deviation = Math.sqrt(central(2));
  return { mean, deviation, skewness: central(3) / deviation ** 3, kurtosis: central(4) / deviation ** 4 - 3 };
}

/** Gauss's rule for π_t, from its moments (Golub and Welsch). Its cumulant of order n is (2c)ⁿ⁻¹·(n − 1)!·c·(freedom + nλ). */
function premiumRule(premium: Premium, years: number): Quadrature {
  const { scale, freedom, kept } = premiumLaw(premium, years);
  const [level, carried] = [scale * freedom, kept * premium.pi0];
  const deviation = Math.sqrt(2 * scale * (level + 2 * carried));
  const moments = [1, 0];
  for (let n = 2; n <= 2 * NODES; n++) {
    // m_n = Σ_k C(n − 1, k − 1)·κ_k·m_{n−k}, for the standardised premium.
    let [moment, factor] = [0, 1 / deviation];
    for (let k = 2; k <= n; k++) {
      factor *= ((n - k + 1) * 2 * scale) / deviation;
      moment += factor * (level + k * carried) * moments[n - k];
    }
    moments.push(moment);
  }
  const lower = cholesky(Array.from({ length: NODES + 1 }, (_, i) => moments.slice(i, i + NODES + 1)));
  if (!lower) return { nodes: [Number.NaN], weights: [1] };
  const shift = (i: number) => (i < 0 ? 0 : lower[i + 1][i] / lower[i][i]);
  const jacobi = Dense.diag(Array.from({ length: NODES }, (_, i) => shift(i) - shift(i - 1)));
  for (let i = 1; i < NODES; i++) {
    const entry = lower[i][i] / lower[i - 1][i - 1];
    jacobi.set(i, i - 1, entry).set(i - 1, i, entry);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true });
  return {
    nodes: realEigenvalues.map((node) => level + carried + deviation * node),
    weights: eigenvectorMatrix.getRow(0).map((entry) => entry * entry),
  };
}

/** Returns what gives the moments of the model's spread in year 10. */
export function spreadMoments({ chain, recovery, rating, term }: ObservedSpread): (premium: Premium) => Moments {
  const curves = spreadCurves(chain, recovery);
  const i = chain.ratings.indexOf(rating);
  return (premium) => {
    const { nodes, weights } = premiumRule(premium, OBSERVED_YEAR);
    const spreads = nodes.map((pi0) => curves({ ...premium, pi0 }, term)[i]);
    return momentsOf(spreads, [...weights]);
  };
}

/**
 * The premium whose spread has the nearest moments: the mean and deviation in basis points, skewness and kurtosis as
 * they are. It starts at μ, since a free π₀ runs to its bound to shape the law of one year.
 */
export function fitMoments(spread: ObservedSpread, observed: Moments, held: Values) {
  const moments = spreadMoments(spread);
  const stationary = (values: Values) => premiumOf({ ...values, pi0: values.mu });
  const errors = (values: Values) => {
    const { mean, deviation, skewness, kurtosis } = moments(stationary(values));
    const levels = [mean - observed.mean, deviation - observed.deviation].map((gap) => 1e4 * gap);
    return Float64Array.of(...levels, skewness - observed.skewness, kurtosis - observed.kurtosis);
  };
  const unknowns = PREMIUM_UNKNOWNS.filter(({ name }) => name !== "pi0");
  const { values, flags } = search({ unknowns, held, starts: [{ alpha: 0.5, mu: 1, sigma: 0.5 }], errors });
  const premium = stationary(values);
  return { premium, moments: moments(premium), flags };
}
