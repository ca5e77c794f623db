// What a roll does with each field of the kernel's state, and with each key of a fund that time could change.
// The type checker asks for a line here when one is added. Carry the field in this folder first, or a rolled study
// would forget it. `test/plan/roll.test.ts` reloads a rolled fund, and compares every field that is marked `carried`.

import type { Assets, Bond, Liabilities } from "../fund.ts";
import type { Contract } from "../kernel/contracts/state.ts";
import type { ModelPoint, State } from "../kernel/state.ts";

/**
 * - `carried`: a rolled fund loads with the value that the year left.
 * - `restated`: it is carried in another form, such as lines in place of pools, or counted from the new date.
 * - `derived`: loading works it out again from the rest of the study, which states it or implies it.
 * - `restarted`: it is a total since the valuation date, or lasts for one year only.
 */
type Treatment = "carried" | "restated" | "derived" | "restarted";

export const OF_STATE: Record<keyof State, Treatment> = {
  year: "restated",
  cash: "carried",
  bonds: "restated",
  longestTerm: "derived",
  linkers: "restated",
  rated: "restated",
  equity: "carried",
  property: "carried",
  lots: "restated",
  lotCount: "derived",
  impairment: "carried",
  capsBookValue: "carried",
  others: "restated",
  points: "restated",
  pointCount: "derived",
  reserve: "carried",
  profitSharingDue: "carried",
  vintages: "carried",
  capitalisationReserve: "carried",
  unitLinkedReserve: "derived",
  liquidityProvision: "carried",
  yieldProvision: "carried",
  carriedBalance: "carried",
  taxLosses: "carried",
  targetRate: "carried",
  oneYearPrice: "carried",
  competitorRate: "carried",
  lapseAddOn: "carried",
  smoothedInflation: "carried",
  priceIndex: "restated",
  unitLinkedBondPrice: "carried",
  deflator: "restarted",
  ownFunds: "restarted",
  bestEstimate: "restarted",
  tax: "restarted",
  guaranteed: "restarted",
  bookGap: "restarted",
};

export const OF_POINT: Record<keyof ModelPoint, Treatment> = {
  reserve: "carried",
  policies: "carried",
  creditedRate: "carried",
  guaranteedRate: "derived",
  loading: "derived",
  guaranteedReserve: "restarted",
  guaranteedGrowth: "derived",
  contract: "restated",
  pool: "derived",
  mortality: "restated",
  seniority: "restated",
};

export const OF_CONTRACT: Record<keyof Contract, Treatment> = {
  extraShare: "derived",
  surrenderPenalty: "derived",
  partialSurrender: "derived",
  premium: "restated",
  premiumTerm: "restated",
  entryLoading: "derived",
  unitLinked: "derived",
  hasCosts: "derived",
  extraExpenseRate: "derived",
  extraPerPolicy: "derived",
  commission: "derived",
  unitLinkedCommission: "derived",
  premiumCommission: "derived",
  hasUnitLinkedLapse: "derived",
  unitLinkedLapse: "derived",
  unitLinkedLoading: "derived",
  shocked: "derived",
  lapseFactor: "derived",
  annuity: "derived",
  payment: "derived",
  carried: "derived",
  inForce: "restated",
  unitLinkedReserve: "carried",
  deathFloor: "carried",
  floorTerm: "derived",
  floorMaturity: "derived",
  deathRateAtMaturity: "derived",
  netPremium: "restarted",
  bestEstimate: "restarted",
};

/** Whether the roll writes a key anew, or copies it because time does not change it. */
type Key = "rolled" | "kept";

export const OF_ASSETS: Record<keyof Assets, Key> = {
  cash: "rolled",
  bonds: "rolled",
  linkers: "rolled",
  equity: "rolled",
  property: "rolled",
  caps: "rolled",
  floors: "rolled",
  indices: "rolled",
  swaps: "rolled",
  puts: "rolled",
  unplaced: "kept",
};

export const OF_BOND: Record<keyof Bond, Key> = {
  id: "kept",
  nominal: "rolled",
  coupon: "rolled",
  floating_margin: "kept",
  term: "rolled",
  frequency: "rolled",
  book_value: "rolled",
  market_value: "rolled",
  flows: "rolled",
  floating_flows: "rolled",
  flows_spread: "rolled",
  rating: "rolled",
  credit_step: "rolled",
  spread_class: "kept",
  spread_stress: "kept",
  issuer: "kept",
  currency: "kept",
};

export const OF_LIABILITIES: Record<keyof Liabilities, Key> = {
  model_points: "rolled",
  annuities: "rolled",
  unit_linked: "kept",
  mortality: "kept",
  mortality_tables: "kept",
  structural_lapse: "kept",
  lapse_layout: "kept",
  products: "rolled",
  grouped_by: "kept",
  groups: "kept",
  dynamic_lapse: "kept",
  inflation_lapse: "rolled",
  expenses: "rolled",
  profit_sharing_reserve: "rolled",
  capitalisation_reserve: "rolled",
  liquidity_provision: "rolled",
  yield_provision: "rolled",
  carried_balance: "rolled",
  expense_stress: "kept",
  stresses: "kept",
};
