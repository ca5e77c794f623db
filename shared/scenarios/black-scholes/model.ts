import type { BlackScholesParameters } from "../../market/model-parameters.ts";
import type { FactorModel, SheetWriter } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";

/** Equity or property: total return = exp(−½v² + v·Z)/P(t−1,t). A real-world year adds the risk premium to the exponent. */
export class BlackScholes implements FactorModel {
  readonly name: "equity" | "property";
  readonly shocks: number;
  private readonly volatility: number;
  private readonly riskPremium: number;
  private readonly oneYearRate: number;

  constructor(
    name: "equity" | "property",
    parameters: BlackScholesParameters,
    riskPremium: number,
    oneYearRate: number,
  ) {
    const { volatility } = parameters;
    if (typeof volatility !== "number") throw new RangeError("Yearly volatilities are not simulated.");
    this.name = name;
    this.shocks = volatility > 0 ? 1 : 0;
    this.volatility = volatility;
    this.riskPremium = riskPremium;
    this.oneYearRate = oneYearRate;
  }

  private outerGrowth(outer: readonly number[]): number {
    return Math.exp(this.riskPremium + this.volatility * ((outer[0] ?? 0) - this.volatility / 2));
  }

  describe(outer: readonly number[]): Record<string, number> {
    return { [`${this.name}_return`]: this.outerGrowth(outer) * (1 + this.oneYearRate) - 1 };
  }

  writerFor(table: ScenarioTable): SheetWriter {
    const sheet = table[this.name];
    const { step, paths: values } = sheet;
    const v = this.volatility;
    return {
      drawPaths: ({ paths, startYear, years, series: [shocks] }) => {
        if (!shocks) return;
        for (let path = 0; path < paths; path++) {
          let at = sheet.pathStart(path);
          for (let year = 0; year <= startYear; year++, at += step) values[at] = 0;
          for (let i = path * years; i < (path + 1) * years; i++, at += step) values[at] = v * (shocks[i] - v / 2);
        }
        sheet.exponentiate(paths);
      },
      startFrom: (outer) => {
        sheet.common[1] = outer ? this.outerGrowth(outer) : 1;
      },
    };
  }
}
