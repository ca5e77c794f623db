// The board's keys apart from their schema, so that the library's types need no zod.

/** From the lowest to the highest. */
export const THRESHOLDS = ["limit", "alert", "target"] as const;
export type Thresholds = { readonly [Name in (typeof THRESHOLDS)[number]]?: number };

export const AMOUNT_UNITS = ["units", "thousands", "millions"] as const;

export interface BoardKeys {
  /** The company's own thresholds for its solvency ratio: 1.5 for 150%. */
  readonly thresholds?: Thresholds;
  /** What the study's amounts are in. */
  readonly reported_unit?: (typeof AMOUNT_UNITS)[number];
}
