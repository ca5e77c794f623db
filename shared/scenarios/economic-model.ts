import type { CreditModel } from "./credit/credit-model.ts";
import { creditDescriptor } from "./credit/descriptor.ts";
import { dependenceOf, loadingsOf } from "./dependence.ts";
import type { FactorModel, InflationModel, RateModel } from "./factor-model.ts";
import { alongForwards, inflationModel } from "./inflation-models.ts";
import { equityDescriptor, FORWARD_RATES, rateDescriptor } from "./models.ts";
import { indexNames, NamedIndex } from "./named-indices.ts";
import { type Economy, rateDrift } from "./parameters.ts";
import type { Holder } from "./real-world/issuers.ts";
import { withRealWorldRate } from "./real-world/rates.ts";
import { WithRealWorldReturn } from "./real-world/returns.ts";
import { RealWorldRisks, type YearRisks } from "./real-world/risks.ts";
import { RealWorldYear } from "./real-world/year.ts";
import { isDiluted, shockCorrelations, spanOf } from "./shock-correlations.ts";
import { innerMoves } from "./yearly-moves.ts";

/** One real-world year, as independent standard normals: one for each driver. */
export type OuterScenario = readonly number[];

/** By factor, shock and driver: each inner shock is its row times the drivers. */
type FactorLoadings = readonly (readonly (readonly number[])[])[];

function indexModels(name: "equity" | "property", { curve, models, real_world }: Economy): FactorModel[] {
  const [parameters, own, [oneYearRate]] = [models[name], real_world[name], curve.rates];
  if (!parameters) return [];
  const premium = own && !own.model ? own.risk_premium : 0;
  const inner = equityDescriptor(parameters).paths(parameters, name, premium, oneYearRate);
  return [own?.model ? new WithRealWorldReturn(name, inner, own, oneYearRate) : inner];
}

function namedIndex(name: string, economy: Economy): FactorModel[] {
  const models = { ...economy.models, equity: economy.models.indices?.[name] };
  const real_world = { equity: economy.real_world.indices?.[name] };
  return indexModels("equity", { ...economy, models, real_world }).map((model) => new NamedIndex(name, model));
}

/** A study's models together, driven by independent standard normals. */
export class EconomicModel {
  readonly rates: RateModel;
  readonly inflation?: InflationModel;
  readonly credit?: CreditModel;
  readonly factors: readonly FactorModel[];
  /** The factors that only the real-world year has. Their drivers come last, one each at most. */
  readonly risks: RealWorldRisks;
  /** Independent normals of a real-world year. A factor with no volatility, or that the others determine, takes none. */
  readonly drivers: number;
  /** The first so many are the markets', which depend on no later one. */
  readonly marketDrivers: number;
  /** The factors that are random in a real-world year. */
  readonly riskFactors: readonly string[];
  /** Independent normals of each year of an inner path: those that `loadings` mix, then every factor's fine shocks. */
  readonly innerDrivers: number;
  readonly correlatedDrivers: number;
  private readonly economy: Economy;
  private readonly pivots: readonly number[];
  private readonly year: RealWorldYear;

  /** Issuers are those of the funds that come with the economy, if any do. */
  constructor(economy: Economy & Holder) {
    const { curve, models, real_world } = economy;
    this.rates = rateDescriptor(models.rates).paths(models.rates, curve, rateDrift(real_world));
    this.inflation = inflationModel(economy, this.rates);
    this.credit = models.credit && creditDescriptor.paths(models.credit, real_world.credit);
    const factors: FactorModel[] = [
      real_world.rates?.model ? withRealWorldRate(this.rates, real_world.rates, economy) : this.rates,
      ...indexModels("equity", economy),
      ...indexModels("property", economy),
      ...[this.inflation, this.credit].filter((factor) => factor !== undefined),
      ...indexNames(models).flatMap((name) => namedIndex(name, economy)),
    ];
    this.factors = factors;
    this.risks = new RealWorldRisks(economy, this.credit);
    this.year = new RealWorldYear(factors, economy, this.risks.names);
    this.drivers = this.year.drivers;
    this.marketDrivers = this.year.marketDrivers;
    this.riskFactors = this.year.riskFactors;

    const { pivots } = loadingsOf(factors, dependenceOf(models));
    this.economy = economy;
    this.pivots = pivots;
    this.correlatedDrivers = pivots.length;
    this.innerDrivers = factors.reduce((count, { fineShocks = 0 }) => count + fineShocks, pivots.length);
  }

  /** For each year from 1 to the horizon. Years whose shocks have the same correlations share one object. */
  innerLoadings(horizon: number): FactorLoadings[] {
    const { economy, factors, pivots } = this;
    const [stated, moves] = [dependenceOf(economy.models), innerMoves(economy)];
    const spans = isDiluted(stated, moves) ? shockCorrelations(stated, moves, economy.horizon) : [stated];
    const bySpan = spans.map((dependence) => {
      const { rows } = loadingsOf(factors, dependence, pivots);
      const [ofRates, left] = [rows.slice(0, this.rates.shocks), [...rows]];
      return factors.map(({ shocks, followsRates }) => [...(followsRates ? ofRates : []), ...left.splice(0, shocks)]);
    });
    return Array.from({ length: horizon }, (_, i) => bySpan[Math.min(spanOf(i + 1), bySpan.length - 1)]);
  }

  /** Each factor's shocks in an outer scenario, or the state that it makes of them. */
  shocksOf(outer: OuterScenario): number[][] {
    return this.year.statesOf(outer);
  }

  /** What makes a scenario into that in which these of `riskFactors` keep their values, and every other is at its median. */
  alone(...factorNames: string[]): (outer: OuterScenario) => OuterScenario {
    return this.year.alone(...factorNames);
  }

  /** The scenario in which `factors`, then `risks.names`, have these shocks. Undefined if their dependence allows none. */
  scenarioWith(shocks: readonly number[]): OuterScenario | undefined {
    return this.year.scenarioWith(shocks);
  }

  /** What a scenario does to every fund, beyond its markets. */
  risksIn(outer: OuterScenario): YearRisks {
    return this.risksOfStates(this.shocksOf(outer));
  }

  private risksOfStates(states: readonly (readonly number[])[]): YearRisks {
    const credit = this.credit && states[this.factors.indexOf(this.credit)][0];
    return this.risks.yearOf(states.slice(this.factors.length).flat(), credit ?? 0);
  }

  /** Rates and returns after the real-world year, then one figure for each of `risks.names`. */
  describe(outer: OuterScenario): Record<string, number> {
    const states = this.shocksOf(outer);
    const figures = Object.assign({}, ...this.factors.map((factor, i) => factor.describe(states[i])));
    if (this.risks.names.length === 0) return figures;
    return Object.assign(figures, this.risks.describe(this.risksOfStates(states)));
  }
}

/** The central scenario: with every volatility at 0, rates, inflation and credit follow their forwards and every asset earns the one-year rate. */
export function centralEconomy(economy: Economy): Economy {
  const { inflation, credit } = economy.models;
  return {
    ...economy,
    models: {
      rates: FORWARD_RATES,
      inflation: inflation && alongForwards(inflation),
      credit: credit && creditDescriptor.alongForwards(credit),
    },
    real_world: {},
  };
}
