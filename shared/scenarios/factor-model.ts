import type { ScenarioTable } from "./table.ts";

/** Standard normal shocks, already correlated, for some inner paths of one model. */
export interface PathShocks {
  readonly paths: number;
  /** 0 for paths that start today, 1 for paths that start from an outer scenario. */
  readonly startYear: number;
  /** For each of the model's shocks: path p in year t > startYear is at p·years + t − startYear − 1. */
  readonly series: readonly Float64Array[];
  readonly years: number;
}

/** Fills a model's own sheets of one table. */
export interface SheetWriter {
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
  writerFor(table: ScenarioTable): SheetWriter;
  /** The market after a real-world year that had these shocks, in the user's terms. */
  describe(outer: readonly number[]): Record<string, number>;
}

export interface RateModel extends FactorModel {
  /** Today's price of (R(t,k) − strike)⁺, paid at t. */
  capletPrice(year: number, referenceTerm: number, strike: number): number;
}
