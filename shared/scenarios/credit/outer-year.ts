import { type Premium, premiumLaw, premiumMean } from "../../market/credit/premium.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import { chiSquareOfScore } from "../../numerics/chi-square.ts";
import type { RealWorldCredit } from "./parameters.ts";

export interface CreditYear {
  /** π₁ */
  readonly premium: number;
  /** The years of historical migration that the year held. */
  readonly clock: number;
}

/**
 * The real-world year, from one standard normal. π₁ has that rank in its exact law, scaled to add the drift to its mean.
 * The clock follows the regression of ∫π on the year's ends, μ(1 − 2w) + w(π₀ + π₁) with w = tanh(α/2)/α, scaled to
 * have the mean `migration_speed`.
 */
export function outerYear(
  premium: Premium,
  { migration_speed, drift }: RealWorldCredit,
): (score: number) => CreditYear {
  const { alpha, mu, pi0 } = premium;
  const { scale, freedom, kept } = premiumLaw(premium, 1);
  const chiSquare = chiSquareOfScore(freedom, (kept * pi0) / scale);
  const mean = premiumMean(premium, 1);
  const weight = decayIntegral(alpha, 1) / (1 + kept);
  const integral = (end: number) => mu * Math.max(1 - 2 * weight, 0) + weight * (pi0 + end);
  return (score) => {
    const end = scale * chiSquare(score) * (1 + drift / mean);
    return { premium: end, clock: (migration_speed * integral(end)) / integral(mean + drift) };
  };
}
