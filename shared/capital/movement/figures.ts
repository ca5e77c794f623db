// What `movement` finds. Field names are the keys of its result.

import type { Figure } from "../figure.ts";

/** In the order in which they are shown. `other` takes whatever input no cause names. */
export const CAUSES = [
  "rates",
  "volatilities",
  "equity",
  "property",
  "spreads",
  "inflation",
  "lapses",
  "mortality",
  "expenses",
  "management",
  "tax",
  "new_business",
  "own_fund_items",
  "standard_formula",
  "regime",
  "other",
] as const;
export type Cause = (typeof CAUSES)[number];

/** The two parts of `portfolio`. */
export const SIDES = ["assets", "liabilities"] as const;
export type Side = (typeof SIDES)[number];

export type StepName = "expected" | "capital_flows" | Cause | "portfolio";

export interface Change {
  readonly change: Figure;
  /** They add up to the change. A cause in which the two studies do not differ is absent. */
  readonly steps: Readonly<Partial<Record<StepName, Figure>>>;
  /** The step `portfolio` in its two parts. Absent if neither side can be replaced without the other. */
  readonly portfolio?: Readonly<Record<Side, Figure>>;
}

/** One figure's way from the opening to the closing. */
export interface Walk extends Change {
  readonly opening: Figure;
  readonly closing: Figure;
}

export interface Walks {
  /** As `value` finds them, before any risk margin. */
  readonly own_funds: Walk;
  /** Under the standard formula only, whose ratio rests on them. */
  readonly eligible_own_funds?: Walk;
  readonly scr?: Walk;
  /** 2.5 for 250%. Null if the SCR is not positive at some step. */
  readonly solvency_ratio?: Walk | null;
}

/** A fund's figures as they would be alone, and its parts of the company's. Those add up over the funds, step by step. */
export interface FundWalks extends Walks {
  /** Its Euler share of the company's SCR. */
  readonly scr_share?: Walk;
  /** What it adds to the change in the company's ratio. Null if that ratio has no movement. */
  readonly ratio_contribution?: Change | null;
}

export interface DifferingInput {
  /** The study's key, such as `models.equity.volatility`. */
  readonly input: string;
  /** Null if the input changes no figure of the movement. */
  readonly cause: Cause | "portfolio" | null;
  /** Whether it is a list or a table, whose values are not repeated here. */
  readonly table: boolean;
  /** The value in each study, or a table's number of rows. Null where the key is absent. */
  readonly from: number | string | boolean | null;
  readonly to: number | string | boolean | null;
}

export interface MovementFigures extends Walks {
  readonly opening_date: string;
  readonly gap_years: number;
  /** How the causes share their joint effect: over all orders, over a sample of them, or in one that was stated. */
  readonly attribution: {
    readonly method: "exact" | "sampled" | "ordered";
    readonly causes: readonly Cause[];
    readonly orders?: number;
  };
  readonly funds?: Readonly<Record<string, FundWalks>>;
  readonly differences: readonly DifferingInput[];
}
