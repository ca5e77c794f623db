import { expectedVariance, hestonCalls } from "../../market/heston.ts";
import type { HestonParameters } from "../../market/model-parameters.ts";
import { inverseNormal, normalCdf, normalDensity } from "../../numerics/normal.ts";
import { findRoot } from "../../numerics/root.ts";
import { HestonStep } from "./step.ts";

/** The normal scores at which the two laws are matched. Beyond them the match goes on in a straight line. */
const SCORES = Array.from({ length: 65 }, (_, i) => (i - 32) / 8);
const GRID = 1 / 64;

/**
 * Heston's first year from only two normals. One step of a whole year gives the closing variance and a return that
 * moves with it, but has tails too thin. So that return is replaced by the one of the same rank in Heston's exact law.
 */
export class HestonOuterYear {
  private readonly step: HestonStep;
  private readonly model: HestonParameters;
  /** Quantiles of the log return, by the step and exactly. */
  private readonly rough: number[];
  private readonly exact: number[];

  constructor(model: HestonParameters) {
    // With a strongly positive ρν a year-long step has no finite mean. It only ranks returns, so a milder ρ will do.
    this.model = model;
    this.step = new HestonStep({ ...model, rho: Math.min(model.rho, 0.4 / model.nu) }, 1);
    const nodes = Array.from({ length: 14 / GRID + 1 }, (_, i) => {
      const normal = i * GRID - 7;
      return { weight: GRID * normalDensity(normal), ...this.given(normal) };
    });
    const rough = (x: number) =>
      nodes.reduce((sum, { weight, mean, deviation }) => sum + weight * normalCdf((x - mean) / deviation), 0);
    // P(S ≤ k) = 1 + ∂call/∂k
    const call = hestonCalls(model, 1, 0);
    const exact = (x: number) => {
      const [low, high] = [Math.exp(x - 1e-4), Math.exp(x + 1e-4)];
      return 1 + (call(high) - call(low)) / (high - low);
    };
    const scale = Math.sqrt(expectedVariance(model, 1));
    this.rough = quantiles(rough, scale);
    this.exact = quantiles(exact, scale);
  }

  private given(varianceNormal: number): { mean: number; deviation: number; variance: number } {
    const { step } = this;
    step.variance = this.model.v0;
    step.advance(varianceNormal);
    return { mean: step.known - step.spread / 2, deviation: Math.sqrt(step.spread) || 1e-12, variance: step.variance };
  }

  /** The log return over the deposit's, without risk premium, and the closing variance. */
  after(varianceNormal: number, ownNormal: number): { logReturn: number; variance: number } {
    const { rough, exact } = this;
    const { mean, deviation, variance } = this.given(varianceNormal);
    const x = mean + deviation * ownNormal;
    let i = 1;
    while (i < rough.length - 1 && rough[i] < x) i++;
    const share = (x - rough[i - 1]) / (rough[i] - rough[i - 1] || 1);
    return { logReturn: exact[i - 1] + share * (exact[i] - exact[i - 1]), variance };
  }
}

function quantiles(distribution: (x: number) => number, scale: number): number[] {
  const scoreOf = (x: number) => inverseNormal(Math.min(Math.max(distribution(x), 1e-9), 1 - 1e-9));
  return SCORES.map((score) => {
    let [low, high] = [-scale, scale];
    while (scoreOf(low) > score && low > -50) low *= 1.5;
    while (scoreOf(high) < score && high < 50) high *= 1.5;
    return findRoot((x) => scoreOf(x) - score, low, high);
  });
}
