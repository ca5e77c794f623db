// Field names are the study's keys.

/** dS/S = r dt + √v dW₁, with dv = κ(θ − v) dt + ν√v dW₂, dW₁dW₂ = ρ dt and v(0) = v0. */
export interface HestonParameters {
  readonly model: "heston";
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly nu: number;
  readonly rho: number;
}
