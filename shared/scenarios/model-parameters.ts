// Field names are the study's keys. The market model's are in lmm.ts.

import type { ShortRate } from "./short-rate/dynamics.ts";

export interface HullWhiteParameters {
  readonly model: "hull-white";
  readonly mean_reversion: number;
  readonly volatility: number;
}

/** Vasicek or CIR, plus the function of time that fits the curve. */
export interface ShortRateParameters extends ShortRate {
  readonly initial_rate: number;
  /** If false, a study whose curve needs a shift is refused. A shocked curve always gets one. */
  readonly shifted?: boolean;
}

/** r = x + y + φ(t), with dx = −a·x dt + σ dW₁, dy = −b·y dt + η dW₂ and dW₁dW₂ = ρ dt. */
export interface G2Parameters {
  readonly model: "g2++";
  readonly a: number;
  readonly sigma: number;
  readonly b: number;
  readonly eta: number;
  readonly rho: number;
}

export interface BlackScholesParameters {
  readonly model: "black-scholes";
  /** One for all years, or one for each of years 1, 2, 3…, the last of which holds from then on. */
  readonly volatility: number | readonly number[];
}

/** dS/S = r dt + √v dW₁, with dv = κ(θ − v) dt + ν√v dW₂, dW₁dW₂ = ρ dt and v(0) = v0. */
export interface HestonParameters {
  readonly model: "heston";
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly nu: number;
  readonly rho: number;
}

/** The volatility between `year` − 1 and `year`. */
export function volatilityInYear({ volatility }: BlackScholesParameters, year: number): number {
  return typeof volatility === "number" ? volatility : volatility[Math.min(year, volatility.length) - 1];
}
