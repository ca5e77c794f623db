// What `sensitivity` finds. Field names are the keys of its result.

import type { Figure } from "../figure.ts";

/** Which SCR is worked out: that of `run`, by the chosen method, or that of `standard-formula`. */
export const SCR_BASES = ["nested", "standard-formula"] as const;
export type ScrBasis = (typeof SCR_BASES)[number];

/** A fund's figures, or their changes. Those of capital are absent if no SCR was asked for. */
export interface KeyFigures {
  readonly own_funds: Figure;
  /** Own funds in the central scenario, which is one path and so has no sampling error. */
  readonly central_own_funds: number;
  readonly tvog: Figure;
  readonly scr?: Figure;
  /** Given under the standard formula only, whose ratio rests on eligible own funds. */
  readonly eligible_own_funds?: Figure;
  /** 2.5 for 250%. Null if the SCR is not positive. */
  readonly solvency_ratio?: Figure | null;
  /** Of a company: each fund's own funds. */
  readonly funds?: Readonly<Record<string, { readonly own_funds: Figure }>>;
}

/** One move of one input. */
export interface Moved {
  /** The input's study key, such as `models.equity.volatility`. */
  readonly input: string;
  /** The input gains `size`, gains that share of itself, or is set to it. */
  readonly kind: "by" | "share" | "to";
  readonly size: number;
  /** The move in a few characters: `+0.005`, `-25%` or `= 12`. */
  readonly label: string;
  /** The input before and after the move. Null for a list, a column or the curve. */
  readonly from: number | null;
  readonly to: number | null;
}

export interface SensitivityCase extends Moved, KeyFigures {
  /** The case's figures less those of the base. */
  readonly change: KeyFigures;
  /** If the credit model moved: by rating, the change in today's spread for terms of 1, 2… years. */
  readonly spread_changes?: Readonly<Record<string, readonly number[]>>;
}

export interface Sensitivities {
  readonly base: KeyFigures;
  /** In the order asked for. The cases of one input follow each other. */
  readonly cases: readonly SensitivityCase[];
}
