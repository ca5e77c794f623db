import type { LognormalReturn, RealWorldReturn } from "../real-world/parameters.ts";
import { type FitOutcome, tooFew } from "./estimate.ts";
import { evenCuts, kolmogorovSmirnov, pearson } from "./goodness-of-fit.ts";
import { kouByLikelihood, kouByMoments } from "./kou.ts";
import {
  mertonByLikelihood,
  mertonByMoments,
  mertonByProfile,
  mertonGivenJumps,
  symmetricMertonByLikelihood,
} from "./merton.ts";
import type { ReturnFitName } from "./names.ts";
import { over } from "./return-law.ts";
import type { Cumulants, Sample } from "./sample.ts";

/** Fewer returns cannot tell jumps from a diffusion. */
const LEAST_FOR_JUMPS = 100;

export interface ReturnSettings {
  readonly stepsPerYear: number;
  /** The dividends or rent that the index leaves out. */
  readonly incomeYield: number;
  /** Where the χ² bins meet. Without them, each sample has its even bins. */
  readonly cuts?: readonly number[];
  /** Held by `merton-moments`. */
  readonly jumpVolatility?: number;
}

/** σ² = m₂ and μ = mean + σ²/2, by moments and by likelihood alike. */
export function blackScholes({ mean, variance }: Cumulants): LognormalReturn {
  return { model: "black-scholes", drift: mean + variance / 2, volatility: Math.sqrt(variance) };
}

/** From the mean and variance of the year's simple return: μ = ln E and σ² = ln(1 + V/E²), with E = 1 + mean. */
export function fromAnnualMoments(mean: number, variance: number): LognormalReturn {
  const volatility = Math.sqrt(Math.log1p(variance / (1 + mean) ** 2));
  return { model: "black-scholes", drift: Math.log1p(mean), volatility };
}

/** The model of one step's log return. */
export function fitReturns(name: ReturnFitName, sample: Sample, settings: ReturnSettings): FitOutcome<RealWorldReturn> {
  if (name === "black-scholes") return { model: blackScholes(sample), flags: [] };
  const { sorted } = sample;
  const short = tooFew(sorted.length, LEAST_FOR_JUMPS, "returns");
  if (short) return short;
  const { cuts = evenCuts(sample), jumpVolatility } = settings;
  switch (name) {
    case "merton":
      return mertonByLikelihood(sample);
    case "merton-symmetric":
      return symmetricMertonByLikelihood(sample);
    case "merton-moments":
      return jumpVolatility ? mertonGivenJumps(sample, jumpVolatility ** 2) : mertonByMoments(sample, sorted.length);
    case "merton-profile":
      return mertonByProfile(sample, ({ cdf }) => pearson(sorted, cdf, cuts).statistic);
    case "merton-profile-ks":
      return mertonByProfile(sample, ({ cdf }) => kolmogorovSmirnov(sorted, cdf));
    case "kou":
      return kouByLikelihood(sample);
    case "kou-moments":
      return kouByMoments(sample, sorted.length);
  }
}

/** The year's total return: the index's growth, times 1 + the income yield. */
export function withIncome<Model extends RealWorldReturn>(model: Model, incomeYield: number): Model {
  return { ...model, drift: model.drift + Math.log1p(incomeYield) };
}

export const yearlyModel = (step: RealWorldReturn, { stepsPerYear, incomeYield }: ReturnSettings) =>
  withIncome(over(step, stepsPerYear), incomeYield);
