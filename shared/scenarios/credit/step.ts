import { modeExponent, type Premium, premiumLaw } from "../../market/credit/premium.ts";
import { chiSquareOfScore } from "../../numerics/chi-square.ts";

/**
 * A year of the premium, drawn from its exact law, and E[exp(d_j∫π)] given what was drawn. So prices are martingales
 * with no error of discretisation, whether or not Feller's condition holds. With c, n and k from `premiumLaw`:
 *
 *     n ≥ 1:   r = √(kπ),             x = r + √c·Z,      π′ = x² + c·χ²(n − 1)
 *     n < 1:   r = √(kπ − c·χ²(2))⁺,  x = r + √c·Z,      π′ = x² + c·χ²(n + 1) if r > 0, and else c·χ²(n)
 *
 * A noncentral chi-square is a Poisson mixture of central ones, and the second line waits for the first arrival.
 * Given N arrivals, the mean of exp(d∫π) is ρ^(n/2 + 2N)·e^(−a(π + π′)); averaging over N given x,
 *
 *     ln E[exp(d∫π)] = (n/2 + 2·[n < 1 and r > 0])·ln ρ − a·(π + π′) − (1 − ρ)·r·x/c
 *     ν² = α² − 2dσ²,      ρ = (ν/sinh ½ν)/(α/sinh ½α),      a = (ν·coth ½ν − α·coth ½α)/σ²
 *
 * No draw depends on π, so all outer scenarios share them. `numerics/path-loops/premium.ts` does the rest.
 */
export class PremiumStep {
  /** Standard normals a year. The first carries nearly all of the premium's move. */
  readonly normals: number;
  /** Of `draw`. */
  readonly columns: number;
  /** k */
  readonly kept: number;
  private readonly premium: Premium;
  private readonly scale: number;
  /** Z and the chi-square's normal are a turn of the first two normals, by each one's share of the variance at π = μ. */
  private readonly cosine: number;
  private readonly sine: number;
  private readonly chiSquares: readonly ((score: number) => number)[];

  constructor(premium: Premium) {
    const { scale, freedom, kept } = premiumLaw(premium, 1);
    const degrees = freedom >= 1 ? [freedom - 1] : [freedom, 2, freedom + 1];
    this.normals = normalsPerYear(premium);
    this.columns = 1 + degrees.length;
    this.kept = kept;
    this.premium = premium;
    this.scale = scale;
    const angle = Math.atan2(Math.sqrt(scale * degrees[0]), Math.sqrt(2 * kept * premium.mu));
    this.cosine = Math.cos(angle);
    this.sine = Math.sin(angle);
    this.chiSquares = degrees.map((count) => chiSquareOfScore(count));
  }

  /** Writes √c·Z and c times each chi-square, `step` apart, for `count` years whose normals start at `from`. */
  draw(series: readonly Float64Array[], from: number, count: number, cells: Float64Array, to: number, step: number) {
    const { scale, cosine, sine, columns } = this;
    const [first, second, third] = series;
    const [fresh, wait, revived] = this.chiSquares;
    const deviation = Math.sqrt(scale);
    for (let i = from, at = to; i < from + count; i++, at += columns * step) {
      const score = sine * first[i] - cosine * second[i];
      cells[at] = deviation * (cosine * first[i] + sine * second[i]);
      cells[at + step] = scale * fresh(score);
      if (columns === 2) continue;
      cells[at + 2 * step] = scale * wait(third[i]);
      cells[at + 3 * step] = scale * revived(score);
    }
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

export const normalsPerYear = (premium: Premium): number => (premiumLaw(premium, 1).freedom >= 1 ? 2 : 3);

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
