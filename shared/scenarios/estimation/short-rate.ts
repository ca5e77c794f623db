import type { Draws } from "../../numerics/draws.ts";
import type { RealWorldShortRate } from "../real-world/parameters.ts";
import { exactStep, shortRateMoments } from "../short-rate/dynamics.ts";
import { type Fitted, type Inadmissible, isFitted, rounded } from "./estimate.ts";
import type { SeriesFit } from "./fits.ts";
import { type Bootstrap, evenCuts, kolmogorovSmirnov, pearson, replicated, verdict } from "./goodness-of-fit.ts";
import type { RateFitName } from "./names.ts";
import { normalLaw } from "./return-law.ts";
import { sampleOf } from "./sample.ts";
import { seriesChart } from "./series-chart.ts";

/** Continuously compounded rates at the start and the end of each step. */
export interface RateSteps {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** r′ = c + ψ·r + e, by least squares: with weights 1/r under CIR, which is to regress r′/√r on 1/√r and √r. */
export function regress(name: RateFitName, { before, after }: RateSteps) {
  const weights = before.map((rate) => (name === "cir" ? 1 / rate : 1));
  const total = (of: (i: number) => number) => weights.reduce((sum, weight, i) => sum + weight * of(i), 0);
  const mass = total(() => 1);
  const [start, end] = [total((i) => before[i]) / mass, total((i) => after[i]) / mass];
  const spread = total((i) => (before[i] - start) ** 2);
  const psi = total((i) => (before[i] - start) * (after[i] - end)) / spread;
  const residuals = after.map((rate, i) => rate - end - psi * (before[i] - start));
  const s2 = total((i) => residuals[i] ** 2) / (before.length - 2);
  return { psi, intercept: end - psi * start, residuals, s2, start, mass, spread };
}

export interface RateFit extends Fitted<RealWorldShortRate> {
  /** From the regression, by the delta method. */
  readonly errors: Readonly<Record<"mean_reversion" | "long_term_rate" | "volatility", number>>;
  /** The standard deviation of each step, and its residual in those units. */
  readonly deviations: readonly number[];
  readonly shocks: readonly number[];
}

/**
 * a = −ln ψ/δ and b = c/(1 − ψ), with σ from the exact variance of a step. For CIR that removes the bias of Euler's
 * a = (1 − ψ)/δ and σ = s/√δ, to which these tend as the step δ shortens.
 */
export function fitShortRate(name: RateFitName, steps: RateSteps, delta: number): RateFit | Inadmissible {
  const { before, after } = steps;
  const lowest = before.reduce((least, rate, i) => Math.min(least, rate, after[i]), Infinity);
  if (name === "cir" && lowest <= 0)
    return { reason: `CIR has positive rates only, and the history falls to ${rounded(100 * lowest)}%.` };
  const { psi, intercept, residuals, s2, start, mass, spread } = regress(name, steps);
  if (!(Math.sqrt(s2) > 1e-12)) return { reason: "The rate follows a line or a curve, with no random part." };
  const slope = `each rate is ${Number(psi.toPrecision(5))} times the one before, plus a constant`;
  if (psi >= 1) return { reason: `The history shows no mean reversion: ${slope}.` };
  if (psi <= 0) return { reason: `The history shows no persistence: ${slope}.` };
  const [a, b] = [-Math.log(psi) / delta, intercept / (1 - psi)];
  if (name === "cir" && b <= 0) return { reason: `The long-term rate would be ${rounded(100 * b)}%.` };

  const unit = { model: name, mean_reversion: a, long_term_rate: b, volatility: 1 };
  const variances = before.map((rate) => shortRateMoments(unit, rate, delta).variance);
  const scaled = residuals.reduce((sum, residual, i) => sum + residual ** 2 / variances[i], 0);
  const volatility = Math.sqrt(scaled / (before.length - 2));
  const deviations = variances.map((variance) => volatility * Math.sqrt(variance));
  const shocks = residuals.map((residual, i) => residual / deviations[i]);
  const speedError = Math.sqrt(s2 / spread) / (psi * delta);
  // σ's error has two parts: that of the residuals' variance, and that of a, which turns it into σ².
  const kurtosis = shocks.reduce((sum, shock) => sum + shock ** 4, 0) / shocks.length;
  const logVariance = (speed: number) =>
    Math.log(shortRateMoments({ ...unit, mean_reversion: speed }, start, delta).variance);
  const throughSpeed = (speedError * (logVariance(a + 1e-4) - logVariance(a))) / 1e-4;
  const errors = {
    mean_reversion: speedError,
    long_term_rate: Math.sqrt(s2 * (1 / mass + (b - start) ** 2 / spread)) / (1 - psi),
    volatility: (volatility / 2) * Math.sqrt(Math.max(kurtosis - 1, 2) / (shocks.length - 2) + throughSpeed ** 2),
  };
  const flags: string[] = [];
  // Dickey and Fuller's 5% point, with a constant.
  if ((1 - psi) / Math.sqrt(s2 / spread) < 2.86)
    flags.push("The history cannot tell this from a random walk: mean_reversion and long_term_rate are rough.");
  if (name === "cir" && 2 * a * b < volatility ** 2) flags.push("2ab is under σ², so the rate can reach 0.");
  return { model: { ...unit, volatility }, flags, errors, deviations, shocks };
}

/** Returns what draws a path of exact steps from `first`. */
export function ratePaths(model: RealWorldShortRate, first: number, count: number, delta: number) {
  const next = exactStep(model, delta);
  return (draws: Draws): RateSteps => {
    const rates = [first];
    for (let i = 0; i < count; i++) rates.push(next(rates[i], () => draws.normal()));
    return { before: rates.slice(0, -1), after: rates.slice(1) };
  };
}

const STANDARD = normalLaw(0, 1);

/** Tests the standardised residuals against the normal law. The bootstrap allows for CIR's being only nearly normal. */
export function assessShortRate(
  name: RateFitName,
  steps: RateSteps,
  delta: number,
  bootstrap: Bootstrap,
): Omit<SeriesFit, "used"> | Inadmissible {
  const fitted = fitShortRate(name, steps, delta);
  if (!isFitted(fitted)) return fitted;
  const { model, flags, errors, deviations, shocks } = fitted;
  const data = sampleOf(shocks);
  const cuts = evenCuts({ ...data, mean: 0, variance: 1 });
  const measure = (sorted: Float64Array) => ({
    pearson: pearson(sorted, STANDARD.cdf, cuts),
    ks: kolmogorovSmirnov(sorted, STANDARD.cdf),
  });
  const path = ratePaths(model, steps.before[0], shocks.length, delta);
  const replicates = replicated(bootstrap, (draws) => {
    const again = fitShortRate(name, path(draws), delta);
    return isFitted(again) ? measure(Float64Array.from(again.shocks).sort()) : undefined;
  });
  const logLikelihood = shocks.reduce(
    (sum, shock, i) => sum - (shock ** 2 + Math.log(2 * Math.PI)) / 2 - Math.log(deviations[i]),
    0,
  );
  const names = ["mean_reversion", "long_term_rate", "volatility"] as const;
  return {
    name,
    parameters: names.map((key) => ({ name: key, value: model[key], standard_error: errors[key] })),
    flags,
    ...verdict(measure(data.sorted), replicates, logLikelihood, names.length),
    chart: seriesChart(data.sorted, STANDARD),
  };
}
