import { InputError } from "../../errors.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import type { FactorModel, RateModel } from "../factor-model.ts";
import { type RateParameters, rateDescriptor } from "../models.ts";
import type { Economy } from "../parameters.ts";
import { stepOfScore } from "../short-rate/dynamics.ts";
import type { RealWorldShortRate } from "./parameters.ts";

type Market = Pick<Economy, "curve" | "models">;

/** The real-world rate may be under the inner model's floor in one year out of 10,000: far beyond the 0.5% quantile. */
const RARE_SCORE = -3.719;

export function initialRate(law: RealWorldShortRate, { curve, models: { rates } }: Market): number {
  const isInner = law.rate !== "one-year" && rates.model === law.model;
  return law.initial_rate ?? (isInner ? rates.initial_rate : Math.log1p(curve.rates[0]));
}

/** How far the one-year rate moves with the short rate. A model of several factors has no one answer, so the real world's stands. */
function oneYearSlope(law: RealWorldShortRate, rates: RateParameters): number {
  if (law.rate === "one-year") return 1;
  return rateDescriptor(rates).oneYearSlope?.(rates) ?? decayIntegral(law.mean_reversion, 1);
}

/** −ln P(1,2) = −ln P(0,1) + B(1)·(r₁ − r₀), by the normal score of r₁. */
function oneYearRateOfScore(law: RealWorldShortRate, market: Market): (score: number) => number {
  const start = initialRate(law, market);
  const step = stepOfScore(law, start, 1);
  const [today, slope] = [Math.log1p(market.curve.rates[0]), oneYearSlope(law, market.models.rates)];
  return (score) => today + slope * (step(score) - start);
}

/** What keeps the inner model from starting where the real-world short rate ends. */
export function shortRateFault(law: RealWorldShortRate, inner: RateModel, market: Market) {
  const percent = (rate: number) => `${(100 * rate).toFixed(2)}%`;
  if (law.model === "cir" && initialRate(law, market) < 0) {
    return {
      message: `CIR cannot start from today's one-year rate of ${percent(market.curve.rates[0])}.`,
      remedy: "Give an initial_rate of 0 or more, or use vasicek.",
    };
  }
  const lowest = inner.lowestOneYearRate;
  if (lowest === undefined) {
    return {
      message: "The one-year rate of models.rates has no volatility, so the real-world rate cannot move it.",
      remedy: "Give that model a volatility, or give a drift here in place of a model.",
    };
  }
  if (lowest === Number.NEGATIVE_INFINITY) return undefined;
  const rare = oneYearRateOfScore(law, market)(RARE_SCORE);
  if (rare >= lowest) return undefined;
  return {
    message: `One year in 10,000 takes the one-year rate to ${percent(rare)}, but the market model stops at ${percent(lowest)}.`,
    remedy: "Raise the market model's shift, or use cir.",
  };
}

/** Rates whose real-world year is an exact step of Vasicek or CIR. The first shock is the rank of that step. */
export function withRealWorldRate(inner: RateModel, law: RealWorldShortRate, market: Market): FactorModel {
  let oneYearRate: ((score: number) => number) | undefined;
  const checked = () => {
    const fault = shortRateFault(law, inner, market);
    if (fault) throw new InputError([{ key: "real_world.rates", ...fault }]);
    return oneYearRateOfScore(law, market);
  };
  return {
    name: inner.name,
    shocks: inner.shocks,
    fineShocks: inner.fineShocks,
    outerShocks: inner.shocks > 1 ? inner.shocks : Number(law.volatility > 0),
    outerState([score = 0, ...others]) {
      oneYearRate ??= checked();
      return [inner.reaching(oneYearRate(score)), ...others];
    },
    describe: (outer) => inner.describe(outer),
    writerFor: (table) => inner.writerFor(table),
  };
}
