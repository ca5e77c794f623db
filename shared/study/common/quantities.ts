// The kinds of number that a study holds, with their allowed and usual ranges.

import { decimal, type Quantity, whole } from "../../io/quantity.ts";

export { decimal, plain, type Quantity, SHARE, whole } from "../../io/quantity.ts";

// Rates stop well short of 100%, so that 0.5 typed for 0.5% is refused like 3.9 typed for 3.9%.
export const RATE = decimal([-0.2, 0.45], [-0.05, 0.15]);
/** EIOPA's curves include currencies with very high rates. */
export const ZERO_RATE = decimal([-0.2, 0.75], [-0.05, 0.2]);
export const YIELD = decimal([0, 0.45], [0, 0.15]);
export const CHARGE = decimal([0, 0.25], [0, 0.05]);
export const SPREAD = decimal([-0.2, 0.2], [-0.05, 0.05]);
export const RISK_PREMIUM = decimal([-0.45, 0.45], [-0.15, 0.15]);
export const RATE_VOLATILITY = decimal([0, 0.2], [0, 0.05]);
export const PRICE_VOLATILITY = decimal([0, 1.5], [0, 0.6]);
export const MEAN_REVERSION = decimal([0, 10], [0, 1]);
/** The shift of a lognormal rate. At 100% a bond price could be infinite. */
export const SHIFT = decimal([0, 0.5]);
export const VARIANCE = decimal([0, 2.25], [0, 1]);
export const SIGNED_SHARE = decimal([-1, 1]);
export const AMOUNT: Quantity = { unit: "amount", allowed: [0, 1e18] };
export const SIGNED_AMOUNT: Quantity = { unit: "amount", allowed: [-1e18, 1e18] };
/** Policies or survivors, which grouping leaves fractional. */
export const HEADCOUNT: Quantity = { unit: "number", allowed: [0, 1e12], isCount: true };
export const HORIZON = whole([1, 100]);
export const TERM = whole([1, 150]);
export const MATURITY = whole([1, 1000]);
export const AGE = whole([0, 200]);

/** No term is longer, in years. */
export const [, LONGEST_TERM] = TERM.allowed;
export const YEAR = whole([1850, 2200]);

/** Penalties and entry loadings. */
export const FEE = decimal([0, 0.45], [0, 0.1]);
