// Kou's model. Parameters are for one step. The search's last two coordinates are p and ln(α₂/α₁).

import { leastSquares } from "../../numerics/least-squares.ts";
import type { KouReturn } from "../real-world/parameters.ts";
import type { FitOutcome } from "./estimate.ts";
import { JUMP_STARTS, jumpBounds, searchFlags, splitVariance, THIN_TAILS } from "./jump-search.ts";
import { maximiseLikelihood } from "./likelihood.ts";
import { kouJumpCumulant, lawOf } from "./return-law.ts";
import type { Cumulants, Sample } from "./sample.ts";

const STARTS = JUMP_STARTS.map((start) => [...start, 0.5, 0]);
/** The law's grid grows with the jumps' size over the diffusion's. For 32 years of the CAC 40 this ratio is under 6. */
const WIDEST = 30;
const boundsFor = (count: number) => [...jumpBounds(count), { low: 0.02, high: 0.98 }, { low: -2, high: 2 }];

function kouAt(sample: Cumulants, point: readonly number[]): KouReturn {
  const { mean, diffusion, jumps: variance, intensity } = splitVariance(sample, point);
  const [p, ratio] = [point[4], Math.exp(point[5])];
  // The jumps' variance is 2λ·(p/α₁² + q/α₂²).
  const down = Math.sqrt((2 * intensity * (p * ratio ** 2 + 1 - p)) / variance);
  const jumps = { jump_intensity: intensity, up_probability: p, up_rate: down / ratio, down_rate: down };
  const drift = mean - kouJumpCumulant(jumps, 1) + diffusion / 2;
  return { model: "kou", drift, volatility: Math.sqrt(diffusion), ...jumps };
}

function admitted(model: KouReturn, flags: readonly string[]): FitOutcome<KouReturn> {
  return model.up_rate > 1 ? { model, flags } : { reason: "Its upward jumps are so large that the price has no mean." };
}

/** Matches the mean and the variance, and solves for the cumulants of orders 3 to 6 by least squares. */
export function kouByMoments(sample: Cumulants, count: number): FitOutcome<KouReturn> {
  const { variance, k3, k4, k5, k6 } = sample;
  if (k4 <= 0) return THIN_TAILS;
  const errors = (point: readonly number[]) => {
    const model = kouAt(sample, [0, 0, ...point]);
    // A sample cumulant of order k has an error that grows like √k!·sᵏ.
    const scale = (k: number) => Math.sqrt([6, 24, 120, 720][k - 3] * variance ** k);
    return Float64Array.from([k3, k4, k5, k6], (wanted, i) => (kouJumpCumulant(model, i + 3) - wanted) / scale(i + 3));
  };
  const bounds = boundsFor(count);
  const solutions = STARTS.map((start) => leastSquares(errors, start.slice(2), bounds.slice(2), 300));
  const { point, cost, converged } = solutions.reduce((best, found) => (found.cost < best.cost ? found : best));
  const inexact = cost > 1e-8 ? ["No model has the sample's six moments: this is the nearest."] : [];
  return admitted(kouAt(sample, [0, 0, ...point]), [...inexact, ...searchFlags([0, 0, ...point], bounds, converged)]);
}

export function kouByLikelihood(sample: Sample): FitOutcome<KouReturn> {
  const { sorted } = sample;
  const range = (tail: number) => sorted[sorted.length - 1 - tail] - sorted[tail];
  if (range(0) > WIDEST * range(Math.floor(sorted.length / 20)))
    return { reason: `The returns span over ${WIDEST} times the range of their middle 90%: look for a wrong price.` };
  const bounds = boundsFor(sorted.length);
  const { point, converged } = maximiseLikelihood(sample, (at) => lawOf(kouAt(sample, at)), STARTS, bounds);
  return admitted(kouAt(sample, point), searchFlags(point, bounds, converged));
}
