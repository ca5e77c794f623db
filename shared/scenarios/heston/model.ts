import type { FactorModel, PathShocks, PathWriter } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";
import { HestonOuterYear } from "./outer-year.ts";
import type { HestonParameters } from "./parameters.ts";
import { expectedVariance } from "./pricer.ts";
import { HestonStep } from "./step.ts";

/** Enough for the variance to move little in one step, and for a step's return to have a finite mean. */
export function hestonStepsPerYear({ kappa, nu }: HestonParameters): number {
  return Math.ceil(Math.max(8, Math.min(2 * kappa, 24), 8 * nu));
}

/**
 * Equity with Heston's variance. The first shock is the year's move in W₁, which drives the index; the second is
 * independent of it. Fine shocks spread the year's move in W₂, which drives the variance, over its steps.
 */
export class Heston implements FactorModel {
  readonly name = "equity";
  readonly shocks: number;
  readonly fineShocks: number;
  private readonly model: HestonParameters;
  private readonly riskPremium: number;
  private readonly oneYearRate: number;
  /** √(1 − ρ²) */
  private readonly apart: number;
  private outerYear?: HestonOuterYear;

  constructor(model: HestonParameters, riskPremium: number, oneYearRate: number) {
    const random = expectedVariance(model, 1) > 0;
    this.shocks = random ? 2 : 0;
    this.fineShocks = random ? hestonStepsPerYear(model) - 1 : 0;
    this.model = model;
    this.riskPremium = riskPremium;
    this.oneYearRate = oneYearRate;
    this.apart = Math.sqrt(1 - model.rho ** 2);
  }

  private afterOuterYear([first, second]: readonly number[]): { growth: number; variance: number } {
    if (this.shocks === 0) return { growth: Math.exp(this.riskPremium), variance: 0 };
    const { rho } = this.model;
    this.outerYear ??= new HestonOuterYear(this.model);
    const year = this.outerYear.after(rho * first + this.apart * second, this.apart * first - rho * second);
    return { growth: Math.exp(this.riskPremium + year.logReturn), variance: year.variance };
  }

  describe(outer: readonly number[]): Record<string, number> {
    const { growth, variance } = this.afterOuterYear(outer);
    return { equity_return: growth * (1 + this.oneYearRate) - 1, equity_volatility: Math.sqrt(variance) };
  }

  writerFor({ equity: panel, capacity, horizon }: ScenarioTable): PathWriter {
    const steps = this.fineShocks + 1;
    const step = new HestonStep(this.model, 1 / steps);
    const normals = new Float64Array(capacity * horizon * (steps + 1));
    let drawn = { paths: 0, startYear: 0, years: 0 };
    return {
      drawPaths: (shocks) => {
        if (this.shocks === 0) return;
        drawn = shocks;
        this.spread(shocks, normals);
      },
      startFrom: (outer) => {
        const start = outer ? this.afterOuterYear(outer) : { growth: 1, variance: this.model.v0 };
        const { paths, startYear, years } = drawn;
        const values = panel.paths;
        panel.common[1] = start.growth;
        for (let path = 0, next = 0; path < paths; path++) {
          let at = panel.pathStart(path);
          for (let year = 0; year <= startYear; year++, at += panel.step) values[at] = 0;
          step.variance = start.variance;
          for (let year = 0; year < years; year++, at += panel.step) {
            let known = 0;
            let spread = 0;
            for (let i = 0; i < steps; i++) {
              step.advance(normals[next++]);
              known += step.known;
              spread += step.spread;
            }
            values[at] = known - spread / 2 + Math.sqrt(spread) * normals[next++];
          }
        }
        panel.exponentiate(paths);
      },
    };
  }

  /** For each path and year: the variance's normal of each step, by a Brownian bridge, then the index's own normal. */
  private spread({ paths, years, series: [first, second, ...fine] }: PathShocks, normals: Float64Array): void {
    const { apart, model } = this;
    const steps = fine.length + 1;
    const deviations = fine.map((_, i) => Math.sqrt(1 - 1 / (steps - i)));
    for (let at = 0, next = 0; at < paths * years; at++) {
      let left = Math.sqrt(steps) * (model.rho * first[at] + apart * second[at]);
      for (let i = 0; i < fine.length; i++) {
        const normal = left / (steps - i) + deviations[i] * fine[i][at];
        normals[next++] = normal;
        left -= normal;
      }
      normals[next++] = left;
      normals[next++] = apart * first[at] - model.rho * second[at];
    }
  }
}
