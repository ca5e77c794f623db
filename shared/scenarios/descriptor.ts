// All that the rest of the program may ask about a scenario model. Each model's folder has one descriptor, and
// `models.ts` lists them. Descriptors are loaded by every run, so they reach calibration through `import()` only.

import type { Curve } from "../market/curve.ts";
import type { InflationCurves, yearOnYearPrice } from "../market/inflation/year-on-year.ts";
import type { Instrument } from "../market/instruments.ts";
import type { RatePricer } from "../market/rate-pricer.ts";
import type { Calibrated, Fitting } from "./calibration/quoted-market.ts";
import type { FactorModel, InflationModel, RateModel } from "./factor-model.ts";
import type { GaussianNominal } from "./gaussian/factors.ts";
import type { YearlyMoves } from "./move-sample.ts";

/** A model's parameters. Field names are the study's keys. */
interface Named {
  readonly model: string;
}

/** What is wrong with one of a model's keys. */
export interface ParameterFault {
  readonly key: string;
  readonly message: string;
  readonly remedy: string;
  readonly warning?: boolean;
}

/** A rate as a fault shows it, rounded to so many decimal places first. */
export const percent = (rate: number, places = 20) =>
  `${Number((100 * Number(rate.toFixed(places))).toPrecision(12))}%`;

interface Descriptor<P extends Named> {
  /** The value of the key `model`. */
  readonly name: P["model"];
  /** The key that sets the level of volatility, which `sensitivity` moves by default. */
  readonly volatilityKey: string;
  /** The options whose closed form is only approximate. `validate` allows them a wider gap. */
  readonly approximates?: (kind: Instrument["kind"]) => boolean;
  /** Whether its yearly moves are skewed, so that `validate` cannot measure their correlation from their signs. */
  readonly skewed?: boolean;
}

/** The rest of a study, as the checks of a rate model see it. */
export interface CheckContext {
  /** Absent if the curve has a fault of its own. */
  readonly curve?: Curve;
  /** Whether the real-world year is known to leave rates risk-neutral. */
  readonly riskNeutralYear: boolean;
}

export interface RateDescriptor<P extends Named> extends Descriptor<P> {
  /** Its paths, fitted to `curve`. A real-world year adds `drift` to the short rate. */
  paths(parameters: P, curve: Curve, drift: number): RateModel;
  /** Its closed forms. `discount` holds P(0,t) from t = 0. */
  pricer(parameters: P, discount: Float64Array): RatePricer;
  /** Absent if quotes cannot fit it. `fit` returns null once it has refused the keys. */
  calibration?(): Promise<{ fit(keys: never, fitting: Fitting): Calibrated<P> | null }>;
  /** Nanoseconds that a year of a path takes beyond Hull-White's, given the terms in years. It only sizes tasks. */
  cost?(terms: { horizon: number; longestTerm: number; longestBond: number }): number;
  /** What is wrong with parameters that are each within their own range. */
  faults?(parameters: P, context: CheckContext): Iterable<ParameterFault>;
  /** If forward rates are shifted lognormal, the shift of the one that fixes in this year. No curve may fall below minus it. */
  forwardShift?(parameters: P, fixing: number): number;
  /** How far the one-year rate moves with the short rate. Absent for a model of several factors. */
  oneYearSlope?(parameters: P): number;
  /** If its short rate is Gaussian, the form on which Jarrow-Yildirim inflation is built. */
  gaussian?(parameters: P): GaussianNominal;
  /** The opening curve that it has when it is not fitted to one. */
  impliedCurve?(parameters: P, years: number): Curve;
  /** Its yearly moves on inner paths and in the real-world year, if they are not normal. */
  innerMoves?(parameters: P, curve: Curve): YearlyMoves | undefined;
  outerMoves?(parameters: P): YearlyMoves | undefined;
}

/** The rates under which calls are priced, and their correlation with equity. */
export interface Backdrop {
  readonly rates: RatePricer;
  readonly correlation: number;
}

/** A model of the total return of equity or property. */
export interface EquityDescriptor<P extends Named> extends Descriptor<P> {
  /** Its paths. A real-world year adds `riskPremium` to the log return. */
  paths(parameters: P, asset: "equity" | "property", riskPremium: number, oneYearRate: number): FactorModel;
  /** E(S_T/F − k)⁺ as a function of k, where F is the forward price. */
  calls(parameters: P, backdrop: Backdrop, expiry: number): (strike: number) => number;
  /** `backdrop` is null if the rates have a fault, which is already reported. */
  calibration?(): Promise<{ fit(keys: never, fitting: Fitting, backdrop: Backdrop | null): Calibrated<P> | null }>;
  /** Nanoseconds that a year of a path takes beyond Black-Scholes's. */
  cost?(parameters: P): number;
  /** Its yearly moves, if they are not normal. */
  moves?(parameters: P): YearlyMoves | undefined;
}

/** What a real-world year adds to the short rate, and to the log of the price index. */
export interface Drifts {
  readonly rates: number;
  readonly inflation: number;
}

/** A stochastic model of inflation, which is built on one model of nominal rates. */
export interface InflationDescriptor<P extends Named, Nominal> {
  readonly name: P["model"];
  /** The names of the rate models on which it can be built. */
  readonly nominal: readonly string[];
  /** What it needs of such a model, if not its parameters as they are. */
  nominalOf?(rates: never): Nominal | undefined;
  /** The share of an option's price by which its closed form may be off. */
  readonly allowance: number;
  paths(
    parameters: P,
    nominal: { parameters: Nominal; paths: RateModel },
    curve: Curve,
    drifts: Drifts,
  ): InflationModel;
  /** The law of each year's inflation, from which year-on-year options are priced. */
  yearLaws(parameters: P, nominal: Nominal, curves: InflationCurves): Parameters<typeof yearOnYearPrice>[2];
  /** The correlation of a year's surprise in the price index with that in the one-year rate. */
  rateCorrelation(parameters: P, nominal: Nominal): number;
  /** What keeps its own correlations from holding together. It says nothing until all are numbers. */
  correlationFault(keys: Readonly<Record<string, unknown>>): ParameterFault | undefined;
}
