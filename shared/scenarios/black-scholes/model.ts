import { SharedArray } from "../../numerics/workspace.ts";
import type { FactorModel, PathWriter } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";
import { type BlackScholesParameters, volatilityInYear } from "./parameters.ts";

/** Equity or property: total return = exp(−½v_t² + v_t·Z)/P(t−1,t). A real-world year adds the risk premium to the exponent. */
export class BlackScholes implements FactorModel {
  readonly name: "equity" | "property";
  readonly shocks: number;
  private readonly parameters: BlackScholesParameters;
  private readonly riskPremium: number;
  private readonly oneYearRate: number;

  constructor(
    name: "equity" | "property",
    parameters: BlackScholesParameters,
    riskPremium: number,
    oneYearRate: number,
  ) {
    this.name = name;
    this.shocks = [parameters.volatility].flat().some((volatility) => volatility > 0) ? 1 : 0;
    this.parameters = parameters;
    this.riskPremium = riskPremium;
    this.oneYearRate = oneYearRate;
  }

  private outerGrowth(outer: readonly number[]): number {
    const v = volatilityInYear(this.parameters, 1);
    return Math.exp(this.riskPremium + v * ((outer[0] ?? 0) - v / 2));
  }

  describe(outer: readonly number[]): Record<string, number> {
    return { [`${this.name}_return`]: this.outerGrowth(outer) * (1 + this.oneYearRate) - 1 };
  }

  writerFor(table: ScenarioTable): PathWriter {
    const panel = table[this.name];
    const { workspace, horizon, capacity } = table;
    const yearly = Array.from({ length: horizon }, (_, i) => volatilityInYear(this.parameters, i + 1));
    const volatilities = SharedArray.of(workspace, yearly);
    const copy = new SharedArray(workspace, "reals", this.shocks * capacity * horizon);
    return {
      drawPaths: ({ paths, startYear, years, series: [shocks] }) => {
        if (!shocks) return;
        copy.values.set(shocks.subarray(0, paths * years));
        workspace.kernel.writeLogReturns(panel.pathsHandle, volatilities.handle, copy.handle, paths, startYear, years);
        panel.exponentiate(paths);
      },
      startFrom: (outer) => {
        panel.common[1] = outer ? this.outerGrowth(outer) : 1;
      },
    };
  }
}
