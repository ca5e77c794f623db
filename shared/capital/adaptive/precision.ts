import type { Cloud } from "../outer-cloud.ts";
import { KINK, SOBOL_RATE, TAIL } from "./constants.ts";

/** The precision that a run aims at. */
export interface Goal {
  readonly tolerance: number;
  /** The least amount that the arithmetic can tell from zero. */
  readonly rounding: number;
}

/** The half-width that the interval must reach. */
export function targetWidthOf({ tolerance, rounding }: Goal, scr: number): number {
  return Math.max(tolerance * Math.abs(scr), rounding);
}

/** The scales, in money, that decide where a run spends its paths. */
export interface Scales {
  /** The half-width to reach. */
  readonly targetWidth: number;
  /** See `OuterCloud.tailScale`. */
  readonly tail: number;
  /** The smoothing of the tail sample: own funds within about this of the quantile count as near it. */
  readonly bandwidth: number;
}

export function scalesOf(cloud: Cloud, openingOwnFunds: number, goal: Goal): Scales {
  const targetWidth = targetWidthOf(goal, openingOwnFunds - cloud.quantile);
  const tail = cloud.tailScale;
  const bandwidth = Math.max(Math.sqrt(2 * TAIL.smoothingShift * targetWidth * tail), targetWidth);
  return { targetWidth, tail, bandwidth };
}

/** The bias that normal smoothing of this spread gives at a kink that the proxy rounds off: kink·spread·E|Z|. */
export function smoothingBias(kink: number, spread: number): number {
  return kink * Math.sqrt(2 / Math.PI) * spread;
}

/** The bandwidth to use: less than its usual scale if that is needed to keep its bias small. */
export function safeBandwidth({ bandwidth, targetWidth }: Scales, kink: number): number {
  return Math.min(bandwidth, targetWidth / KINK.widthOverBias / smoothingBias(kink, 1));
}

/**
 * The paths, a power of two up to `most`, on which to value a scenario so that its noise is well within the
 * bandwidth. On `paths` paths that noise had this `variance`.
 */
export function pathsFor(bandwidth: number, variance: number, paths: number, most: number): number {
  const exponent = Math.round(
    Math.log2(paths * ((TAIL.bandwidthOverNoise * variance) / bandwidth ** 2) ** (1 / SOBOL_RATE)),
  );
  return Math.min(Math.max(2 ** exponent, TAIL.fewestPaths), 2 ** Math.floor(Math.log2(most)), TAIL.mostPaths);
}
