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
    const volatilities = Float64Array.from({ length: table.horizon }, (_, i) =>
      volatilityInYear(this.parameters, i + 1),
    );
    return {
      drawPaths: ({ paths, startYear, years, series: [shocks] }) => {
        if (!shocks) return;
        const { step, paths: values } = panel;
        for (let path = 0; path < paths; path++) {
          let at = panel.pathStart(path);
          for (let year = 0; year <= startYear; year++, at += step) values[at] = 0;
          for (let i = 0; i < years; i++, at += step) {
            const v = volatilities[startYear + i];
            values[at] = v * (shocks[path * years + i] - v / 2);
          }
        }
        panel.exponentiate(paths);
      },
      startFrom: (outer) => {
        panel.common[1] = outer ? this.outerGrowth(outer) : 1;
      },
    };
  }
}
