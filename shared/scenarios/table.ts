/**
 * The scenario table is all that the projection knows of any model.
 *
 * A sheet has a row for each year from 0 to the horizon. The value of a cell on a path is the product of a factor
 * that all paths have in common and a factor of that path. In a Gaussian model the first carries the outer scenario
 * and the second the inner noise, so inner paths are drawn once for all outer scenarios. Other models leave the
 * common factor at 1 and write whole values on each path. Both factors start at 1.
 */
export interface Sheet {
  /** The first cell of each year's row, then the number of cells. */
  readonly rowStart: Int32Array;
  /** By cell. */
  readonly common: Float64Array;
  /** Cell c of path p is at `pathStart(p) + c·step`. */
  readonly paths: Float64Array;
  readonly step: number;
  pathStart(path: number): number;
  /** Replaces x by eˣ in every cell of the first `count` paths. */
  exponentiate(count: number): void;
}

export interface ScenarioTable {
  /** The most paths it holds. */
  readonly capacity: number;
  /** P(t,t+k) for k = 1, 2…, as far as the fund's bonds reach in that year. */
  readonly prices: Sheet;
  /** 1 + R(t,k), for each k of `referenceTerms`. */
  readonly yields: Sheet;
  readonly referenceTerms: readonly number[];
  /** The year's total return factor, times P(t−1,t). */
  readonly equity: Sheet;
  readonly property: Sheet;
  /** I(t) */
  readonly inflation: Sheet;
}
