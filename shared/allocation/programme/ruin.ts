import type { Box } from "./limits.ts";
import type { Mix } from "./programme.ts";

/** Ruin is when the assets, grown for a year, are short of the liabilities. */
export interface Ruin {
  /** Each class's mean growth factor: 1.05 for a return of 5%. */
  readonly meanGrowth: readonly number[];
  /** How far apart each class's growth and that of bonds lie, as a root mean square. */
  readonly distance: readonly number[];
  /** The probability of ruin with today's assets, or with another amount of them. */
  probability(mix: Mix, assets?: number): number;
  /** The standard deviation of the mix's return. */
  volatility(mix: Mix): number;
  constraint(limit: number): Constraint;
}

/** The limit on ruin, as the search sees it within some box. */
export interface Constraint {
  /** At most 0 if the mix is under the limit. */
  excess(mix: Mix): number;
  /** Within a part of that box: the constraint, and a floor such that floor·mix ≤ excess(mix) throughout. */
  within(box: Box): { readonly constraint: Constraint; readonly floor: readonly number[]; readonly work: number };
}

/** The box's centre, with bonds taking the rest, even if that is outside their own limits. */
export function centreOf({ least, greatest }: Box): Mix {
  const [, ...others] = least.map((low, k) => (low + greatest[k]) / 2);
  return [1 - others.reduce((total, share) => total + share), ...others];
}
