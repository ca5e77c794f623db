import { cholesky } from "../numerics/correlation.ts";
import { BlackScholes } from "./black-scholes/model.ts";
import { correlationMatrix } from "./dependence.ts";
import type { FactorModel, RateModel } from "./factor-model.ts";
import { HullWhite } from "./hull-white/model.ts";
import { constantInflation } from "./inflation/constant.ts";
import type { Economy } from "./parameters.ts";

/** One real-world year, as independent standard normals: one for each driver. */
export type OuterScenario = readonly number[];

/** A study's models together, driven by independent standard normals. */
export class EconomicModel {
  readonly rates: RateModel;
  readonly factors: readonly FactorModel[];
  /** Independent normals a year. A factor with no volatility, or that the others determine, takes none. */
  readonly drivers: number;
  /** By factor, shock and driver: each shock is its row times the drivers. */
  readonly loadings: readonly (readonly (readonly number[])[])[];

  constructor({ curve, models, real_world }: Economy) {
    if (models.rates.model !== "hull-white") throw new RangeError(`${models.rates.model} is not simulated.`);
    this.rates = new HullWhite(models.rates, curve, real_world.rates?.drift ?? 0);
    const factors: FactorModel[] = [this.rates];
    for (const name of ["equity", "property"] as const) {
      const parameters = models[name];
      if (parameters?.model === "heston") throw new RangeError("heston is not simulated.");
      if (parameters)
        factors.push(new BlackScholes(name, parameters, real_world[name]?.risk_premium ?? 0, curve.rates[0]));
    }
    if (models.inflation) factors.push(constantInflation(models.inflation.rate));
    this.factors = factors;

    const names = factors.flatMap(({ name, shocks }) =>
      Array.from({ length: shocks }, (_, i) => (i ? `${name} ${i}` : name)),
    );
    const lower = cholesky(correlationMatrix(names, models.dependence));
    if (!lower) throw new RangeError("The correlation matrix is not positive semi-definite.");
    const rows = lower.map((row) => row.filter((_, driver) => lower[driver][driver] > 0));
    this.drivers = rows[0]?.length ?? 0;
    this.loadings = factors.map((factor) => rows.splice(0, factor.shocks));
  }

  /** Each factor's shocks in an outer scenario. */
  shocksOf(outer: OuterScenario): number[][] {
    return this.loadings.map((rows) =>
      rows.map((row) => row.reduce((shock, weight, i) => shock + weight * outer[i], 0)),
    );
  }

  /** Rates and returns after the real-world year. */
  describe(outer: OuterScenario): Record<string, number> {
    return Object.assign({}, ...this.shocksOf(outer).map((shocks, i) => this.factors[i].describe(shocks)));
  }
}

/** The central scenario: with every volatility at 0, rates follow their forwards and every asset earns the one-year rate. */
export function centralEconomy(economy: Economy): Economy {
  const { inflation } = economy.models;
  return {
    ...economy,
    models: { rates: { model: "hull-white", mean_reversion: 0, volatility: 0 }, inflation },
    real_world: {},
  };
}
