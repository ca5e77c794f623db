import type { StreamedLine } from "../../io/tables/grid-types.ts";
import type { IndexName } from "../../scenarios/trials.ts";

/** The version of our own layout, and its columns. */
export const LAYOUT_FORMAT = 1;
export const KEY_COLUMNS = ["format", "trial", "replicate", "year"] as const;
export const SERIES_COLUMNS = {
  deflator: "deflator",
  equity: "equity_index",
  property: "property_index",
  inflation: "price_index",
} as const;
export const PRICE_COLUMN = "zero_coupon_";
export const REAL_PRICE_COLUMN = "real_zero_coupon_";
/** Written for other projections, and not read back. */
export const TRANSITION_COLUMN = "transition_";
export const SURVIVAL_COLUMN = "survival_";

export type SeriesName = "deflator" | IndexName;

/** A trial as its file gives it. Each series runs over whole years, from 0. */
export interface GivenTrial {
  readonly replicate?: string;
  readonly series: Partial<Record<SeriesName, number[]>>;
  /** One series of zero-coupon prices for each of the layout's terms. */
  readonly prices: number[][];
  /** Real zero-coupon prices, laid out like `prices`. */
  readonly realPrices?: number[][];
}

/** How to read one file's trials. */
export interface Layout {
  readonly name: "nestcap" | "vendor" | "files";
  /** The terms of the curve in years, rising. */
  readonly terms: readonly number[];
  readonly realTerms?: readonly number[];
  /** The file's own name for each series that is read. */
  readonly sources: Readonly<Partial<Record<SeriesName, string>>>;
  /** The other series, listed for a message. */
  readonly unread?: string;
  /** The last whole year of every trial. */
  readonly years: number;
  /** Reads up to `horizon`. `incomplete` refuses a trial of which something is missing. */
  read(
    lines: readonly StreamedLine[],
    horizon: number,
    incomplete: (line: StreamedLine, what: string) => never,
  ): GivenTrial;
}

/** A column's name, however it is spaced or capitalised. */
export const columnKey = (cell: unknown): string =>
  String(cell)
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
