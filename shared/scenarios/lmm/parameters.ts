// The shifted LIBOR market model on the annual grid, as both pricing and simulation see it.
// A forward is named by its fixing year k: F_k covers [k, k + 1], and F_k + δ_k is lognormal.

import { hypersphereLoadings } from "../../numerics/rank-reduction.ts";

interface CommonParameters {
  readonly model: "lmm";
  /** The rank to which the correlation is reduced: independent normals a year. */
  readonly factors: number;
  /** The volatility is (a·u + b)·e^(−c·u) + d, u years before fixing. */
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** One shift, and the correlation e^(−β|j − k|). */
export interface ConstantShiftLmm extends CommonParameters {
  readonly variant: "constant-shift";
  readonly shift: number;
  readonly beta: number;
}

/** A shift and a volatility level that depend on the forward, and Schoenmakers and Coffey's correlation. */
export interface ParametricShiftLmm extends CommonParameters {
  readonly variant: "parametric-shift";
  readonly phi1: number;
  readonly phi2: number;
  readonly rho_infinity: number;
  readonly eta: number;
  readonly delta1: number;
  readonly delta2: number;
  readonly delta3: number;
}

export type LmmParameters = ConstantShiftLmm | ParametricShiftLmm;

/** The correlation is defined on this many forwards whatever the horizon. Later ones move with the last. */
const CORRELATED_FORWARDS = 60;

/** max(limit + (1 − limit)·e^(−speed·t), 0): from 1 to `limit`. */
function fade(limit: number, speed: number, t: number): number {
  return Math.max(limit + (1 - limit) * Math.exp(-speed * t), 0);
}

/** δ_k */
export function forwardShift(model: LmmParameters, fixing: number): number {
  return model.variant === "constant-shift" ? model.shift : model.delta1 * fade(model.delta2, model.delta3, fixing + 1);
}

/** M_k, the factor on the volatility of F_k in every year. */
export function volatilityLevel(model: LmmParameters, fixing: number): number {
  return model.variant === "constant-shift" ? 1 : fade(model.phi1, model.phi2, fixing);
}

/** (a·u + b)·e^(−c·u) + d at the middle of a year that ends `yearsLeft` before fixing. */
export function volatilityShape({ a, b, c, d }: LmmParameters, yearsLeft: number): number {
  const u = yearsLeft + 0.5;
  return (a * u + b) * Math.exp(-c * u) + d;
}

/** σ_k between `year` − 1 and `year`, for 1 ≤ year ≤ k. */
export function forwardVolatility(model: LmmParameters, fixing: number, year: number): number {
  return volatilityLevel(model, fixing) * volatilityShape(model, fixing - year);
}

/** ρ_ij = exp(−|i − j|/(N − 1)·(−ln ρ∞ + η·h_ij)) for i, j = 1..N, with 0 ≤ η ≤ −ln ρ∞. */
export function schoenmakersCoffey(n: number, rhoInfinity: number, eta: number): number[][] {
  const indices = Array.from({ length: n }, (_, i) => i + 1);
  return indices.map((i) =>
    indices.map((j) => {
      const h = (i * i + j * j + i * j + 3 * (1 - n) * (i + j) + 2 * n * n - n - 4) / ((n - 2) * (n - 3));
      return Math.exp((Math.abs(i - j) / (n - 1)) * (Math.log(rhoInfinity) - eta * h));
    }),
  );
}

function fullCorrelation(model: LmmParameters): number[][] {
  if (model.variant === "parametric-shift")
    return schoenmakersCoffey(CORRELATED_FORWARDS, model.rho_infinity, model.eta);
  const fixings = Array.from({ length: CORRELATED_FORWARDS }, (_, k) => k);
  return fixings.map((j) => fixings.map((k) => Math.exp(-model.beta * Math.abs(j - k))));
}

/** Reducing the rank is the costly step, and a calibration asks for the same correlation many times running. */
const recentLoadings = new Map<string, number[][]>();

/** b_k for k = 0 … count − 1: unit vectors of `factors` entries, with b_j·b_k the correlation of F_j and F_k. */
export function forwardLoadings(model: LmmParameters, count: number): (readonly number[])[] {
  const key = `${model.factors} ${model.variant === "constant-shift" ? model.beta : [model.rho_infinity, model.eta]}`;
  const loadings = recentLoadings.get(key) ?? hypersphereLoadings(fullCorrelation(model), model.factors);
  if (recentLoadings.size > 16) recentLoadings.clear();
  recentLoadings.set(key, loadings);
  return Array.from({ length: count }, (_, fixing) => loadings[Math.min(fixing, CORRELATED_FORWARDS - 1)]);
}
