import type { Curve } from "../market/curve.ts";
import type { StochasticInflation } from "../market/inflation/parameters.ts";
import type { BlackScholesParameters } from "./black-scholes/parameters.ts";
import type { CreditParameters, RealWorldCredit } from "./credit/parameters.ts";
import type { EquityParameters, RateParameters } from "./models.ts";
import type { GivenTable } from "./real-world/given-table.ts";
import type { RealWorldDependence, RealWorldReturn, RealWorldShortRate } from "./real-world/parameters.ts";
import type { RiskLaws } from "./real-world/risk-laws.ts";

// Field names are the study's keys.

export interface ConstantInflation {
  readonly model: "constant";
  readonly rate: number;
}

export type InflationParameters = ConstantInflation | StochasticInflation;

export interface Dependence {
  readonly copula: "gaussian";
  /** By pair of risk factors, in either order: `rates/equity`. An absent pair is uncorrelated. */
  readonly correlations: Readonly<Partial<Record<string, number>>>;
}

export interface Models {
  readonly rates: RateParameters;
  readonly equity?: EquityParameters;
  readonly property?: BlackScholesParameters;
  /** Further total-return indices, by name. */
  readonly indices?: Readonly<Record<string, EquityParameters>>;
  readonly inflation?: InflationParameters;
  readonly credit?: CreditParameters;
  readonly dependence?: Dependence;
}

/** Added to the log return of the risk-neutral model. */
interface RiskPremium {
  readonly model?: undefined;
  readonly risk_premium: number;
}

/** Where a real-world year differs from a risk-neutral one: by a drift, or by a model of its own. */
export interface RealWorld extends RiskLaws {
  readonly rates?: { readonly model?: undefined; readonly drift: number } | RealWorldShortRate;
  readonly equity?: RiskPremium | RealWorldReturn;
  readonly property?: RiskPremium | RealWorldReturn;
  readonly indices?: Readonly<Record<string, RiskPremium | RealWorldReturn>>;
  /** Added to ln I(1), and to the log of every forward index with it. */
  readonly inflation?: { readonly drift: number };
  readonly credit?: RealWorldCredit;
  readonly dependence?: RealWorldDependence;
  /** The scenarios on which `run` finds the SCR, in place of those of the laws above. */
  readonly scenario_table?: GivenTable;
}

/** What a real-world year adds to the risk-neutral short rate. Nothing, if it has a model of its own. */
export const rateDrift = ({ rates }: RealWorld): number => (rates && !rates.model ? rates.drift : 0);

/** Everything that scenarios depend on. */
export interface Economy {
  /** In years. */
  readonly horizon: number;
  readonly curve: Curve;
  readonly models: Models;
  readonly real_world: RealWorld;
}
