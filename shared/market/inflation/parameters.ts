// Field names are the study's keys.

/** A zero-coupon inflation swap: I(maturity) against (1 + rate)^maturity. */
export interface InflationSwap {
  readonly maturity: number;
  readonly rate: number;
}

/** The real rate follows Hull-White, and dI/I = (r_n − r_r) dt + σ_I dW_I. It needs Gaussian nominal rates. */
export interface JarrowYildirimParameters {
  readonly model: "jarrow-yildirim";
  /** In order of maturity. */
  readonly swaps: readonly InflationSwap[];
  readonly real_mean_reversion: number;
  readonly real_volatility: number;
  readonly index_volatility: number;
  readonly rho_nominal_real: number;
  readonly rho_nominal_index: number;
  readonly rho_real_index: number;
}

/** Each forward index is lognormal under its own forward measure. It needs the market model of nominal rates. */
export interface InflationMarketParameters {
  readonly model: "market-model";
  /** In order of maturity. */
  readonly swaps: readonly InflationSwap[];
  /** One for all forward indices, or one for each of maturities 1, 2, 3…, the last of which holds from then on. */
  readonly volatility: number | readonly number[];
  /** Forward indices n years apart have the correlation ρ∞ + (1 − ρ∞)·e^(−βn). */
  readonly rho_infinity: number;
  readonly beta: number;
  /** The correlation of every forward index with the one-year rate. Its square is at most ρ∞. */
  readonly rho_nominal_index: number;
}

export type StochasticInflation = JarrowYildirimParameters | InflationMarketParameters;
