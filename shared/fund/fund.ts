// A savings fund on its valuation date. Field names are the study's keys; amounts are in the study's currency.

export interface Bond {
  readonly id: string;
  readonly nominal: number;
  /** A yearly rate on the nominal. */
  readonly coupon: number;
  /** Whole years to redemption, from 1. */
  readonly term: number;
  readonly book_value: number;
}

/** Equity or property. */
export interface Holding {
  readonly market_value: number;
  readonly book_value: number;
  readonly income_yield: number;
}

/** Pays notional·(R(t, reference_term) − strike)⁺ at t = 1..term. */
export interface Cap {
  readonly notional: number;
  readonly strike: number;
  readonly term: number;
  readonly reference_term: number;
  readonly book_value: number;
}

export interface Assets {
  readonly cash: number;
  readonly bonds: readonly Bond[];
  readonly equity?: Holding;
  readonly property?: Holding;
  readonly caps: readonly Cap[];
}

export interface ModelPoint {
  readonly id: string;
  readonly policies: number;
  /** In whole years. */
  readonly age: number;
  /** Whole years since the policies were written. */
  readonly seniority: number;
  readonly reserve: number;
  /** Net of loading. */
  readonly guaranteed_rate: number;
  readonly loading: number;
  readonly last_credited_rate: number;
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

export interface Liabilities {
  readonly model_points: readonly ModelPoint[];
  readonly mortality: MortalityTable;
  /** By seniority from 0; the last entry repeats. */
  readonly structural_lapse: readonly number[];
  readonly dynamic_lapse: DynamicLapse;
  readonly expenses: { readonly of_reserve: number; readonly per_policy: number };
  /** Eight vintages, oldest first. */
  readonly profit_sharing_reserve: readonly number[];
  readonly capitalisation_reserve: number;
}

/** The least and the greatest share. */
export type Corridor = readonly [number, number];

export interface Management {
  readonly allocation: { readonly equity: Corridor; readonly property: Corridor; readonly cash: Corridor };
  readonly new_bond_term: number;
  readonly target_rate: { readonly initial: number; readonly smoothing: number; readonly margin: number };
  readonly profit_sharing: {
    readonly financial_share: number;
    readonly technical_share: number;
    readonly reserve_corridor: Corridor;
    readonly shareholder_support: number | "unlimited";
  };
}

export interface Fund {
  readonly assets: Assets;
  readonly liabilities: Liabilities;
  readonly management: Management;
  readonly tax: { readonly corporate_rate: number; readonly social_levy: number };
}
