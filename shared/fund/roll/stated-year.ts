// One year of a plan, as plain JSON. Field names are the keys of a study's `plan.scenarios`.

import type { InflationSwap } from "../../market/inflation/parameters.ts";

/** What is absent follows the forward curve, or earns its expected return. A move lasts, so moves accumulate. */
export interface StatedYear {
  /** Added to every zero rate of the forward curve, or of `curve`. */
  readonly rates?: number;
  /** The zero rates at the year's end, in place of the forward curve. */
  readonly curve?: readonly number[];
  /** Total returns. */
  readonly equity?: number;
  readonly property?: number;
  /** Those of named indices. One that is absent takes the surprise in equity, or in property if it is held as such. */
  readonly indices?: Readonly<Record<string, number>>;
  /** Added to the continuous spread of each bond line that bears credit risk, and of each other line. */
  readonly spreads?: number;
  readonly government_spreads?: number;
  /** Added to this year's inflation, and to that expected in every later year. */
  readonly inflation?: number;
  /** Relative changes of structural lapse rates, death rates and expenses, from the start of this year. */
  readonly lapses?: number;
  readonly mortality?: number;
  readonly expenses?: number;
  /** What a random year draws besides: the year's price index and closing swaps, and the credit premium and migration. */
  readonly prices?: { readonly index: number; readonly swaps: readonly InflationSwap[] };
  readonly credit?: { readonly premium: number; readonly clock: number };
  /** And the standard normals that multiply the volatilities of `real_world.spread` and `.government_spread`. */
  readonly spread_scores?: { readonly others: number; readonly governments: number };
  /** By credit step: the share of lines with no issuer that defaults leave, and the issuers that default. */
  readonly defaults?: {
    readonly left: Readonly<Record<string, number>>;
    readonly issuers: Readonly<Record<string, readonly string[]>>;
    readonly recovery: number;
  };
  /** By foreign currency: the factor on its value. */
  readonly currencies?: Readonly<Record<string, number>>;
  /** The share of savers who leave as the year starts, and what is added to its death rates. Not for a pooled policy file. */
  readonly mass_lapse?: number;
  readonly excess_deaths?: number;
  /** An operational loss, as a share of the euro reserves. */
  readonly operational?: number;
  /** The share of their spread that bonds earn. A roll takes it from the plan. */
  readonly spread_earned?: number;
}

/** A year's market, and the plan's decisions in it. `{}` is a year with no surprise and the study's new business. */
export interface PlanYear extends StatedYear {
  /** The relative change of the year's new business: −1 for none. */
  readonly new_business?: number;
  readonly payout?: number;
  readonly capital?: number;
  /** What a capital policy decided: the share of the planned dividend that is kept, then amounts paid out and in. */
  readonly withheld?: number;
  readonly paid_out?: number;
  readonly injected?: number;
  /** Shortens the horizon by the year, so that the study keeps its end date. */
  readonly same_end?: boolean;
}
