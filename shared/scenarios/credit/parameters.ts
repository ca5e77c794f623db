import type { RatingChain } from "../../market/credit/chain.ts";
import { type Premium, premiumMean } from "../../market/credit/premium.ts";

export const DEFAULT_MODES = ["proportional", "total", "deterministic"] as const;
export const MIGRATION_MATRICES = ["pathwise", "expected"] as const;

/** `models.credit`: Jarrow, Lando and Turnbull's model. `ratingChain` gives the chain of a transition matrix. */
export interface CreditParameters extends RatingChain, Premium {
  readonly model: "jlt";
  /** δ */
  readonly recovery: number;
  /** Whether a share of every bond defaults, or whole bonds do, or shares do along the forward matrices. */
  readonly defaults: (typeof DEFAULT_MODES)[number];
  /** A year's matrix: given the premium's move, or as expected when the year starts, which leaks a little. */
  readonly migration: (typeof MIGRATION_MATRICES)[number];
}

/** `real_world.credit` */
export interface RealWorldCredit {
  /** The mean speed of the year's migration, 1 being that of the transition matrix. */
  readonly migration_speed: number;
  /** Added to the mean of the premium at the end of the year. */
  readonly drift: number;
}

export const HISTORICAL_YEAR: RealWorldCredit = { migration_speed: 1, drift: 0 };

/** A volatility under this moves no digit of the premium. */
const LEAST_SIGMA = 1e-17;

/** Whether the premium differs from path to path. */
export function isRandom(model: CreditParameters): boolean {
  return model.defaults !== "deterministic" && model.sigma > LEAST_SIGMA && premiumMean(model, 1) > 0;
}
