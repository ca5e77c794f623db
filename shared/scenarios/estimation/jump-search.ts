// What the searches for Merton's and Kou's parameters share. Their coordinates start with the mean, in standard
// deviations from the sample's; the log of the variance over the sample's; the diffusion's share of it; and ln λ.

import type { Bounds } from "../../numerics/least-squares.ts";
import type { Cumulants } from "./sample.ts";

/** The likelihood has no bound as σ falls to 0. */
const LEAST_DIFFUSION = 0.02;
const MOST_DIFFUSION = 0.999;
const MOST_JUMPS = 5;

export const jumpBounds = (count: number): Bounds[] => [
  { low: -1, high: 1 },
  { low: -2, high: 2 },
  { low: LEAST_DIFFUSION, high: MOST_DIFFUSION },
  { low: -Math.log(count), high: Math.log(MOST_JUMPS) },
];

/** Rare large jumps, and frequent small ones. */
export const JUMP_STARTS = [
  [0, 0, 0.8, Math.log(0.02)],
  [0, 0, 0.4, Math.log(0.5)],
];

export function splitVariance(sample: Cumulants, [shift, logRatio, share, logIntensity]: readonly number[]) {
  const variance = sample.variance * Math.exp(logRatio);
  return {
    mean: sample.mean + shift * Math.sqrt(sample.variance),
    diffusion: share * variance,
    jumps: (1 - share) * variance,
    intensity: Math.exp(logIntensity),
  };
}

export function searchFlags(point: readonly number[], bounds: readonly Bounds[], converged: boolean): string[] {
  const at = (k: number, side: "low" | "high") => k < point.length && Math.abs(point[k] - bounds[k][side]) < 1e-6;
  const flags = {
    "The search had not settled when it stopped.": !converged,
    [`The diffusion is at its bound, ${100 * LEAST_DIFFUSION}% of the variance: ordinary moves are taken for jumps.`]:
      at(2, "low"),
    "The jumps add next to nothing, so their parameters are not determined.": at(2, "high"),
    "jump_intensity is at its bound, one jump in the whole history.": at(3, "low"),
    [`jump_intensity is at its bound, ${MOST_JUMPS} jumps a step: the returns are nearly normal.`]: at(3, "high"),
    "The jumps are at the bound of their asymmetry.": [4, 5].some((k) => at(k, "low") || at(k, "high")),
  };
  return Object.entries(flags).flatMap(([flag, raised]) => (raised ? [flag] : []));
}

export const THIN_TAILS = { reason: "The returns' tails are no heavier than normal, so their moments show no jumps." };
