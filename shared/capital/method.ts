import { MEASURES, type Measure } from "../fund/projector.ts";
import type { PlanYear } from "../fund/roll/stated-year.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";
import type { Variant } from "./variant.ts";

/** Where each valuation of a batch starts. */
export type Starts =
  | { readonly kind: "today"; readonly count: number }
  /** The first scenarios of the run's outer sample. */
  | { readonly kind: "sample"; readonly count: number }
  /** Scenarios spread evenly over all that could happen, to fit a proxy to. */
  | { readonly kind: "spread"; readonly count: number }
  | { readonly kind: "given"; readonly scenarios: readonly OuterScenario[] };

/** How the balance sheets of random futures are valued: see `plan/future-batch.ts`. */
export interface FutureWork {
  readonly years: number;
  /** By future: the years to value, from 0. All, if it is absent. */
  readonly wanted?: readonly (readonly number[])[];
  readonly scr: string;
  readonly regime?: string;
  readonly paths: number;
  readonly tolerance: number;
  /** Whether the plan's capital policy acts. */
  readonly withPolicy?: boolean;
  /** The ratio at which each error is measured. */
  readonly threshold: number;
}

/** A study of a movement: one of its ends, or the opening after whole years. Then come capital flows and the causes `taken`. */
export type MovementStage = "opening" | "closing" | { readonly years: number; readonly taken?: readonly string[] };

/** Valuations that a method asks for, each on the same range of inner paths. Plain JSON. */
export interface Batch {
  readonly starts: Starts;
  /** With the run's seed and a stream's index, the address of the inner paths. */
  readonly purpose: string;
  /** A seed in place of the run's, for scenarios that the rest of the run never saw. */
  readonly seed?: number;
  /** If true, all valuations use stream 0. If false, valuation i uses stream i, so their errors are independent. */
  readonly sharedPaths: boolean;
  /** Draws more extreme paths, and weights each by its likelihood ratio. Not with `yearly`. */
  readonly importanceSampled?: boolean;
  /** Paths before this one were valued in an earlier round. */
  readonly firstPath?: number;
  readonly paths: number;
  /** A change to what is valued. Batches of one purpose meet the same random numbers, whatever their variant. */
  readonly variant?: Variant;
  /** Also sum the yearly accounts. For valuations from today, on paths of their own. */
  readonly yearly?: boolean;
  /** Values the study as it stands after these years, once `capital` is paid in today. A variant changes that study. */
  readonly rolled?: { readonly capital: number; readonly years: readonly PlanYear[] };
  /** Values that study of a movement. A variant changes it. */
  readonly stage?: MovementStage;
  /** Each valuation is then a whole random future, whose figures come as `years`. `paths` is 1. */
  readonly futures?: FutureWork;
}

/** One figure for each valuation, deflated to the valuation date, and the worst book gap on any of their paths. */
export type Totals = Readonly<Record<Measure, readonly number[]>> & {
  readonly bookGap: number;
  /** If the batch asked for them: each of the yearly accounts, not deflated, by valuation. */
  readonly years?: readonly (readonly number[])[];
  /** Only if there are several funds: the totals of each, in the order of `fundsOf`. The columns above are their sum. */
  readonly funds?: readonly Totals[];
};

/** What a task returns. Under importance sampling the sums are weighted, and come with the sums of the weights. */
export type Sums = Totals & { readonly weights?: readonly number[] };

/** The measures, then any yearly accounts. */
export function columnsOf(figures: Totals): readonly (readonly number[])[] {
  return [...MEASURES.map((measure) => figures[measure]), ...(figures.years ?? [])];
}

/** Builds totals whose columns are in the order of `columnsOf`. */
export function totals(
  columns: number,
  valuations: number,
  figure: (column: number, valuation: number) => number,
  bookGap: number,
): Totals {
  const all: number[][] = [];
  for (let column = 0; column < columns; column++) {
    all.push([]);
    for (let i = 0; i < valuations; i++) all[column].push(figure(column, i));
  }
  const [ownFunds, bestEstimate, tax, guaranteed, ...years] = all;
  return { ownFunds, bestEstimate, tax, guaranteed, bookGap, ...(years.length > 0 && { years }) };
}

/** The company's totals. Sums over paths are taken fund by fund first, so that no split of the work changes a bit. */
export function sumOfFunds(funds: readonly Totals[]): Totals {
  if (funds.length === 1) return funds[0];
  const columns = funds.map(columnsOf);
  const sumOf = (column: number, i: number) => columns.reduce((sum, fund) => sum + fund[column][i], 0);
  const bookGap = Math.max(...funds.map((fund) => fund.bookGap));
  return { ...totals(columns[0].length, funds[0].ownFunds.length, sumOf, bookGap), funds };
}

/** Work that can all be done at once. The label is for a progress bar. */
export interface Round {
  readonly label: string;
  readonly batches: readonly Batch[];
  /** The SCR and its 95% interval from the earlier rounds, for whoever follows the run. */
  readonly scr?: { readonly value: number; readonly low: number; readonly high: number };
}

/**
 * A method yields a round, is sent the means over each batch's paths, and in the end returns its answer.
 * It is pure: given the same means it yields the same rounds, so a runner may replay it anywhere, at any time.
 */
export type Method<Answer> = Generator<Round, Answer, readonly Totals[]>;

export function valuationsIn({ starts }: Batch): number {
  return starts.kind === "given" ? starts.scenarios.length : starts.count;
}

/** About as many valuations as the standard formula makes of a savings fund. */
const USUAL_SHOCKS = 12;

/** The paths of one valuation. Those of a future are a guess, which only sizes tasks. */
export function pathsOfOne({ paths, futures }: Batch): number {
  return futures ? USUAL_SHOCKS * futures.paths * (futures.wanted ? 1 : futures.years) : paths;
}

export function pathsIn(batches: readonly Batch[]): number {
  return batches.reduce((paths, batch) => paths + valuationsIn(batch) * pathsOfOne(batch), 0);
}
