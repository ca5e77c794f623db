import { Draws } from "../../numerics/draws.ts";
import { inverseNormal } from "../../numerics/normal.ts";
import { chiSquareTail } from "../../numerics/whole-freedom.ts";
import type { Test, TestedFit } from "./fits.ts";
import { normalLaw } from "./return-law.ts";
import { countUpTo, type Sample } from "./sample.ts";

type Cdf = (x: number) => number;

const LEVEL = 0.05;
/** Where the 14 usual bins of daily returns meet. */
export const DAILY_CUTS = [-2, -1.2, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8, 1.2, 2].map((cut) => cut / 100);

export interface Pearson {
  readonly statistic: number;
  readonly bins: number;
  /** Every expected count is at least 1, and 80% of them at least 5. */
  readonly cochran: boolean;
}

/** T = Σ (observed − expected)²/expected */
export function pearsonOfCounts(observed: readonly number[], expected: readonly number[]): Pearson {
  return {
    // The floor keeps T finite where a model all but rules out a bin.
    statistic: expected.reduce((sum, count, i) => sum + (observed[i] - count) ** 2 / Math.max(count, 1e-9), 0),
    bins: expected.length,
    cochran: Math.min(...expected) >= 1 && 5 * expected.filter((count) => count >= 5).length >= 4 * expected.length,
  };
}

/** Bins are closed on the right, and the two outer ones have no end. */
export function pearson(sorted: Float64Array, cdf: Cdf, cuts: readonly number[]): Pearson {
  const n = sorted.length;
  const inBins = (upTo: Cdf) => [...cuts.map(upTo), n].map((count, i, counts) => count - (counts[i - 1] ?? 0));
  return pearsonOfCounts(
    inBins((cut) => countUpTo(sorted, cut)),
    inBins((cut) => n * cdf(cut)),
  );
}

/** From 4 to 14 bins, equally likely under the normal law of the sample's mean and variance. */
export function evenCuts({ sorted, mean, variance }: Sample): number[] {
  const bins = Math.min(Math.max(Math.floor(sorted.length / 8), 4), 14);
  return Array.from({ length: bins - 1 }, (_, i) => mean + Math.sqrt(variance) * inverseNormal((i + 1) / bins));
}

/** The usual bins, unless the sample is so calm or short that they break Cochran's rule under Black-Scholes. */
export function dailyCuts(sample: Sample): readonly number[] | undefined {
  const { cdf } = normalLaw(sample.mean, Math.sqrt(sample.variance));
  return pearson(sample.sorted, cdf, DAILY_CUTS).cochran ? DAILY_CUTS : undefined;
}

/** K = √n·max_i max(i/n − F(x_i), F(x_i) − (i − 1)/n). As F rises, most runs of values need not be looked into. */
export function kolmogorovSmirnov(sorted: Float64Array, cdf: Cdf): number {
  const n = sorted.length;
  let largest = 0;
  const visit = (i: number) => {
    const below = cdf(sorted[i]);
    largest = Math.max(largest, (i + 1) / n - below, below - i / n);
    return below;
  };
  const runs = [[0, n - 1, visit(0), visit(n - 1)]];
  for (const [first, last, low, high] of runs) {
    if (last - first < 2 || Math.max(last / n - low, high - (first + 1) / n) <= largest) continue;
    const middle = (first + last) >> 1;
    const below = visit(middle);
    runs.push([first, middle, low, below], [middle, last, below, high]);
  }
  return Math.sqrt(n) * largest;
}

/** P(K > x) in the limit: 2·Σ (−1)^(k−1)·e^(−2k²x²). */
export function kolmogorovTail(x: number): number {
  if (x < 0.2) return 1;
  let tail = 0;
  for (let k = 30; k >= 1; k--) tail = 2 * Math.exp(-2 * (k * x) ** 2) - tail;
  return Math.min(tail, 1);
}

/** How far one sample is from the model fitted to it. */
export interface Distances {
  readonly pearson: Pearson;
  readonly ks: number;
}

export interface Bootstrap {
  readonly seed: number;
  readonly replicates: number;
  /** Names the random numbers, so that a fit's p-values do not depend on which others are asked for. */
  readonly purpose: string;
}

/**
 * What `replicate` makes of samples drawn from the fitted model. The data admitted the estimator, so a sample that does
 * not, for which it gives undefined, is drawn again.
 */
export function replicated<T>({ seed, replicates, purpose }: Bootstrap, replicate: (draws: Draws) => T | undefined) {
  const found: T[] = [];
  for (let index = 0; found.length < replicates && index < 50 * replicates; index++) {
    const one = replicate(new Draws({ seed, purpose: `bootstrap ${purpose}`, index }));
    if (one !== undefined) found.push(one);
  }
  return found;
}

/** Both tests and Akaike's criterion, for a model of so many fitted parameters. */
export function verdict(
  observed: Distances,
  simulated: readonly Distances[],
  logLikelihood: number,
  parameters: number,
): Omit<TestedFit, "name" | "used" | "parameters" | "flags"> {
  const test = (of: (distances: Distances) => number, nominal: number | null): Test => {
    const statistic = of(observed);
    // Counts make ties, which rounding must not break.
    const asFar = simulated.filter((distances) => of(distances) >= statistic * (1 - 1e-12)).length;
    const p = (1 + asFar) / (1 + simulated.length);
    return { statistic, p_value: p, nominal_p_value: nominal, rejected: p <= LEVEL };
  };
  const { statistic, bins, cochran } = observed.pearson;
  const freedom = Math.max(bins - parameters - 1, 0);
  const chiSquare = test((d) => d.pearson.statistic, cochran && freedom > 0 ? chiSquareTail(statistic, freedom) : null);
  const ks = test((d) => d.ks, kolmogorovTail(observed.ks));
  return {
    log_likelihood: logLikelihood,
    aic: 2 * (parameters - logLikelihood),
    chi_square: { ...chiSquare, bins, freedom, cochran },
    kolmogorov_smirnov: ks,
    rejected: chiSquare.rejected || ks.rejected,
  };
}
