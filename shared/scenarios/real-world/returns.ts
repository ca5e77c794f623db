import type { FactorModel, PathWriter } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";
import { jumpGrowth, jumpsOfScore } from "./jump-law.ts";
import { hasJumps, type RealWorldReturn } from "./parameters.ts";

/** E[S₁/S₀] − 1 */
export function meanReturn(law: RealWorldReturn): number {
  return Math.expm1(law.drift + (hasJumps(law) ? law.jump_intensity * jumpGrowth(law, 1) : 0));
}

/** Returns what turns a standard normal into the year's log total return of the same rank. */
export function logReturnOfScore(law: RealWorldReturn): (score: number) => number {
  const centre = law.drift - law.volatility ** 2 / 2;
  if (!hasJumps(law) || law.jump_intensity === 0) return (score) => centre + law.volatility * score;
  const shocks = jumpsOfScore(law);
  return (score) => centre + shocks(score);
}

/**
 * Equity or property whose real-world year has a law of its own. The first shock is the rank of that year's return.
 * The inner model still sees it, so Heston's closing variance moves with the return as it would with its own.
 */
export class WithRealWorldReturn implements FactorModel {
  readonly name: "equity" | "property";
  readonly shocks: number;
  readonly fineShocks?: number;
  readonly outerShocks: number;
  private readonly inner: FactorModel;
  private readonly law: RealWorldReturn;
  private readonly oneYearRate: number;
  private logReturn?: (score: number) => number;

  constructor(name: "equity" | "property", inner: FactorModel, law: RealWorldReturn, oneYearRate: number) {
    this.name = name;
    this.shocks = inner.shocks;
    this.fineShocks = inner.fineShocks;
    this.outerShocks = inner.shocks > 1 ? inner.shocks : Number(law.volatility > 0);
    this.inner = inner;
    this.law = law;
    this.oneYearRate = oneYearRate;
  }

  private growth(outer: readonly number[]): number {
    this.logReturn ??= logReturnOfScore(this.law);
    return Math.exp(this.logReturn(outer[0] ?? 0));
  }

  describe(outer: readonly number[]): Record<string, number> {
    const figures = this.inner.describe(outer);
    figures[`${this.name}_return`] = this.growth(outer) - 1;
    return figures;
  }

  writerFor(table: ScenarioTable): PathWriter {
    const writer = this.inner.writerFor(table);
    return {
      drawPaths: (shocks) => writer.drawPaths(shocks),
      startFrom: (outer) => {
        writer.startFrom(outer);
        if (outer) table[this.name].common[1] = this.growth(outer) / (1 + this.oneYearRate);
      },
    };
  }
}
