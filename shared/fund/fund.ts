// A savings fund on its valuation date. Field names are the study's keys; amounts are in the study's currency.

import type { OtherAssets } from "./other-assets.ts";
import type { PolicyFile } from "./policies/policy-file.ts";
import type { ANNUITY_FIELDS, MODEL_POINT_FIELDS, RowOf } from "./policy-fields.ts";
import type { UserRules } from "./rules/keys.ts";
import type { Unplaced } from "./unplaced.ts";
import type { YieldProvision } from "./yield-provision.ts";

/** Bonds with spread rules of their own (articles 178 and 180). STS is simple, transparent and standardised. */
export const SPREAD_CLASSES = [
  "covered",
  "other_government",
  "senior_sts",
  "other_sts",
  "senior_non_sts",
  "other_non_sts",
  "resecuritisation",
] as const;

export interface Bond {
  readonly id: string;
  readonly nominal: number;
  /** A yearly rate on the nominal. */
  readonly coupon: number;
  /** Makes the line a floater: `coupon` is then the next one, and later ones are the short rate plus this. */
  readonly floating_margin?: number;
  /** Years to redemption, over 0. It need not be whole: flows are then spread over the yearly grid. */
  readonly term: number;
  /** Coupons a year, counted back from redemption: 1 if absent. */
  readonly frequency?: number;
  /** With accrued interest, as `market_value` is. */
  readonly book_value: number;
  /** The line is repriced to this value. If it is absent, the model's price stands. */
  readonly market_value?: number;
  /** A rolled line: what a unit of nominal pays at each year's end, principal included, net of the line's spread. */
  readonly flows?: readonly number[];
  /** A rolled floater also pays these, each times that year's one-year rate. */
  readonly floating_flows?: readonly number[];
  /** The continuous spread that those flows are net of. A plan keeps it if bonds earn a part of it. */
  readonly flows_spread?: number;
  /** One of the credit model's ratings. Absent for a bond that never defaults in the projection. */
  readonly rating?: string;
  /** The credit step, issuer and currency serve the standard formula, and do not enter the projection. */
  readonly credit_step?: number | "government" | "unrated";
  readonly spread_class?: (typeof SPREAD_CLASSES)[number];
  /** The line's fall in the spread shock, in place of the regulation's. */
  readonly spread_stress?: number;
  readonly issuer?: string;
  readonly currency?: string;
}

/** Pays coupon·nominal·IR each year and nominal·max(IR, 1) at its term, IR being its index ratio. */
export interface Linker extends Pick<Bond, "id" | "nominal" | "coupon" | "book_value"> {
  /** Whole years. */
  readonly term: number;
  /** Today's price index over the bond's base index. */
  readonly index_ratio: number;
}

/** Equity or property. */
export interface Holding {
  readonly market_value: number;
  readonly book_value: number;
  readonly income_yield: number;
  /** The provision for lasting impairment (PDD) held against `book_value`, which is gross. */
  readonly impairment?: number;
  /** The lots that make up the market and book values, oldest first. */
  readonly lots?: readonly { readonly market_value: number; readonly book_value: number }[];
}

/** Pays notional·(R(t, reference_term) − strike)⁺ at t = 1..term. */
export interface Cap {
  readonly notional: number;
  readonly strike: number;
  readonly term: number;
  readonly reference_term: number;
  readonly book_value: number;
}

export interface Assets extends OtherAssets {
  readonly cash: number;
  readonly bonds: readonly Bond[];
  readonly linkers?: readonly Linker[];
  readonly equity?: Holding;
  readonly property?: Holding;
  readonly caps: readonly Cap[];
  /** Each floor pays notional·(strike − R)⁺. */
  readonly floors?: readonly Cap[];
  readonly unplaced?: readonly Unplaced[];
}

/** What a standard-formula shock does to some policies. It is no study key. */
export interface PolicyStress {
  /** Multiplies q, up to 1. */
  readonly mortality?: number;
  /** Is added to the first year's q. */
  readonly catastrophe?: number;
  /** Multiplies lapse and partial surrender rates, up to 1. A rate falls by 20 points at most. */
  readonly lapse?: number;
  /** The share that surrenders on the valuation date. */
  readonly mass_lapse?: number;
}

export interface ModelPoint extends RowOf<typeof MODEL_POINT_FIELDS> {
  /** The study's own columns, as far as its rules read them. */
  readonly own?: Readonly<Record<string, number>>;
  readonly stress?: PolicyStress;
}

/** Life annuities in payment, yearly in arrears. Their reserve follows from the table and the technical rate. */
export interface Annuity extends RowOf<typeof ANNUITY_FIELDS> {
  readonly stress?: Pick<PolicyStress, "mortality" | "catastrophe">;
}

/** What backs unit-linked reserves, one for one and apart from `assets`. */
export interface UnitLinked {
  /** The rest is in a zero-coupon bond of `bond_term` years. The mix is restored each year. */
  readonly equity_share: number;
  readonly bond_term: number;
  /** Yearly, on the reserves. */
  readonly expense_rate: number;
}

/** Survivors l(x) at x = first_age, first_age + 1… Nobody survives past the table. */
export interface MortalityTable {
  readonly first_age: number;
  readonly lx: readonly number[];
}

/** Lapses added to the structural ones: `max` at a gap of `alpha`, 0 from `beta` to `gamma`, `min` at `delta`. */
export interface DynamicLapse {
  readonly reference_term: number;
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
  readonly delta: number;
  readonly min: number;
  readonly max: number;
}

/** Lapses added for inflation: linear between the knots, and flat outside them. */
export interface InflationLapse {
  /** Smoothed inflation today, and the weight that it keeps each year. */
  readonly initial: number;
  readonly smoothing: number;
  /** The knots, rising, and the add-on at each. */
  readonly inflation: readonly number[];
  readonly add_on: readonly number[];
}

/** Makes `structural_lapse` a grid: by product, then by age, then by seniority. */
export interface LapseLayout {
  /** "" stands for every product that is not named. */
  readonly products?: readonly string[];
  /** Rising. Each holds until the next, and the last for ever. */
  readonly ages?: readonly number[];
  /** The rates of one product and age, from seniority 0. The last repeats. */
  readonly seniorities: number;
}

export interface Product {
  /** In place of the fund's. */
  readonly expenses?: { readonly of_reserve?: number; readonly per_policy?: number };
  /** Paid to distributors under contract, so neither inflation nor a shock to expenses moves them. */
  readonly commissions?: {
    readonly of_reserve?: number;
    readonly of_unit_linked?: number;
    readonly of_premium?: number;
  };
}

export interface Liabilities {
  /** Read them through `policiesIn`, which takes either form. */
  readonly model_points: readonly ModelPoint[] | PolicyFile;
  /** What a shock does to the rows of a policy file, as an index into `kinds` for each. It is never stored or sent. */
  readonly stresses?: { readonly kinds: readonly (PolicyStress | undefined)[]; readonly of: Uint8Array | Int32Array };
  readonly annuities?: readonly Annuity[];
  /** Needed if any model point has a unit-linked reserve. */
  readonly unit_linked?: UnitLinked;
  /** The table of the policies that name none of their own. */
  readonly mortality: MortalityTable;
  /** A generational table has an entry for each year of birth that is needed. */
  readonly mortality_tables?: Readonly<Record<string, MortalityTable>>;
  /** Yearly lapse rates, by seniority from 0. The last entry repeats. */
  readonly structural_lapse: readonly number[];
  /** Read the rates through `structuralLapse`, as this makes them a grid. */
  readonly lapse_layout?: LapseLayout;
  readonly dynamic_lapse: DynamicLapse;
  readonly inflation_lapse?: InflationLapse;
  readonly expenses: {
    readonly of_reserve: number;
    readonly indexed_of_reserve?: number;
    readonly per_policy: number;
    readonly fixed?: number;
  };
  readonly products?: Readonly<Record<string, Product>>;
  /** The column that gave each row its `group`. */
  readonly grouped_by?: string;
  /** No study key: the groups whose flows follow the yearly accounts. */
  readonly groups?: readonly string[];
  /** The profit-sharing reserve (PPB): eight vintages, oldest first, or fifteen in a retirement fund. */
  readonly profit_sharing_reserve: readonly number[];
  readonly capitalisation_reserve: number;
  /** The liquidity-risk provision (PRE). */
  readonly liquidity_provision?: number;
  /** The provision for a shortfall of yield (PAF). */
  readonly yield_provision?: number;
  /** A negative profit-sharing balance of earlier years, as a positive amount, to be set against later surplus. */
  readonly carried_balance?: number;
  /** The standard formula's shock, and no study key: all expenses of year t are times level·(1 + inflation)ᵗ. */
  readonly expense_stress?: { readonly level: number; readonly inflation: number };
}

/** The least and the greatest share. */
export type Corridor = readonly [number, number];

/** A share of each year's bond purchases, and the bond that it buys. */
export interface RatedPurchase {
  readonly share: number;
  readonly rating: string;
  readonly term: number;
  readonly coupon: number;
}

/** Adds `weight` times a spread to the competitors' rate: a rating's, or a mix of two whose spread today is `level`. */
export interface CompetitorSpread {
  readonly weight: number;
  readonly term: number;
  readonly rating?: string;
  readonly level?: number;
}

export interface Management {
  readonly allocation: { readonly equity: Corridor; readonly property: Corridor; readonly cash: Corridor };
  /** The corridors of `assets.indices`, by name. A holding that has none is not traded. */
  readonly index_corridors?: Readonly<Record<string, Corridor>>;
  /** Weights by year from 1, the last repeating. A class that has them follows them in place of its corridor. */
  readonly target_weights?: Readonly<Partial<Record<"equity" | "property" | "cash", readonly number[]>>>;
  /** How the cost of equity sold is counted: `average` if absent. */
  readonly equity_cost?: "average" | "fifo";
  /** The most of its unrealised gain on equity, as a share, that the fund realises in a year to meet the target rate. */
  readonly realise_equity_gains?: number;
  /** Impairment is provided once a holding is that share under its cost; the PRE is built up over that many years. */
  readonly provisions?: { readonly impairment_threshold: number; readonly liquidity_years: number };
  readonly yield_provision?: YieldProvision;
  /** The term of the risk-free par bonds that take whatever purchases `new_linkers` and `new_rated_bonds` leave. */
  readonly new_bond_term: number;
  readonly new_linkers?: { readonly share: number; readonly term: number };
  /** `opening`, the default, copies the opening portfolio. */
  readonly new_rated_bonds?: "opening" | readonly RatedPurchase[];
  readonly competitor_spread?: CompetitorSpread;
  readonly target_rate: { readonly initial: number; readonly smoothing: number; readonly margin: number };
  readonly profit_sharing: {
    readonly financial_share: number;
    readonly technical_share: number;
    readonly reserve_corridor: Corridor;
    readonly shareholder_support: number | "unlimited";
    /** Those who leave get this share of last year's rate above their guarantee. */
    readonly interim_bonus?: number;
    /** A negative balance is set against later surplus. */
    readonly carry_forward?: boolean;
    /** The policyholders' share of the capitalisation reserve at the horizon. */
    readonly capitalisation_share?: number;
  };
}

export interface Fund {
  readonly assets: Assets;
  readonly liabilities: Liabilities;
  readonly management: Management;
  readonly rules?: UserRules;
  readonly tax: {
    readonly corporate_rate: number;
    readonly social_levy: number;
    /** How the reserve is booked. Every study fills it in; a stored snapshot that lacks it means `gross`. */
    readonly capitalisation_reserve?: "net-of-tax" | "gross";
    /** Losses of earlier years, to be set against later profit. */
    readonly losses?: number;
  };
}
