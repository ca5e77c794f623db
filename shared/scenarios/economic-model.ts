import { cholesky } from "../numerics/correlation.ts";
import { BlackScholes } from "./black-scholes/model.ts";
import type { CreditModel } from "./credit/credit-model.ts";
import { Jlt } from "./credit/model.ts";
import { correlationMatrix, dependenceOf } from "./dependence.ts";
import type { FactorModel, InflationModel, RateModel } from "./factor-model.ts";
import { GaussianRates } from "./gaussian/model.ts";
import { Heston } from "./heston/model.ts";
import { alongForwards, inflationModel } from "./inflation/models.ts";
import { MarketModel } from "./market-model/model.ts";
import { type Economy, rateDrift } from "./parameters.ts";

/** One real-world year, as independent standard normals: one for each driver. */
export type OuterScenario = readonly number[];

/** A study's models together, driven by independent standard normals. */
export class EconomicModel {
  readonly rates: RateModel;
  readonly inflation?: InflationModel;
  readonly credit?: CreditModel;
  readonly factors: readonly FactorModel[];
  /** Independent normals a year. A factor with no volatility, or that the others determine, takes none. */
  readonly drivers: number;
  /** Those of an inner path: the same, then every factor's fine shocks. */
  readonly innerDrivers: number;
  /** By factor, shock and driver: each shock is its row times the drivers. */
  readonly loadings: readonly (readonly (readonly number[])[])[];
  /** The factors that are random in a real-world year. */
  readonly riskFactors: readonly string[];
  /** By driver: the factor whose shock it completes, and that shock's loadings. */
  private readonly pivots: readonly { name: string; row: readonly number[] }[];

  constructor(economy: Economy) {
    const { curve, models, real_world } = economy;
    if (real_world.rates?.model || real_world.dependence)
      throw new RangeError("This real-world model cannot be run yet.");
    const drift = rateDrift(real_world);
    this.rates =
      models.rates.model === "lmm"
        ? new MarketModel(models.rates, curve, drift)
        : new GaussianRates(models.rates, curve, drift);
    const factors: FactorModel[] = [this.rates];
    for (const name of ["equity", "property"] as const) {
      const parameters = models[name];
      const own = real_world[name];
      if (own?.model) throw new RangeError("This real-world model cannot be run yet.");
      const premium = own?.risk_premium ?? 0;
      if (parameters?.model === "heston") factors.push(new Heston(parameters, premium, curve.rates[0]));
      else if (parameters) factors.push(new BlackScholes(name, parameters, premium, curve.rates[0]));
    }
    this.inflation = inflationModel(economy, this.rates);
    if (this.inflation) factors.push(this.inflation);
    this.credit = models.credit && new Jlt(models.credit, real_world.credit);
    if (this.credit) factors.push(this.credit);
    this.factors = factors;

    const names = factors.flatMap(({ name, shocks }) =>
      Array.from({ length: shocks }, (_, i) => (i ? `${name} ${i}` : name)),
    );
    const lower = cholesky(correlationMatrix(names, dependenceOf(models)));
    if (!lower) throw new RangeError("The correlation matrix is not positive semi-definite.");
    const rows = lower.map((row) => row.filter((_, driver) => lower[driver][driver] > 0));
    this.riskFactors = factors.filter(({ shocks }) => shocks > 0).map(({ name }) => name);
    this.pivots = rows.flatMap((row, i) => (lower[i][i] > 0 ? [{ name: names[i].split(" ")[0], row }] : []));
    this.drivers = rows[0]?.length ?? 0;
    this.innerDrivers = factors.reduce((count, { fineShocks = 0 }) => count + fineShocks, this.drivers);
    const ofRates = rows.slice(0, this.rates.shocks);
    this.loadings = factors.map(({ shocks, followsRates }) => [
      ...(followsRates ? ofRates : []),
      ...rows.splice(0, shocks),
    ]);
  }

  /** Each factor's shocks in an outer scenario. */
  shocksOf(outer: OuterScenario): number[][] {
    return this.loadings.map((rows) =>
      rows.map((row) => row.reduce((shock, weight, i) => shock + weight * outer[i], 0)),
    );
  }

  /** The scenario in which one of `riskFactors` has its value in `outer`, and every other is at its median. */
  alone(factorName: string, outer: OuterScenario): OuterScenario {
    const moved = outer.map(() => 0);
    for (const [i, { name, row }] of this.pivots.entries()) {
      const shock = (drivers: OuterScenario) => row.reduce((sum, weight, j) => sum + weight * drivers[j], 0);
      moved[i] = ((name === factorName ? shock(outer) : 0) - shock(moved)) / row[i];
    }
    return moved;
  }

  /** Rates and returns after the real-world year. */
  describe(outer: OuterScenario): Record<string, number> {
    return Object.assign({}, ...this.shocksOf(outer).map((shocks, i) => this.factors[i].describe(shocks)));
  }
}

/** The central scenario: with every volatility at 0, rates, inflation and credit follow their forwards and every asset earns the one-year rate. */
export function centralEconomy(economy: Economy): Economy {
  const { inflation, credit } = economy.models;
  return {
    ...economy,
    models: {
      rates: { model: "hull-white", mean_reversion: 0, volatility: 0 },
      inflation: inflation && alongForwards(inflation),
      credit: credit && { ...credit, defaults: "deterministic" },
    },
    real_world: {},
  };
}
