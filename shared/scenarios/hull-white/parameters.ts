// Field names are the study's keys.

/** dr = (θ(t) − a·r) dt + σ dW, where a is the mean reversion and θ fits the curve. */
export interface HullWhiteParameters {
  readonly model: "hull-white";
  readonly mean_reversion: number;
  readonly volatility: number;
}
