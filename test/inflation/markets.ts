// The synthetic market of the reference values.

export const flatCurve = (rate, years = 70) => ({ rates: Array(years).fill(rate) });
export const CURVE = flatCurve(0.02);
const swaps = [{ maturity: 10, rate: 0.025 }];

export const HULL_WHITE = { model: "hull-white", mean_reversion: 0.05, volatility: 0.01 };
export const JARROW_YILDIRIM = {
  model: "jarrow-yildirim",
  swaps,
  real_mean_reversion: 0.1,
  real_volatility: 0.008,
  index_volatility: 0.012,
  rho_nominal_real: 0.5,
  rho_nominal_index: 0.2,
  rho_real_index: -0.3,
};

export const LMM = {
  model: "lmm",
  variant: "constant-shift",
  factors: 1,
  a: 0,
  b: 0,
  c: 0,
  d: 0.15,
  shift: 0.02,
  beta: 0,
};
/** Neighbours have a correlation of 0.95. */
export const MARKET_MODEL = {
  model: "market-model",
  swaps,
  volatility: [...Array(9).fill(0.01), 0.011],
  rho_infinity: 0.5,
  beta: -Math.log(0.9),
  rho_nominal_index: 0.2,
};
