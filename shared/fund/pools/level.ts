/**
 * `off` projects every row. `fine` and `coarse` are approximate funds, which serve only within a corrected estimate. A
 * slice is the fine fund with every `of`-th of its clusters, from the `slice`-th, replaced by its exact pools.
 * A fund with no level is pooled exactly.
 */
export type Level = "off" | "coarse" | "fine" | { readonly slice: number; readonly of: number };

/** Set by a run or by a variant. Neither is a study key. */
export interface Detail {
  readonly pooling?: Level;
  /** In place of the usual size of the coarse fund. Checks of coverage give 1, for a very poor one. */
  readonly coarse_clusters?: number;
  /** In place of the usual sizes of the fine fund and of a slice, so that those checks meet slices on a small fund. */
  readonly fine_clusters?: number;
  readonly slice_points?: number;
}
