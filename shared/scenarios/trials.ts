import { blankCreditPath, type CreditPath, copyCreditPath } from "./credit/trial.ts";
import { EconomicModel } from "./economic-model.ts";
import { InnerPaths } from "./inner-paths.ts";
import type { Economy } from "./parameters.ts";
import { type Panel, type ScenarioTable, scenarioTable, type TableShape } from "./table.ts";
import { newWorkspace } from "./workspace.ts";

/** The purpose of the paths that value today's fund, and the independent scramblings to which they are dealt in turn. */
export const OPENING = "today";
export const VALUATION_REPLICATES = 32;

export const INDICES = ["equity", "property", "inflation"] as const;
export type IndexName = (typeof INDICES)[number];

/** One risk-neutral path from today, ours or another generator's. Every array runs over years, from 0. */
export interface Trial extends Readonly<Partial<Record<IndexName, Float64Array>>> {
  /** From 0. Trials of different replicates are independent; those of one replicate need not be. */
  readonly replicate: number;
  readonly deflator: Float64Array;
  /** P(t,t+k) at [t][k], from k = 0. */
  readonly prices: readonly Float64Array[];
  /** P_r(t,t+k), likewise. */
  readonly realPrices?: readonly Float64Array[];
  readonly credit?: CreditPath;
}

export interface Sample {
  readonly seed: number;
  readonly paths: number;
  /** By default, that of the paths that value the fund. */
  readonly purpose?: string;
}

/** What trials hold besides the nominal curve and the indices. */
export type Extras = Pick<TableShape, "longestRealTerm" | "credit">;

/** Points of each replicate drawn at a time. */
const CHUNK = 8;

/** An economy's risk-neutral paths, in the order of their numbers. A trial is overwritten by a later one. */
export function* generateTrials(
  economy: Economy,
  longestTerm: (year: number) => number,
  { seed, paths, purpose = OPENING }: Sample,
  extras: Extras = {},
): Generator<Trial> {
  const { horizon } = economy;
  const table = scenarioTable(newWorkspace(), { horizon, capacity: CHUNK, longestTerm, referenceTerms: [], ...extras });
  const inner = new InnerPaths(new EconomicModel(economy), table);
  const indices = INDICES.filter((name) => economy.models[name]);
  const trials = Array.from({ length: Math.min(paths, CHUNK * VALUATION_REPLICATES) }, (_, i) => ({
    ...blankTrial(horizon, longestTerm, indices, extras.longestRealTerm),
    ...(extras.credit && { credit: blankCreditPath(table) }),
    replicate: i % VALUATION_REPLICATES,
  }));

  for (let done = 0; done < paths; done += trials.length) {
    const count = Math.min(trials.length, paths - done);
    for (let index = 0; index < Math.min(VALUATION_REPLICATES, count); index++) {
      const points = Math.ceil((count - index) / VALUATION_REPLICATES);
      inner.draw({ seed, purpose, index }, done / VALUATION_REPLICATES, points, 0);
      inner.startFrom(undefined);
      for (let path = 0; path < points; path++) copyPath(table, path, trials[path * VALUATION_REPLICATES + index]);
    }
    yield* trials.slice(0, count);
  }
}

/** A trial in which everything is 1. */
export function blankTrial(
  horizon: number,
  longestTerm: (year: number) => number,
  indices: readonly IndexName[],
  longestRealTerm?: (year: number) => number,
): Omit<Trial, "replicate"> {
  const ones = (last: number) => new Float64Array(last + 1).fill(1);
  const curves = (last: (year: number) => number) => Array.from({ length: horizon + 1 }, (_, year) => ones(last(year)));
  return {
    deflator: ones(horizon),
    prices: curves(longestTerm),
    ...(longestRealTerm && { realPrices: curves(longestRealTerm) }),
    ...Object.fromEntries(indices.map((name) => [name, ones(horizon)])),
  };
}

function copyCurves(panel: Panel, path: number, curves: readonly Float64Array[]): void {
  const { common, paths, step } = panel;
  for (let year = 0, cell = 0, at = panel.pathStart(path); year < curves.length; year++) {
    const row = curves[year];
    for (let term = 1; term < row.length; term++, cell++, at += step) row[term] = common[cell] * paths[at];
  }
}

function copyPath(table: ScenarioTable, path: number, trial: Trial): void {
  const { deflator, prices, realPrices, equity, property, inflation } = trial;
  const { step } = table.prices;
  copyCurves(table.prices, path, prices);
  if (realPrices) copyCurves(table.realPrices, path, realPrices);
  for (let year = 1; year < prices.length; year++) deflator[year] = deflator[year - 1] * prices[year - 1][1];
  const copy = (panel: Panel, index: Float64Array): void => {
    const { common, paths } = panel;
    for (let year = 1, start = panel.pathStart(path); year < index.length; year++)
      index[year] = common[year] * paths[start + year * step];
  };
  const compound = (panel: Panel, index: Float64Array): void => {
    copy(panel, index);
    for (let year = 1; year < index.length; year++) index[year] *= index[year - 1] / prices[year - 1][1];
  };
  if (equity) compound(table.equity, equity);
  if (property) compound(table.property, property);
  if (inflation) copy(table.inflation, inflation);
  if (trial.credit) copyCreditPath(table, path, trial.credit);
}
