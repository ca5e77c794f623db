import { halfWidth, type Uncertainty } from "../../numerics/statistics.ts";
import type { OuterCloud } from "../outer-cloud.ts";

/** The variance of a mean over N scrambled Sobol paths falls about as N to this power, as measured on savings funds. */
export const SOBOL_RATE = 1.4;

/** The precision that a run aims at. */
export interface Goal {
  readonly tolerance: number;
  /** The least amount that the arithmetic can tell from zero. */
  readonly rounding: number;
}

/** The half-width that the interval must reach. */
export function wantedWidth({ tolerance, rounding }: Goal, scr: number): number {
  return Math.max(tolerance * Math.abs(scr), rounding);
}

/**
 * The half-width of the 95% interval. A run stops once its error looks small enough, which favours variances that were
 * underestimated: so the variance is taken one of its own standard errors higher.
 */
export function width({ variance, freedom }: Uncertainty): number {
  return halfWidth({ variance: variance * (1 + Math.sqrt(2 / freedom)), freedom });
}

/**
 * The half-width that a run states. A rule that stops at a fixed width has its coverage at that width (Chow and Robbins):
 * a narrower one, found on stopping, is partly luck. So it is stretched towards the width wanted, by a quarter at most.
 */
export function statedWidth(error: Uncertainty, wanted: number): number {
  return Math.max(width(error), Math.min(1.25 * width(error), 0.99 * wanted));
}

/** The scales, in money, that decide where a run spends its paths. */
export interface Scales {
  /** The half-width to reach. */
  readonly wanted: number;
  /** See `OuterCloud.tailScale`. */
  readonly tail: number;
  /**
   * Own funds within about this of the quantile count as near it. Blurring by b moves a quantile by b²/(2·tail), so
   * this blur would move it by a quarter of the tolerance if nothing made up for it.
   */
  readonly blur: number;
}

export function scalesOf(cloud: OuterCloud, openingOwnFunds: number, goal: Goal): Scales {
  const wanted = wantedWidth(goal, openingOwnFunds - cloud.quantile);
  const tail = cloud.tailScale;
  const blur = Math.max(Math.sqrt((wanted * tail) / 2), wanted);
  return { wanted, tail, blur };
}

/** The bias that a blur of this standard deviation gives at a kink that the proxy rounds off: kink·E|blur|. */
export function blurBias(kink: number, spread: number): number {
  return kink * Math.sqrt(2 / Math.PI) * spread;
}

/** The blur to use: less than its usual scale if that is needed to keep its bias within a sixth of the tolerance. */
export function safeBlur({ blur, wanted }: Scales, kink: number): number {
  return Math.min(blur, wanted / 6 / blurBias(kink, 1));
}

/**
 * The paths, a power of two from 32 up to `most`, on which to value a scenario so that its noise is well within the
 * blur. On `paths` paths that noise had this `variance`.
 */
export function pathsFor(blur: number, variance: number, paths: number, most: number): number {
  const exponent = Math.round(Math.log2(paths * ((4.5 * variance) / blur ** 2) ** (1 / SOBOL_RATE)));
  return 2 ** Math.min(Math.max(exponent, 5), Math.floor(Math.log2(most)), 24);
}
