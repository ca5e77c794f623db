import type { Curve } from "../market/curve.ts";
import type { Stream } from "../numerics/random.ts";
import type { ScenarioTable } from "./table.ts";

/** Standard normal shocks, already correlated, for some inner paths of one model. */
export interface PathShocks {
  readonly paths: number;
  /** 0 for paths that start today, 1 for paths that start from an outer scenario. */
  readonly startYear: number;
  /** For each of the model's shocks, then each fine one: path p in year t > startYear is at p·years + t − startYear − 1. */
  readonly series: readonly Float64Array[];
  readonly years: number;
  /** Where the paths come from, for a model that draws further numbers of its own. */
  readonly stream: Stream;
  readonly firstPath: number;
}

/** Fills a model's own panels of one table. */
export interface PathWriter {
  /** Takes new inner paths. */
  drawPaths(shocks: PathShocks): void;
  /** Makes those paths start today, or from the end of a real-world year that had these shocks. */
  startFrom(outer: readonly number[] | undefined): void;
}

/** The model of one risk factor. It holds parameters only. */
export interface FactorModel {
  /** Its name in a study's `correlations`. */
  readonly name: string;
  /** Standard normals that it takes each year. `correlations` refers to the first; the others are independent. */
  readonly shocks: number;
  /** Further ones that only inner paths take, for what happens within a year. Outer scenarios stay in few dimensions. */
  readonly fineShocks?: number;
  /** Whether it is built on the rates. Wherever it is given its shocks, those of the rates then come first. */
  readonly followsRates?: boolean;
  /** Those that it takes in a real-world year, if not `shocks`. */
  readonly outerShocks?: number;
  /** What `startFrom` and `describe` take in place of a real-world year's shocks, if not the shocks themselves. */
  outerState?(shocks: readonly number[]): number[];
  writerFor(table: ScenarioTable): PathWriter;
  /** The market after a real-world year that had these shocks, in the user's terms. */
  describe(outer: readonly number[]): Record<string, number>;
}

export interface RateModel extends FactorModel {
  /** Whether it writes its paths anew from each start. */
  readonly restepped?: boolean;
  /** The least −ln P(1,2) that `reaching` can give. Absent if that rate cannot move. */
  readonly lowestOneYearRate?: number;
  /** The first entry of an outer state in which −ln P(1,2) is this. The other entries do not move that rate. */
  reaching(oneYearRate: number): number;
  /** Today's price of (R(t,k) − strike)⁺, paid at t, if the model has a closed form for it. */
  capletPrice?(year: number, referenceTerm: number, strike: number): number;
}

export interface InflationModel extends FactorModel {
  /** P_r(0,term) */
  realDiscount(term: number): number;
  /** The standard deviation of ln I(year + term), seen from `year`, which is 0 by default. */
  indexDeviation(term: number, year?: number): number;
}

/** The rates that describe an outer scenario, from ln P(1,1+k). */
export function describeRates(curve: Curve, logPrice: (term: number) => number): Record<string, number> {
  const terms = [1, 10].filter((term) => term < curve.rates.length);
  return Object.fromEntries(terms.map((term) => [`rate_${term}y`, Math.expm1(-logPrice(term) / term)]));
}
