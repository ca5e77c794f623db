import { smallFund } from "../support/small-fund.ts";

export const RISKLESS = { model: "black-scholes", volatility: 0 };
export const named = (type, value, others = {}) => ({
  type,
  market_value: value,
  book_value: value,
  income_yield: 0,
  ...others,
});
export const floater = (others = {}) => ({
  id: "F",
  nominal: 1000,
  coupon: 0.02,
  floating_margin: 0,
  term: 5,
  book_value: 1000,
  ...others,
});

/** No policies, on a flat curve of 2%. */
export const assetsAlone = (changes) =>
  smallFund({
    horizon: 6,
    "liabilities.model_points": [],
    "management.allocation.cash": [0, 1],
    "models.equity": RISKLESS,
    "models.property": RISKLESS,
    ...changes,
  });
