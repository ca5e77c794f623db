// Random futures as a batch. One valuation is a whole future, so thousands of balance sheets travel as a few normals.

import { inverseNormal } from "../../numerics/normal.ts";
import { uniforms } from "../../numerics/random.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import type { FutureWork, Method } from "../method.ts";
import type { PlanSettings } from "./position.ts";

/**
 * What a task gives for each year's end. `scr` is 0 if it is not positive, and `error` is that of the margin.
 * The last three are for a capital policy: see `Decided`.
 */
export const FIGURES = ["available", "scr", "error", "paths", "dividend", "injected", "overTrigger"] as const;
export type FutureYear = Readonly<Record<(typeof FIGURES)[number], number>>;

/** The independent scramblings of one balance sheet of a future. */
export const REPLICATES = 4;

/** How hard a balance sheet is valued: the standard formula's paths for each shock, and the nested SCR's tolerance. */
export interface Effort {
  readonly paths: number;
  readonly tolerance: number;
}

export interface FutureRequest extends Effort, Pick<FutureWork, "years" | "threshold" | "wanted" | "withPolicy"> {
  readonly label: string;
  /** The address of the inner paths. If they are `shared`, every future meets the same ones. */
  readonly purpose: string;
  readonly shared?: boolean;
}

/** By future, then by year from 0. Each future is its years' independent normals, one year after another. */
export type ValueFutures = (futures: readonly OuterScenario[], request: FutureRequest) => Method<FutureYear[][]>;

/** Counts inner paths in `work`, since the tasks alone know them. */
export function futuresBy({ scr, regime }: PlanSettings, work: { paths: number }): ValueFutures {
  return function* (scenarios, { label, purpose, shared = false, ...request }): Method<FutureYear[][]> {
    const starts = { kind: "given", scenarios } as const;
    const futures = { ...request, scr, regime };
    const [{ years: columns = [] }] = yield {
      label,
      batches: [{ starts, purpose, sharedPaths: shared, paths: 1, futures }],
    };
    return scenarios.map((_, i) =>
      Array.from({ length: request.years }, (_, year) => {
        const figures = FIGURES.map((name, k) => [name, columns[year * FIGURES.length + k][i]]);
        const end: FutureYear = Object.fromEntries(figures);
        work.paths += end.paths;
        return end;
      }),
    );
  };
}

/** Own funds less the threshold times the SCR. It is negative in a breach, and needs no division. */
export const marginOf = ({ available, scr }: FutureYear, threshold: number): number => available - threshold * scr;

/** Independent standard normals, so that a share of futures has the binomial error. */
export const normals = (seed: number, purpose: string, index: number, count: number): number[] =>
  Array.from(uniforms({ seed, purpose, index }, count), inverseNormal);
