// Apart from the reader, so that the library's types need no zod.

import type { Problem } from "../../errors.ts";
import type { RateShock } from "../../market/shocks.ts";
import type { CurveParameters } from "./eiopa/term-structure.ts";

export interface CurveOptions {
  /** A name in any case, or an ISO code. The euro area by default. */
  readonly country?: string;
  /** False by default. Only EIOPA's workbook can give it. */
  readonly volatilityAdjustment?: boolean;
  /** The standard formula's shock. */
  readonly shock?: RateShock;
  /** The rest say how to read a table, as the keys of a study's `curve` do. */
  readonly sheet?: string;
  /** Each column is given by its name, or by a position such as "#2". */
  readonly columns?: { readonly maturity?: string; readonly rate?: string };
  readonly unit?: CurveUnit | readonly CurveUnit[];
  readonly where?: Readonly<Record<string, string | number>>;
  readonly compounding?: "annual" | "semi-annual" | "continuous";
}

type CurveUnit = "decimal" | "percent" | "bp" | "months";

/** A curve and what its file says about it. Null stands for what the file does not say. */
export interface PublishedCurve extends Partial<CurveParameters> {
  /** YYYY-MM-DD. */
  readonly date: string | null;
  readonly country: string | null;
  /** Where a table states it. */
  readonly currency?: string;
  readonly volatility_adjustment: boolean | null;
  readonly shock: RateShock | null;
  /** Annually compounded zero rates for 1, 2, 3… years, as decimals. */
  readonly rates: number[];
  /** The rates without the volatility adjustment, if `rates` include it and are not shocked. */
  readonly basic_rates?: number[];
  /** What is allowed but probably not meant. */
  readonly warnings: readonly Problem[];
}
