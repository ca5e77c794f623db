import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import type { HestonParameters } from "./parameters.ts";
import { expectedVariance, hestonCalls } from "./pricer.ts";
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
    this.model = model;
    this.step = new HestonStep(model, 1);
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
    // With a strongly positive ρν a year-long step has no finite mean to correct for. Ranks do not need one.
    const known = Number.isFinite(step.known) ? step.known : step.slope * step.variance;
    return { mean: known - step.spread / 2, deviation: Math.sqrt(step.spread) || 1e-12, variance: step.variance };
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
  return SCORES.map(normalCdf).map((probability) => {
    let [low, high] = [-scale, scale];
    while (distribution(low) > probability && low > -50) low *= 2;
    while (distribution(high) < probability && high < 50) high *= 2;
    // A fixed number of halvings, since a law with ρ = ±1 is costly to evaluate and all but jumps.
    for (let halving = 0; halving < 20; halving++) {
      const middle = (low + high) / 2;
      if (distribution(middle) < probability) low = middle;
      else high = middle;
    }
    return (low + high) / 2;
  });
}
