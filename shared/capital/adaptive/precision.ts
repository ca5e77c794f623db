import type { OuterCloud } from "./outer-cloud.ts";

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

/** The scales, in money, that decide where a run spends its paths. */
export interface Scales {
  readonly halfWidth: number;
  /** See `OuterCloud.tailScale`. */
  readonly tail: number;
  /**
   * Own funds within about this of the quantile count as near it. Blurring by b moves a quantile by b²/(2·tail), so
   * this blur would move it by a quarter of the tolerance if nothing made up for it.
   */
  readonly blur: number;
  /** The variance that inner paths should leave in the valuation of one scenario near the quantile. */
  readonly noise: number;
}

export function scalesOf(cloud: OuterCloud, openingOwnFunds: number, goal: Goal): Scales {
  const halfWidth = wantedWidth(goal, openingOwnFunds - cloud.quantile);
  const tail = cloud.tailScale();
  const blur = Math.max(Math.sqrt((halfWidth * tail) / 2), halfWidth);
  return { halfWidth, tail, blur, noise: blur ** 2 / 5 };
}

/** The power of two of paths that brings a variance seen on `paths` paths to about `wanted`: from 32, up to `most`. */
export function pathsFor(wanted: number, variance: number, paths: number, most: number): number {
  const exponent = Math.round(Math.log2(paths * (variance / wanted) ** (1 / SOBOL_RATE)));
  return 2 ** Math.min(Math.max(exponent, 5), Math.floor(Math.log2(most)), 24);
}
