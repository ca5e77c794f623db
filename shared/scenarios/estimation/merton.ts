// Merton's model. Parameters are for one step, and jumps have a mean of 0 unless it is said otherwise.

import { leastSquares } from "../../numerics/least-squares.ts";
import type { MertonReturn } from "../real-world/parameters.ts";
import { type FitOutcome, isFitted, rounded } from "./estimate.ts";
import { JUMP_STARTS, jumpBounds, searchFlags, splitVariance, THIN_TAILS } from "./jump-search.ts";
import { maximiseLikelihood } from "./likelihood.ts";
import { type Law, lawOf } from "./return-law.ts";
import type { Cumulants, Sample } from "./sample.ts";

/** The profile's values of Ω² are this many, and each this much above the last, from the least admissible. */
const GRID = { points: 100, ratio: 1.05 };

function merton(mean: number, diffusion: number, intensity: number, jumpVariance: number): MertonReturn {
  return {
    model: "merton",
    drift: mean + diffusion / 2,
    volatility: Math.sqrt(diffusion),
    jump_intensity: intensity,
    jump_mean: 0,
    jump_volatility: Math.sqrt(jumpVariance),
  };
}

/** A fifth coordinate is the jumps' mean over their root mean square. */
function mertonAt(sample: Cumulants, point: readonly number[]): MertonReturn {
  const { mean, diffusion, jumps, intensity } = splitVariance(sample, point);
  const jumpMean = (point[4] ?? 0) * Math.sqrt(jumps / intensity);
  const model = merton(mean - intensity * jumpMean, diffusion, intensity, jumps / intensity - jumpMean ** 2);
  return { ...model, jump_mean: jumpMean };
}

/** Given Ω²: λ = κ₄/(3Ω⁴) and σ² = m₂ − λΩ². */
export function mertonGivenJumps({ mean, variance, k4 }: Cumulants, jumpVariance: number): FitOutcome<MertonReturn> {
  if (k4 <= 0) return THIN_TAILS;
  const intensity = k4 / (3 * jumpVariance ** 2);
  const diffusion = variance - intensity * jumpVariance;
  if (diffusion > 0) return { model: merton(mean, diffusion, intensity, jumpVariance), flags: [] };
  const least = rounded(Math.sqrt(k4 / (3 * variance)));
  return { reason: `Jumps so small leave the diffusion no variance: jump_volatility must be over ${least}.` };
}

/** Ω² = κ₆/(5κ₄). Where that is inadmissible, the nearest match to κ₄ and κ₆ within the bounds of the search. */
export function mertonByMoments(sample: Cumulants, count: number): FitOutcome<MertonReturn> {
  const { variance, k3, k4 } = sample;
  if (k4 <= 0) return THIN_TAILS;
  // The model has no skewness, so its κ₆ is m₆ − 15m₄m₂ + 30m₂³.
  const k6 = sample.k6 + 10 * k3 ** 2;
  const exact = k6 > 0 ? mertonGivenJumps(sample, k6 / (5 * k4)) : THIN_TAILS;
  if (isFitted(exact)) return exact;

  const [m4, m6] = [k4 + 3 * variance ** 2, k6 + 15 * k4 * variance + 15 * variance ** 3];
  const errors = (point: readonly number[]) => {
    const { jump_intensity: intensity, jump_volatility: size } = mertonAt(sample, [0, 0, ...point]);
    const fourth = 3 * intensity * size ** 4 - k4;
    return Float64Array.of(fourth / m4, (15 * intensity * size ** 6 - k6 + 15 * fourth * variance) / m6);
  };
  const bounds = jumpBounds(count);
  const { point, converged } = leastSquares(errors, JUMP_STARTS[1].slice(2), bounds.slice(2), 200);
  const flag = "No model has the sample's four moments: this is the nearest.";
  return {
    model: mertonAt(sample, [0, 0, ...point]),
    flags: [flag, ...searchFlags([0, 0, ...point], bounds, converged)],
  };
}

/** Of the models that match the variance and κ₄, the one at the least `distance` from the sample. */
export function mertonByProfile(sample: Cumulants, distance: (law: Law) => number): FitOutcome<MertonReturn> {
  // Under a tenth of the variance, jumps are so many that they are a diffusion.
  const least = Math.max(sample.k4 / (3 * sample.variance), sample.variance / 10);
  let best = { distance: Infinity, at: 0, estimate: THIN_TAILS as FitOutcome<MertonReturn> };
  for (let at = 1; at <= GRID.points; at++) {
    const estimate = mertonGivenJumps(sample, least * GRID.ratio ** at);
    if (!isFitted(estimate)) return estimate;
    const found = distance(lawOf(estimate.model));
    if (found < best.distance) best = { distance: found, at, estimate };
  }
  const atEnd = best.at === 1 || best.at === GRID.points;
  return { ...best.estimate, flags: atEnd ? ["jump_volatility is at an end of the profile's grid."] : [] };
}

/** With jumps of any mean. The maximum then has the sample's mean. */
export function mertonByLikelihood(sample: Sample): FitOutcome<MertonReturn> {
  const bounds = [...jumpBounds(sample.sorted.length), { low: -0.95, high: 0.95 }];
  const starts = JUMP_STARTS.map((start) => [...start, 0]);
  const { point, converged } = maximiseLikelihood(sample, (at) => lawOf(mertonAt(sample, at)), starts, bounds);
  return { model: mertonAt(sample, point), flags: searchFlags(point, bounds, converged) };
}

/** The mean is held at the sample's. Left free, it moves towards the median of skewed returns, and inflates the drift. */
export function symmetricMertonByLikelihood(sample: Sample): FitOutcome<MertonReturn> {
  const bounds = jumpBounds(sample.sorted.length);
  const starts = JUMP_STARTS.map((start) => start.slice(1));
  const lawAt = (point: readonly number[]) => lawOf(mertonAt(sample, [0, ...point]));
  const { point, converged } = maximiseLikelihood(sample, lawAt, starts, bounds.slice(1));
  return { model: mertonAt(sample, [0, ...point]), flags: searchFlags([0, ...point], bounds, converged) };
}
