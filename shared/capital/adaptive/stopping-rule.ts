// When a run has enough paths, and the interval that it then states.

import { halfWidth, type Uncertainty } from "../../numerics/statistics.ts";
import { STEP, STOP } from "./constants.ts";

const OUT_OF_PATHS =
  "The path budget ran out before the tolerance was met: the interval is wider than asked. Raise max_paths.";
const TOO_FINE =
  "The tolerance is finer than the outer scenarios and the proxy allow on this fund: the interval is wider than asked.";

/** Where a run stands after a round. */
export interface Progress {
  /** The SCR's error, from all sources. */
  readonly error: Uncertainty;
  /** The part of the SCR's variance that no inner path can cut. */
  readonly floor: number;
  /** The half-width to reach. */
  readonly targetWidth: number;
}

/** The half-width of the 95% interval: Student's t, on a variance raised by its own relative error √(2/freedom). */
export function intervalWidth({ variance, freedom }: Uncertainty): number {
  return halfWidth({ variance: variance * (1 + STOP.varianceMargin * Math.sqrt(2 / freedom)), freedom });
}

export const hasConverged = ({ error, targetWidth }: Progress): boolean => intervalWidth(error) <= targetWidth;

/** A run stops once it meets the tolerance, or once more paths would hardly help. */
export const shouldStop = (progress: Progress): boolean =>
  hasConverged(progress) || progress.error.variance < STOP.hopelessVariance * progress.floor;

/** The whole variance that a round aims at. */
export const targetVariance = (targetWidth: number, freedom: number): number =>
  STEP.aim * (targetWidth / intervalWidth({ variance: 1, freedom: Math.max(freedom, STEP.plannedFreedom) })) ** 2;

/** The variance that the next round may leave to today's value and the tail sample together. */
export const varianceForPaths = ({ error, floor, targetWidth }: Progress): number =>
  Math.max(targetVariance(targetWidth, error.freedom) - floor, floor / STOP.floorOverAim);

/** Why a run that has stopped fell short, if it did. */
export function shortfallWarnings(progress: Progress): string[] {
  if (hasConverged(progress)) return [];
  return [progress.error.variance < STOP.tooFineVariance * progress.floor ? TOO_FINE : OUT_OF_PATHS];
}
