import type { Curve } from "../../market/curve.ts";
import { decayIntegral, integratedVariance } from "../../market/mean-reversion.ts";
import { chiSquareOfScore } from "../../numerics/chi-square.ts";

// Rates here compound continuously, and time is in years. Field names are the study's keys.

/** dr = a(b − r)dt + σ dW under Vasicek, and a(b − r)dt + σ√r dW under Cox, Ingersoll and Ross. */
export interface ShortRate {
  readonly model: "vasicek" | "cir";
  /** a */
  readonly mean_reversion: number;
  /** b */
  readonly long_term_rate: number;
  /** σ */
  readonly volatility: number;
  /** λ, 0 by default. Prices take λσ off Vasicek's drift, and λσr off CIR's. Moments and steps ignore it. */
  readonly price_of_risk?: number;
}

/** Vasicek or CIR, plus the function of time that fits the curve. */
export interface ShortRateParameters extends ShortRate {
  readonly initial_rate: number;
  /** If false, a study whose curve needs a shift is refused. A shocked curve always gets one. */
  readonly shifted?: boolean;
}

/** The risk-neutral drift is pull − speed·r. */
export function pricingDrift(rate: ShortRate): { pull: number; speed: number } {
  const { model, mean_reversion: a, long_term_rate: b, volatility, price_of_risk = 0 } = rate;
  const premium = price_of_risk * volatility;
  return model === "vasicek" ? { pull: a * b - premium, speed: a } : { pull: a * b, speed: a + premium };
}

/** CIR with no volatility is Vasicek with none. */
export const isSquareRoot = ({ model, volatility }: ShortRate): boolean => model === "cir" && volatility > 0;

/** ∫₀ʰ B(a,u) du = (h − B(a,h))/a, by its series where that cancels. */
function integratedDecay(a: number, years: number): number {
  const x = a * years;
  if (Math.abs(x) > 0.01) return (years - decayIntegral(a, years)) / a;
  return years ** 2 * (1 / 2 - x * (1 / 6 - x * (1 / 24 - x * (1 / 120 - x * (1 / 720 - x / 5040)))));
}

/**
 * P(τ) = exp(level − slope·r), in forms that hold at a = 0 and σ = 0 and never overflow. With κ the `speed`:
 *
 *     Vasicek:  slope = B(a,τ),       level = −pull·∫B + ½σ²·∫B²
 *     CIR:      slope = D/(1 − x),    level = −2·pull/(g + κ)·(τ + D·ln(1 − x)/x)
 *               g = √(κ² + 2σ²),      D = B(g,τ),      x = (g − κ)·D/2
 */
export function bondExponent(rate: ShortRate, term: number): { level: number; slope: number } {
  const { pull, speed } = pricingDrift(rate);
  const { volatility } = rate;
  if (!isSquareRoot(rate)) {
    const level = (volatility ** 2 * integratedVariance(speed, term)) / 2 - pull * integratedDecay(speed, term);
    return { level, slope: decayIntegral(speed, term) };
  }
  const g = Math.hypot(speed, Math.SQRT2 * volatility);
  const decay = decayIntegral(g, term);
  const x = ((g - speed) * decay) / 2;
  const level = ((-2 * pull) / (g + speed)) * (term + decay * (x === 0 ? -1 : Math.log1p(-x) / x));
  return { level, slope: decay / (1 - x) };
}

/** P(term), when the short rate is `start`. */
export function zeroCouponPrice(rate: ShortRate, start: number, term: number): number {
  const { level, slope } = bondExponent(rate, term);
  return Math.exp(level - slope * start);
}

/** −ln P(term)/term, and its limits at a term of 0 and of Infinity. */
export function zeroCouponYield(rate: ShortRate, start: number, term: number): number {
  if (term === 0) return start;
  if (term < Number.POSITIVE_INFINITY) {
    const { level, slope } = bondExponent(rate, term);
    return (slope * start - level) / term;
  }
  const { pull, speed } = pricingDrift(rate);
  if (rate.model === "vasicek") return pull / speed - (rate.volatility / speed) ** 2 / 2;
  return (2 * pull) / (speed + Math.hypot(speed, Math.SQRT2 * rate.volatility));
}

/** The model's own opening curve, out to `years`. Like every `Curve`, it compounds annually. */
export function impliedCurve(rate: ShortRate, start: number, years: number): Curve {
  return { rates: Array.from({ length: years }, (_, i) => Math.expm1(zeroCouponYield(rate, start, i + 1))) };
}

/** Of the short rate, `years` after it was `start`. */
export function shortRateMoments(rate: ShortRate, start: number, years: number): { mean: number; variance: number } {
  const { model, mean_reversion: a, long_term_rate: b, volatility } = rate;
  const [kept, decay] = [Math.exp(-a * years), decayIntegral(a, years)];
  const unit = model === "vasicek" ? decayIntegral(2 * a, years) : decay * (start * kept + (a * b * decay) / 2);
  return { mean: b + (start - b) * kept, variance: volatility ** 2 * unit };
}

/** A square-root process that starts at r ends at `scale` times a chi-square, of noncentrality `kept`·r/`scale`. */
export interface SquareRootLaw {
  readonly scale: number;
  readonly freedom: number;
  readonly kept: number;
}

/** CIR's real-world law over `years`. */
function cirLaw({ mean_reversion: a, long_term_rate: b, volatility }: ShortRate, years: number): SquareRootLaw {
  const variance = volatility ** 2;
  return {
    scale: (variance * decayIntegral(a, years)) / 4,
    freedom: (4 * a * b) / variance,
    kept: Math.exp(-a * years),
  };
}

/** CIR's law under the forward measure of the step's end: the scale is σ²B/4, and `kept` is B′ = e^(−gτ)·(B/D)². */
export function cirForwardLaw(rate: ShortRate, years: number): SquareRootLaw {
  const { pull, speed } = pricingDrift(rate);
  const { slope } = bondExponent(rate, years);
  const variance = rate.volatility ** 2;
  const g = Math.hypot(speed, Math.SQRT2 * rate.volatility);
  const kept = Math.exp(-g * years) * (slope / decayIntegral(g, years)) ** 2;
  return { scale: (variance * slope) / 4, freedom: (4 * pull) / variance, kept };
}

/** Returns what turns a standard normal into the end of the same rank. It holds a table, so keep it. */
export function squareRootOfScore({ scale, freedom, kept }: SquareRootLaw, start: number): (score: number) => number {
  const chiSquare = chiSquareOfScore(freedom, (kept * start) / scale);
  return (score) => scale * chiSquare(score);
}

/**
 * The exact real-world step from `start`: returns what turns a standard normal into the rate of the same rank, `years`
 * later. Under CIR each call builds a table, so for a long path use `exactStep`.
 */
export function stepOfScore(rate: ShortRate, start: number, years: number): (score: number) => number {
  if (isSquareRoot(rate)) return squareRootOfScore(cirLaw(rate, years), start);
  const { mean, variance } = shortRateMoments(rate, start, years);
  const deviation = Math.sqrt(variance);
  return (score) => mean + deviation * score;
}

/**
 * The exact real-world step from any start, on independent standard normals from `normal`. With n ≥ 1 degrees of
 * freedom, CIR's is (√(kept·r) + √scale·Z)² + scale·χ²(n − 1). With fewer, a χ²(2) is first taken off kept·r, and
 * the step has n + 2 degrees if anything is left.
 */
export function exactStep(rate: ShortRate, years: number): (start: number, normal: () => number) => number {
  if (!isSquareRoot(rate)) return (start, normal) => stepOfScore(rate, start, years)(normal());
  const { scale, freedom, kept } = cirLaw(rate, years);
  const fresh = chiSquareOfScore(freedom >= 1 ? freedom - 1 : freedom + 1);
  const fromNil = freedom >= 1 ? undefined : chiSquareOfScore(freedom);
  return (start, normal) => {
    const carried = kept * start - (fromNil ? scale * (normal() ** 2 + normal() ** 2) : 0);
    if (fromNil && carried <= 0) return scale * fromNil(normal());
    return (Math.sqrt(carried) + Math.sqrt(scale) * normal()) ** 2 + scale * fresh(normal());
  };
}
