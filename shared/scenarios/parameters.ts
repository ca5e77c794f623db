import type { Curve } from "../market/curve.ts";
import type { StochasticInflation } from "../market/inflation/parameters.ts";
import type { LmmParameters } from "../market/lmm.ts";
import type {
  BlackScholesParameters,
  G2Parameters,
  HestonParameters,
  HullWhiteParameters,
} from "../market/model-parameters.ts";
import type { CreditParameters, RealWorldCredit } from "./credit/parameters.ts";

// Field names are the study's keys.

export type RateParameters = HullWhiteParameters | G2Parameters | LmmParameters;
export type EquityParameters = BlackScholesParameters | HestonParameters;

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
  readonly inflation?: InflationParameters;
  readonly credit?: CreditParameters;
  readonly dependence?: Dependence;
}

/** What a real-world year adds to a risk-neutral one. */
export interface RealWorld {
  readonly rates?: { readonly drift: number };
  readonly equity?: { readonly risk_premium: number };
  readonly property?: { readonly risk_premium: number };
  /** Added to ln I(1), and to the log of every forward index with it. */
  readonly inflation?: { readonly drift: number };
  readonly credit?: RealWorldCredit;
}

/** Everything that scenarios depend on. */
export interface Economy {
  /** In years. */
  readonly horizon: number;
  readonly curve: Curve;
  readonly models: Models;
  readonly real_world: RealWorld;
}
