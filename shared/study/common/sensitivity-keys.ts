// The keys of `sensitivity` and `allocate`, apart from their schema, so that the library's types need no zod.

import type { AllocationKeys } from "../../allocation/fund/problem.ts";
import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import type { FrozenCase } from "../../capital/sensitivity/method.ts";

/** One input, and one of `by`, `share` and `to`. */
export interface Move {
  /** A market such as `market.equity`, a key such as `models.equity.volatility`, or a table's column. */
  readonly input: string;
  /** An amount that is taken off, then added. A list gives each move with its sign. */
  readonly by?: number | readonly number[];
  /** A move like `by`, as a share of the input. A negative share is that fall alone. */
  readonly share?: number | readonly number[];
  /** Values to take, or the ends of a range. */
  readonly from?: number;
  readonly to?: number | readonly number[];
  /** Evenly spaced moves, ends included. */
  readonly steps?: number;
}

interface SensitivityKeys {
  readonly scr?: ScrBasis | "none";
  readonly moves?: readonly Move[];
}

export interface Steering {
  readonly sensitivity?: SensitivityKeys;
  readonly allocation?: AllocationKeys;
  /** In the snapshot of `sensitivity` alone. */
  readonly sensitivity_cases?: readonly FrozenCase[];
}
