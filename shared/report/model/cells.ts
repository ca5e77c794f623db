// A cell keeps its number and says what kind it is. Each renderer then writes it in the reader's language, and a
// workbook stores the number itself.

import type { Figure } from "../../capital/balance-sheet.ts";
import type { Status } from "../../capital/checks.ts";

export interface Quantity {
  readonly kind:
    | "amount"
    | "large"
    | "count"
    | "parameter"
    | "chance"
    | "percent"
    | "points"
    | "bp"
    | "fixed"
    | "grouped";
  /** Null is written "none". Percentages, points and basis points are all given as decimals. */
  readonly value: number | null;
  readonly decimals?: number;
  /** A standard error, written after "±". A workbook gives it a column of its own. */
  readonly error?: number;
  /** What stands before a positive value: "+" for a change, "±" for a limit on either side. */
  readonly sign?: "+" | "±";
}

/** A string is always text, never markup or a formula. A list is written with spaces between its items. */
export type Cell =
  | string
  | false
  | undefined
  | Quantity
  | { readonly date: string }
  | { readonly verdict: Status; readonly text?: string }
  | { readonly severity: "sound" | "watch" | "breach" | "note"; readonly text: string }
  | { readonly code: string }
  | { readonly advice: string }
  | readonly Cell[];

/** A number, or an estimate with its standard error. */
type Given = number | Figure | null | undefined;

const quantity =
  (kind: Quantity["kind"], usualDecimals?: number) =>
  (given: Given, decimals = usualDecimals): Quantity =>
    typeof given === "object" && given
      ? { kind, decimals, value: given.value, error: given.standard_error }
      : { kind, decimals, value: given ?? null };

/** 1,253,071 or 12.50. */
export const amount: (given: Given) => Quantity = quantity("amount");
/** 1.253 million, for a headline. */
export const large: (given: Given) => Quantity = quantity("large");
export const count: (given: Given) => Quantity = quantity("count");
/** To six significant digits. */
export const parameter: (given: Given) => Quantity = quantity("parameter");
/** A percentage with no more decimals than it has. */
export const chance: (given: Given) => Quantity = quantity("chance");
export const percent = quantity("percent", 1);
/** Percentage points. The column's heading names the unit, as it does for basis points. */
export const points = quantity("points", 1);
export const bp = quantity("bp", 2);
/** With no mark between thousands, so also for a year or a seed. */
export const fixed = quantity("fixed", 0);
/** The same, with thousands marked. */
export const grouped = quantity("grouped", 0);

export const signed = (cell: Quantity): Quantity => ({ ...cell, sign: "+" });
export const plusOrMinus = (cell: Quantity): Quantity => ({ ...cell, sign: "±" });
export const date = (iso: string): Cell => ({ date: iso });
export const verdict = (status: Status): Cell => ({ verdict: status });
/** Sentences that tell the reader what to edit. A page sets the keys and flags in them as code. */
export const advice = (text: string): Cell => ({ advice: text });
export const code = (text: string): Cell => ({ code: text });

export const isQuantity = (cell: Cell): cell is Quantity => typeof cell === "object" && "kind" in cell;
