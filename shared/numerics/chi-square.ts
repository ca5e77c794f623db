import { inverseNormal, normalCdf, normalDensity } from "./normal.ts";
import { findRoot } from "./root.ts";

/** Quantiles are tabulated at normal scores within ±REACH, and go on in a straight line beyond. */
const REACH = 6;
const NODES_PER_UNIT = 16;
/** From this mean on the law is so nearly normal that Cornish and Fisher's expansion is as good as the series. */
const NEARLY_NORMAL = 600;
/** A quantile under this is 0. */
const LEAST = 1e-30;

/** ln Γ(x), by Stirling's series once x is raised past 15. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const s = 1 / (x * x);
  const series = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** The law at x, from the Poisson weights p_n of λ/2 and t_n = e^(−y)·y^(a+n)/Γ(a + n + 1), with y = x/2 and a = freedom/2. */
export function lawAt(x: number, freedom: number, noncentrality: number): { below: number; density: number } {
  const [a, y] = [freedom / 2, x / 2];
  let term = Math.exp(a * Math.log(y) - y - logGamma(a + 1));
  let weight = Math.exp(-noncentrality / 2);
  let [weights, below, density] = [0, 0, 0];
  for (let n = 0; a + n < y || term > 1e-17 * below; n++) {
    weights += weight;
    below += term * weights;
    density += (weight * term * (a + n)) / x;
    term *= y / (a + n + 1);
    weight *= noncentrality / 2 / (n + 1);
  }
  return { below, density };
}

/** To the third order. The cumulant of order n is 2ⁿ⁻¹·(n − 1)!·(freedom + n·λ). */
function cornishFisher(freedom: number, noncentrality: number): (score: number) => number {
  const deviation = Math.sqrt(2 * (freedom + 2 * noncentrality));
  const [g1, g2, g3] = [8, 48, 384].map(
    (factor, i) => (factor * (freedom + (i + 3) * noncentrality)) / deviation ** (i + 3),
  );
  return (z) => {
    const s = z * z;
    const second = (z * (g2 * (s - 3))) / 24 - (z * g1 * g1 * (2 * s - 5)) / 36;
    const third =
      (g3 * (s * (s - 6) + 3)) / 120 - (g1 * g2 * (s * (s - 5) + 2)) / 24 + (g1 ** 3 * (s * (12 * s - 53) + 17)) / 324;
    return Math.max(freedom + noncentrality + deviation * (z + (g1 * (s - 1)) / 6 + second + third), 0);
  };
}

/** Returns what turns a standard normal into the chi-square of the same rank: a smooth and rising function. */
export function chiSquareOfScore(freedom: number, noncentrality = 0): (score: number) => number {
  const mean = freedom + noncentrality;
  if (mean >= NEARLY_NORMAL) return cornishFisher(freedom, noncentrality);

  const last = 2 * REACH * NODES_PER_UNIT;
  const [values, slopes] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  const scoreAt = (logX: number) =>
    inverseNormal(Math.min(Math.max(lawAt(Math.exp(logX), freedom, noncentrality).below, 1e-12), 1 - 1e-12));
  const nil = lawAt(LEAST, freedom, noncentrality).below;
  for (let node = last, above = Math.log(mean + 14 * Math.sqrt(mean) + 60); node >= 0; node--) {
    const score = node / NODES_PER_UNIT - REACH;
    if (normalCdf(score) <= nil) break;
    let under = above;
    for (let step = 0.05; under > Math.log(LEAST) && scoreAt(under) > score; step *= 4)
      under = Math.max(under - step, Math.log(LEAST));
    above = findRoot((logX) => scoreAt(logX) - score, under, above);
    values[node] = Math.exp(above);
    slopes[node] = normalDensity(score) / lawAt(values[node], freedom, noncentrality).density / NODES_PER_UNIT;
  }

  return (score) => {
    const place = (score + REACH) * NODES_PER_UNIT;
    if (place <= 0) return Math.max(values[0] + place * slopes[0], 0);
    if (place >= last) return values[last] + (place - last) * slopes[last];
    // Hermite's cubic.
    const node = place | 0;
    const t = place - node;
    const rise = values[node + 1] - values[node];
    const bend = (1 - t) * (slopes[node] - rise) + t * (rise - slopes[node + 1]);
    return Math.max(values[node] + t * (rise + (1 - t) * bend), 0);
  };
}
