// What `plan` gives. Field names are the keys of its result.

import type { PlanAccounts } from "../../fund/roll/fund.ts";
import type { Figure } from "../figure.ts";
import type { Regime } from "../standard-formula/parameters.ts";

/** The books at a year's end. */
export interface Books {
  readonly reserve: number;
  readonly unit_linked_reserve: number;
  readonly profit_sharing_reserve: number;
  readonly capitalisation_reserve: number;
  readonly shareholder_capital: number;
  readonly tax_losses: number;
}

/** A balance sheet and its cover. Year 0 is the study's own date. */
export interface YearEnd extends Books {
  readonly year: number;
  readonly date: string;
  readonly assets: number;
  readonly best_estimate: Figure;
  readonly own_funds: Figure;
  readonly central_own_funds: number;
  /** From here to the MCR's ratio, absent with no SCR. The ratio is null if the SCR is not positive. */
  readonly scr?: Figure;
  readonly solvency_ratio?: number | null;
  readonly solvency_ratio_standard_error?: number | null;
  readonly mcr?: number;
  readonly mcr_standard_error?: number;
  readonly mcr_ratio?: number | null;
  readonly mcr_ratio_standard_error?: number | null;
  /** The next four come with the standard formula. */
  readonly regime?: Regime;
  readonly risk_margin?: number;
  readonly deferred_tax?: number;
  readonly eligible_own_funds?: Figure;
  /** In a company, by fund. */
  readonly funds?: Readonly<Record<string, FundYear>>;
}

export interface FundYear extends Books, Partial<Flows> {
  readonly own_funds?: Figure;
  readonly central_own_funds?: number;
}

export interface Flows {
  /** What the shareholder received in the year: dividends, less the capital paid in. */
  readonly shareholder: number;
  readonly accounts: PlanAccounts;
  /** If the plan has a capital policy. The accounts hold its amounts. */
  readonly policy?: PolicyYear;
}

/** What a capital policy did at a year's end. An amount has no error if a bound sets it. */
export interface PolicyYear {
  /** With the planned dividend and capital. Null if the SCR is not positive. */
  readonly ratio_before: Figure | null;
  /** Taken off the planned dividend, added to it, and paid in. */
  readonly withheld: Figure;
  readonly paid_out: Figure;
  readonly injected: Figure;
}

export type PlanEntry = YearEnd & Flows;

export interface Breach {
  /** The first year whose ratio is under the threshold, or whose MCR is not covered. 0 is today. */
  readonly year: number;
  readonly date: string;
  /** The first year in which the MCR is not covered, if there is one. */
  readonly mcr_year: number | null;
  /** The cash that, paid in today, keeps every year covered. Null if the search found none. */
  readonly capital: Figure | null;
  /** In a company: the fund that takes it. */
  readonly fund?: string;
}

/** A probability, with its binomial error and Wilson's 95% interval. */
export interface Chance extends Figure {
  readonly low: number;
  readonly high: number;
}

export interface RandomFutures {
  readonly count: number;
  /** That the ratio is under the threshold at the end of at least one year. */
  readonly breach_probability: Chance;
  /** The same before the futures near the threshold were valued again. */
  readonly uncorrected_breach_probability: number;
  /** The year ends that were valued again, at each step. */
  readonly revalued: readonly number[];
  /** The typical standard error of one ratio near the threshold, at first. */
  readonly inner_error: number;
  readonly years: readonly {
    readonly year: number;
    readonly date: string;
    /** Null where the quantile falls among futures whose SCR is not positive. */
    readonly quantiles: readonly { readonly probability: number; readonly solvency_ratio: Figure | null }[];
    /** By the end of this year. */
    readonly breach_probability: Chance;
    /** With a capital policy: the year's mean dividend and injection, and the chance of an injection by its end. */
    readonly policy?: { readonly dividend: Figure; readonly injected: Figure; readonly injection_probability: Chance };
  }[];
}

export interface ReverseStress {
  /** The ratio to reach, at the end of the first year. */
  readonly level: number;
  /** The years that reach it, each the most probable in its neighbourhood, the most probable first. */
  readonly years: readonly {
    /** Its distance β from the median year, in standard deviations, and Φ(−β). */
    readonly distance: number;
    readonly first_order_probability: number;
    readonly solvency_ratio: Figure | null;
    /** Rates and returns, as `run` describes an outer scenario. */
    readonly market: Readonly<Record<string, number>>;
  }[];
  /** That the ratio ends the year at or under the level, by importance sampling. Null if no year was found. */
  readonly probability: Figure | null;
  /** The median year, for comparison. */
  readonly median: { readonly solvency_ratio: Figure | null; readonly market: Readonly<Record<string, number>> };
}
