import { inverseNormal } from "./normal.ts";

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The unbiased sample variance. */
export function variance(values: readonly number[]): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
}

/**
 * Adds neighbours, then neighbours' sums, and so on. The tree is the same however the values are first grouped into
 * aligned runs of 2ᵏ, which is what makes a result independent of how its work was split.
 */
export function pairwiseSum(values: ArrayLike<number>, first = 0, count = values.length): number {
  if (count <= 1) return count === 1 ? values[first] : 0;
  // The largest power of two under the count.
  const half = 1 << (31 - Math.clz32(count - 1));
  return pairwiseSum(values, first, half) + pairwiseSum(values, first + half, count - half);
}

/** A sampling error: its estimated variance, and the degrees of freedom of that estimate. */
export interface Uncertainty {
  readonly variance: number;
  readonly freedom: number;
}

export interface Estimate extends Uncertainty {
  readonly value: number;
}

/** The mean of independent replicates. */
export function estimateMean(replicates: readonly number[]): Estimate {
  const count = replicates.length;
  return { value: mean(replicates), variance: variance(replicates) / count, freedom: count - 1 };
}

/** The sum of independent errors, with Welch and Satterthwaite's degrees of freedom. */
export function combine(errors: readonly Uncertainty[]): Uncertainty {
  const total = sum(errors.map((error) => error.variance));
  if (total === 0) return { variance: 0, freedom: sum(errors.map((error) => error.freedom)) };
  return { variance: total, freedom: 1 / sum(errors.map((error) => (error.variance / total) ** 2 / error.freedom)) };
}

export function halfWidth(error: Uncertainty, confidence = 0.95): number {
  return studentBound(confidence, error.freedom) * Math.sqrt(error.variance);
}

/** The t for which P(|T| ≤ t) = confidence. Degrees of freedom are rounded down, which errs on the wide side. */
export function studentBound(confidence: number, freedom: number): number {
  if (freedom > 10_000) return inverseNormal((1 + confidence) / 2);
  const whole = Math.max(1, Math.floor(freedom + 1e-9));
  const angle = bisect((theta) => studentWithin(theta, whole) - confidence, 0, Math.PI / 2);
  return Math.sqrt(whole) * Math.tan(angle);
}

/** P(|T| ≤ √ν·tan θ): Abramowitz and Stegun 26.7.3 and 26.7.4. */
function studentWithin(theta: number, freedom: number): number {
  const odd = freedom % 2;
  const cosine = Math.cos(theta);
  let series = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series;
}

/** Where a rising function crosses zero, between `low` and `high`. */
export function bisect(rising: (x: number) => number, low: number, high: number): number {
  let [below, above] = [low, high];
  for (let step = 0; step < 60; step++) {
    const middle = (below + above) / 2;
    if (rising(middle) < 0) below = middle;
    else above = middle;
  }
  return (below + above) / 2;
}

/** The least k for which P(X ≤ k) ≥ probability, X being binomial. */
export function binomialQuantile(probability: number, trials: number, chance: number): number {
  let logMass = trials * Math.log1p(-chance);
  let cumulative = 0;
  for (let k = 0; k < trials; k++) {
    cumulative += Math.exp(logMass);
    if (cumulative >= probability) return k;
    logMass += Math.log(((trials - k) * chance) / ((k + 1) * (1 - chance)));
  }
  return trials;
}
