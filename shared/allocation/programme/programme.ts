// Field names are the keys of a study's `programme` block.

import type { RealWorldReturn, RealWorldShortRate } from "../../scenarios/real-world/parameters.ts";

export const CLASSES = ["bonds", "equity", "property", "hedge_funds", "cash"] as const;
export type AssetClass = (typeof CLASSES)[number];
export type ByClass<T> = Readonly<Record<AssetClass, T>>;
export const [BONDS, EQUITY, PROPERTY, HEDGE_FUNDS, CASH] = CLASSES.keys();

/** A share of the assets for each class, in the order of `CLASSES`. */
export type Mix = readonly number[];

/** What moves simulated returns. The short rate drives cash, and the long rate bonds. */
export const RISK_FACTORS = ["short_rate", "long_rate", "equity", "property", "hedge_funds"] as const;

export const ALGORITHMS = ["branch-and-bound", "genetic"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface Limits extends ByClass<readonly [least: number, greatest: number]> {
  readonly equity_and_hedge_funds: number;
}

export interface NormalLaw {
  readonly mean: number;
  readonly standard_deviation: number;
}

/** By pair, such as equity/property. An absent pair is uncorrelated. */
export type Correlations = Readonly<Record<string, number>>;

/** The year's simple returns, income included. */
export interface NormalReturns extends ByClass<NormalLaw> {
  readonly model: "normal";
  readonly correlations: Correlations;
}

export interface SimulatedReturns {
  readonly model: "simulated";
  readonly rates: RealWorldShortRate & { readonly price_of_risk: number; readonly initial_rate: number };
  readonly bonds: { readonly term: number; readonly coupon: number };
  readonly equity: RealWorldReturn & { readonly dividend_yield: number };
  readonly property: RealWorldReturn & { readonly rent_yield: number; readonly cost_over_value: number };
  readonly hedge_funds: RealWorldReturn;
  readonly correlations: Correlations;
}

export type Returns = NormalReturns | SimulatedReturns;

/** What the assets must cover in a year: equally likely outcomes, or a normal law. Independent of the returns. */
export type Liabilities = { readonly outcomes: readonly number[] } | NormalLaw;

export interface GeneticSettings {
  readonly draws: number;
  readonly generations: number;
}

/** Net and gross are of reinsurance, and a `retention` is their ratio. */
export interface SolvencyOneFigures {
  readonly non_life?: {
    readonly premiums: number;
    readonly average_claims: number;
    readonly retention: number;
    readonly premium_threshold: number;
    readonly claims_threshold: number;
  };
  readonly life?: {
    readonly reserves: number;
    readonly reserves_retention: number;
    readonly capital_at_risk: number;
    readonly capital_at_risk_to_5_years: number;
    readonly capital_at_risk_to_3_years: number;
    readonly capital_at_risk_retention: number;
  };
  readonly available_margin?: number;
}

export interface Programme {
  readonly assets: number;
  readonly liabilities: Liabilities;
  readonly returns: Returns;
  readonly limits: Limits;
  /** The probability of ruin must be strictly under it. */
  readonly ruin_limit: number;
  readonly current_mix?: ByClass<number>;
  readonly solvency_1?: SolvencyOneFigures;
  readonly algorithm: Algorithm;
  readonly genetic: GeneticSettings;
  readonly scenarios?: number;
  readonly fresh_scenarios: number;
}

/** The genetic algorithm weighs some 70,000 mixes on every scenario, so it keeps the 1,000 of its source. */
export const DEFAULT_SCENARIOS: Readonly<Record<Algorithm, number>> = { "branch-and-bound": 20_000, genetic: 1000 };

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** The mix that is `share` of the way from one to another. */
export const between = (from: Mix, to: Mix, share: number): Mix => from.map((w, k) => w + share * (to[k] - w));
