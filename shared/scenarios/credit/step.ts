import { modeExponent, type Premium, premiumLaw } from "../../market/credit/premium.ts";
import { SquareRootStep } from "../square-root/step.ts";

/**
 * A year of the premium, and E[exp(d_j∫π)] given what was drawn. So prices are martingales with no error of
 * discretisation. In the letters of `SquareRootStep`: given N arrivals, the mean of exp(d∫π) is
 * ρ^(n/2 + 2N)·e^(−a(π + π′)), and averaging over N given x,
 *
 *     ln E[exp(d∫π)] = (n/2 + 2·[n < 1 and r > 0])·ln ρ − a·(π + π′) − (1 − ρ)·r·x/c
 *     ν² = α² − 2dσ²,      ρ = (ν/sinh ½ν)/(α/sinh ½α),      a = (ν·coth ½ν − α·coth ½α)/σ²
 */
export class PremiumStep extends SquareRootStep {
  private readonly premium: Premium;

  constructor(premium: Premium) {
    super(premiumLaw(premium, 1), premium.mu);
    this.premium = premium;
  }

  /** The logarithm of the year's factor for a mode is these times 1, [r > 0], π, π′ and r·x. */
  weights(d: number, expected: boolean): number[] {
    const { premium, scale, columns } = this;
    if (expected) {
      const { level, slope } = modeExponent(premium, d, 1);
      return [level, 0, -slope, 0, 0];
    }
    const { alpha, mu, sigma } = premium;
    const gap = -2 * d * sigma * sigma;
    const { cosh, sinh } = hyperbolicSeries(alpha * alpha, gap);
    const after = sinh.value + gap * sinh.slope;
    const logRho = -Math.log1p((gap * sinh.slope) / sinh.value);
    const a = (-4 * d * (cosh.slope * sinh.value - cosh.value * sinh.slope)) / (sinh.value * after);
    const cross = (gap * sinh.slope) / after / scale;
    return [(2 * alpha * mu * logRho) / (sigma * sigma), columns > 2 ? 2 * logRho : 0, -a, -a, -cross];
  }
}

/** cosh u and (sinh u)/u with u = ½√s, and their mean slopes from s to s + gap. Term by term, nothing cancels as σ → 0. */
function hyperbolicSeries(s: number, gap: number) {
  const cosh = { value: 0, slope: 0 };
  const sinh = { value: 0, slope: 0 };
  for (let n = 0, term = 1, slope = 0; n < 2 || slope > 1e-18 * cosh.slope; n++) {
    cosh.value += term;
    cosh.slope += slope;
    sinh.value += term / (2 * n + 1);
    sinh.slope += slope / (2 * n + 1);
    const divisor = 4 * (2 * n + 1) * (2 * n + 2);
    slope = (slope * (s + gap) + term) / divisor;
    term *= s / divisor;
  }
  return { cosh, sinh };
}
