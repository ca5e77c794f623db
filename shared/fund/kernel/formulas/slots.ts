// Where the kernel and a study's formulas leave numbers for each other. `../../rules/names.ts` gives their names.

import type { Int } from "../../../numerics/lanes.ts";

// The rules, in the order in which they act. A rule's number is also its slot in the frame, or its column of points.
export const MEMORIES: Int = 0;
export const COMPETITOR_RATE: Int = 1;
export const TARGET_RATE: Int = 2;
export const GUARANTEED_RATE: Int = 3;
export const LAPSE_RATE: Int = 4;
export const UNIT_LINKED_LAPSE_RATE: Int = 5;
export const SWITCH_TO_UNIT_LINKED: Int = 6;
export const SWITCH_TO_EURO: Int = 7;
export const EQUITY_WEIGHT: Int = 8;
export const PROPERTY_WEIGHT: Int = 9;
export const CASH_WEIGHT: Int = 10;
export const REALISED_GAINS: Int = 11;
export const RESERVE_RELEASE: Int = 12;
export const SHAREHOLDER_SUPPORT: Int = 13;
export const RULES: Int = 14;

// The frame's other slots, each of which holds one value for the whole fund.
export const STANDARD: Int = 14;
export const YEAR: Int = 15;
/** t − 1, counted from the valuation date. */
export const ELAPSED: Int = 16;
export const EQUITY_RETURN: Int = 17;
export const PROPERTY_RETURN: Int = 18;
export const INFLATION: Int = 19;
export const LAST_COMPETITOR_RATE: Int = 20;
export const LAST_TARGET_RATE: Int = 21;
export const RESERVE: Int = 22;
export const PROFIT_SHARING_RESERVE: Int = 23;
export const CAPITALISATION_RESERVE: Int = 24;
export const ASSETS: Int = 25;
export const CASH: Int = 26;
export const BOND_VALUE: Int = 27;
export const EQUITY_VALUE: Int = 28;
export const PROPERTY_VALUE: Int = 29;
export const BOND_BOOK_VALUE: Int = 30;
export const EQUITY_BOOK_VALUE: Int = 31;
export const PROPERTY_BOOK_VALUE: Int = 32;
export const TARGET_COST: Int = 33;
export const STAYING_RESERVE: Int = 34;
export const OLDEST_VINTAGE: Int = 35;
export const INCOME_BEFORE_GAINS: Int = 36;
export const UNREALISED_GAINS: Int = 37;
export const GAINS_NEEDED: Int = 38;
export const FINANCIAL_INCOME: Int = 39;
export const SURPLUS: Int = 40;
export const PROFIT: Int = 41;
export const SHORTFALL: Int = 42;
/** From here on a path carries its slots from year to year. This one is 0 until a formula is not finite. */
export const FAULT: Int = 43;
export const PRICE_INDEX: Int = 44;
/** The zero rates that formulas read. The memories follow, then last year's zero rates, then constants and tables. */
export const RATES: Int = 45;

// The other columns of points, each of which holds one value for each model point. They take numbers that no rule of
// model points has.
export const CREDITED_RATE: Int = 0;
export const STRUCTURAL_LAPSE: Int = 1;
export const DYNAMIC_LAPSE: Int = 2;
export const STANDARD_LAPSE: Int = 8;
/** The guaranteed rate that the table of model points states. */
export const CONTRACT_RATE: Int = 9;
/** Always 0: the built-in rules switch nothing. */
export const NO_SWITCH: Int = 10;
/** The euro reserve that was switched this year, before its interest. Only a trace reads it. */
export const SWITCHED: Int = 11;
/** The policy columns that formulas read start here. */
export const POLICY_COLUMNS: Int = 12;
