// Field names are the study's keys.

/** r = x + y + φ(t), with dx = −a·x dt + σ dW₁, dy = −b·y dt + η dW₂ and dW₁dW₂ = ρ dt. */
export interface G2Parameters {
  readonly model: "g2++";
  readonly a: number;
  readonly sigma: number;
  readonly b: number;
  readonly eta: number;
  readonly rho: number;
}
