import type { OuterScenario } from "../scenarios/economic-model.ts";
import type { Totals } from "./method.ts";
import type { PublishedProxy } from "./published-proxy.ts";

/** SCR = OF_0 − P(0,1)·(this quantile of OF_1). */
export const RUIN_LEVEL = 0.005;

/** The other quantiles of OF_1 that a result reports. */
export const REPORTED_LEVELS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99];

export interface ValuedScenario {
  readonly scenario: OuterScenario;
  readonly ownFunds: number;
}

/** Own funds as a function of the outer scenario, which costs no inner path. */
export interface Surface {
  at(scenario: OuterScenario): number;
  /** Fills `values`, from scenarios laid end to end. */
  atEach(scenarios: Float64Array, values: Float64Array): void;
}

/** The SCR and its 95% interval after so many paths. */
export interface Stage {
  readonly inner_paths: number;
  readonly scr: number;
  readonly low: number;
  readonly high: number;
}

/** A result's `real_world_table`. */
export interface TableUsed {
  readonly rows: number;
  readonly drawn: readonly string[];
  /** The model's figure less the table's: for every rate, and for any other column that no shock was left to fit. */
  readonly gaps: readonly {
    readonly column: string;
    readonly fitted: boolean;
    readonly mean: number;
    readonly root_mean_square: number;
    /** In size. */
    readonly largest: number;
    /** Over the worst 0.5% of the scenarios. */
    readonly mean_in_tail: number;
  }[];
}

/** What an SCR method finds. Own funds in a year are deflated to today: they are P(0,1)·OF_1. */
export interface CapitalEstimate {
  /** Independent valuations of today's fund. */
  readonly opening: Totals;
  readonly scr: number;
  /** The 95% interval. */
  readonly low: number;
  readonly high: number;
  /** Each source's share of the error, as a standard error. */
  readonly errors: { readonly opening: number; readonly outer: number; readonly inner: number };
  /** The outer and inner errors term by term, as `PairedEstimate` holds them: terms of one name and place share their draws. */
  readonly terms?: () => Readonly<Record<string, readonly number[]>>;
  /** `lsmc`: in the same form, the errors of the cloud and of the fit's noise. They leave out the proxy's bias. */
  readonly fitTerms?: () => Readonly<Record<string, readonly number[]>>;

  readonly quantile: number;
  /** The mean of own funds at or below that quantile. */
  readonly tailMean: number;
  /** P(OF_1 < 0). Undefined if the scenarios valued cannot tell. */
  readonly ruinProbability: number | undefined;
  readonly quantiles: readonly { readonly probability: number; readonly ownFunds: number }[];
  /** Whether the last three figures rest on valuations, or on a proxy that was corrected at the quantile. */
  readonly basis: "valuations" | "proxy";

  readonly outerScenarios: number;
  /** The outer scenarios that were valued on inner paths, proxy training aside. */
  readonly valued: readonly ValuedScenario[];
  /** The proxy, if the method has one, and what `lsmc` publishes of its own. */
  readonly surface?: Surface;
  readonly proxy?: PublishedProxy;
  /** If the outer scenarios are the user's own. */
  readonly table?: TableUsed;
  /** Draws real-world scenarios whose proxy value is very near the quantile, if the method has a cloud aimed there. */
  readonly atQuantile?: (count: number, purpose: string) => OuterScenario[];
  /** Any quantile of the proxy over that cloud, not corrected. */
  readonly proxyQuantile?: (probability: number) => number;
  readonly convergence?: readonly Stage[];
  /** False if the path budget ran out before the tolerance was met. */
  readonly converged?: boolean;
  readonly warnings: readonly string[];
}

/**
 * The SCR's standard error as measured: its three sources are independent. Every other error builds on this one, and
 * none on the interval, which also allows for Student's t, for a skewed quantile and for the stopping rule.
 */
export function scrStandardError({ errors }: Pick<CapitalEstimate, "errors">): number {
  return Math.hypot(errors.opening, errors.outer, errors.inner);
}
