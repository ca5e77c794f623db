// Zero-rate curves that are sums of a few shapes. Rates are continuously compounded.

/** u(x) = (1 − e^(−x))/x */
const slope = (x: number) => (x === 0 ? 1 : -Math.expm1(-x) / x);
/** v(x) = u(x) − e^(−x) */
const hump = (x: number) => slope(x) - Math.exp(-x);
/** w(x) = (1 − e^(−x))²/(4x) */
const convexity = (x: number) => (x * slope(x) ** 2) / 4;

export interface CurveFamily {
  /** The names of the weights, in which the rate is linear, and of the time scales, in years. */
  readonly weights: readonly string[];
  readonly scales: readonly string[];
  /** What each weight multiplies, given maturity/θ for each scale θ. */
  shapes(x: readonly number[]): number[];
}

export const CURVE_FAMILIES = {
  "nelson-siegel": { weights: ["beta0", "beta1", "beta2"], scales: ["theta"], shapes: ([x]) => [1, slope(x), hump(x)] },
  svensson: {
    weights: ["beta0", "beta1", "beta2", "beta3"],
    scales: ["theta1", "theta2"],
    shapes: ([x, y]) => [1, slope(x), hump(x), hump(y)],
  },
  /** Vasicek's curve, with θ = 1/a and a convexity of either sign. */
  "vasicek-shaped": {
    weights: ["level", "spread", "convexity"],
    scales: ["theta"],
    shapes: ([x]) => [1, -slope(x), convexity(x)],
  },
  "two-scale": {
    weights: ["level", "spread1", "convexity1", "spread2", "convexity2"],
    scales: ["theta1", "theta2"],
    shapes: ([x, y]) => [1, -slope(x), convexity(x), -slope(y), convexity(y)],
  },
} as const satisfies Record<string, CurveFamily>;

export function parametricRate(
  family: CurveFamily,
  weights: ArrayLike<number>,
  scales: readonly number[],
  maturity: number,
): number {
  return family.shapes(scales.map((scale) => maturity / scale)).reduce((sum, shape, k) => sum + weights[k] * shape, 0);
}
