import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import type { Corridor } from "../../fund/fund.ts";

export const OBJECTIVES = ["expected_return", "value_in_force"] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** A study's `allocation` block. Field names are its keys. */
export interface AllocationKeys {
  readonly objective?: Objective;
  /** The least solvency ratio: 1.8 for 180%. */
  readonly ratio?: number;
  /** Points of the efficient frontier. */
  readonly frontier?: number;
  readonly scr?: ScrBasis;
  readonly limits?: Limits;
}

export const DEFAULT_FRONTIER = 10;
export const ALLOCATION_LIMITS = { ratio: [0.01, 20], frontier: [0, 50] } as const;

/** What has no limits is left as it is today. */
export interface Limits {
  /** The least and greatest share of market value. */
  readonly equity?: Corridor;
  readonly property?: Corridor;
  readonly cash?: Corridor;
  readonly bonds?: Corridor;
  readonly equity_and_property?: Corridor;
  /** The least and greatest term of new bonds, in whole years. */
  readonly bond_term?: Corridor;
  /** The least and greatest share of the bonds that is in linkers, and the term of those that are bought. */
  readonly linkers?: { readonly share: Corridor; readonly term: number };
  readonly rated_bonds?: readonly RatedLimit[];
  /** The caps that may be bought. */
  readonly caps?: {
    readonly notional: Corridor;
    readonly strike: number;
    readonly term: number;
    readonly reference_term: number;
  };
}

/** The least and greatest share of the bonds that has this rating, and the bond that is bought. */
export interface RatedLimit {
  readonly rating: string;
  readonly share: Corridor;
  readonly term: number;
  /** For the standard formula, if the rating is on no agency's scale. */
  readonly credit_step?: number;
}

/** A part of the bonds whose share is chosen. */
export type PartName = "linkers" | `rated_${string}`;
export const partOfRating = (rating: string): PartName => `rated_${rating}`;
export const ratingOfPart = (name: PartName) => (name === "linkers" ? undefined : name.slice("rated_".length));

export function partLimits({ linkers, rated_bonds = [] }: Limits): [PartName, Corridor][] {
  const byRating = rated_bonds.map(({ rating, share }): [PartName, Corridor] => [partOfRating(rating), share]);
  return linkers ? [["linkers", linkers.share], ...byRating] : byRating;
}

export const CLASSES = ["equity", "property", "cash"] as const;
export type Class = (typeof CLASSES)[number];

/** What is searched. An absent choice is left as it is today. */
export type Choices = Readonly<Partial<Record<Class | PartName | "bond_term" | "cap_notional", number>>>;
