// What `allocate` finds for a savings fund. Field names are the keys of its result.

import type { Check, Figure } from "../../capital/balance-sheet.ts";
import type { Management, RatedPurchase } from "../../fund/fund.ts";
import type { Limits, Objective, PartName } from "./problem.ts";

export type ByPart = Readonly<Partial<Record<PartName, number>>>;

/** An allocation and its hedge. The classes' shares are of market value, leave out derivatives, and add up to 1. */
export interface Mix {
  readonly equity: number;
  readonly property: number;
  readonly cash: number;
  readonly bonds: number;
  /** Named indices and floaters, which are not traded. Given if the fund holds any. */
  readonly other_assets?: number;
  /** The shares of `bonds` that have limits of their own: `linkers`, and `rated_BBB` and the like. */
  readonly bond_shares?: ByPart;
  /** The term, in years, of the bonds that are bought today and later. */
  readonly bond_term: number;
  /** The notional of the caps that are bought today. */
  readonly cap_notional: number;
}

/** Today's trades, at market value, and what they do to the books. */
export interface Trades {
  /** The amount bought of each class, negative for a sale. With the tax, they add up to zero. */
  readonly bought: Readonly<Record<"equity" | "property" | "cash" | "bonds" | "caps", number>>;
  /** Of `bought.bonds`, the amount for each of the mix's `bond_shares`. */
  readonly bonds_bought?: ByPart;
  /** Realised gains less losses. The next four fields share them out. */
  readonly realised_gains: number;
  readonly to_capitalisation_reserve: number;
  readonly to_profit_sharing_reserve: number;
  readonly tax: number;
  readonly to_shareholder_capital: number;
}

/** The keys of `management` that say which bonds later years buy. */
export interface Purchases extends Pick<Management, "new_linkers"> {
  readonly new_rated_bonds: readonly RatedPurchase[];
}

export interface MixFigures {
  readonly mix: Mix;
  /** The assets' expected return over the real-world year. */
  readonly expected_return: Figure;
  /** Own funds less the shareholder capital before the trades. */
  readonly value_in_force: Figure;
  readonly own_funds: Figure;
  readonly scr: Figure;
  /** Given under the standard formula only, whose ratio rests on eligible own funds. */
  readonly eligible_own_funds?: Figure;
  /** 2.5 for 250%. Null if the SCR is not positive. */
  readonly solvency_ratio: Figure | null;
}

/** The best mix for one solvency ratio. Its figures come from fresh scenarios, which the search never saw. */
export interface ChosenMix extends MixFigures {
  readonly required_ratio: number;
  /** Whether the mix reaches the required ratio on the fresh scenarios. */
  readonly meets_ratio: boolean;
  /** The search's forecast for the mix, from its splines. It has no error of its own. */
  readonly search: { readonly objective: number; readonly solvency_ratio: number | null };
  readonly trades: Trades;
  /** The study's `management.allocation` once the mix is adopted. */
  readonly corridors: Readonly<Record<"equity" | "property" | "cash", readonly [number, number]>>;
  /** Given if linkers or ratings are chosen. */
  readonly purchases?: Purchases;
}

/** Fails if the problem is infeasible: `value` is the ratio that the search found, and `limit` the required one. */
export interface Feasibility extends Omit<Check, "name"> {
  readonly name: "feasible";
}

/** A mix that the search valued, roughly. */
export interface TriedMix {
  readonly mix: Mix;
  readonly objective: number;
  readonly solvency_ratio: number | null;
  readonly solvency_ratio_standard_error: number | null;
}

export interface FundAllocation {
  /** The key of `MixFigures` that is maximised. */
  readonly objective: Objective;
  readonly required_ratio: number;
  /** The study's limits, or the usual ones. */
  readonly limits: Limits;
  /** False if the search found no mix within the limits that reaches the ratio. */
  readonly feasible: boolean;
  /** The fund as it stands, on the fresh scenarios. */
  readonly today: MixFigures;
  /** Null if the problem is infeasible. `safest` is then the mix with the highest ratio. */
  readonly best: ChosenMix | null;
  readonly safest?: ChosenMix;
  /** The frontier, by rising ratio. It has fewer points than were asked for if several are the same mix. */
  readonly frontier: readonly ChosenMix[];
  readonly tried: readonly TriedMix[];
}
