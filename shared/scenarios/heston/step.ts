import { decayIntegral } from "../../market/mean-reversion.ts";
import { normalCdf } from "../../numerics/normal.ts";
import type { HestonParameters } from "./parameters.ts";

/** Under this ν the variance is taken as certain: the terms in 1/ν would cancel to noise. */
const LEAST_NU = 1e-6;

/**
 * Heston's variance over a step h, by Andersen's quadratic-exponential scheme, and the index's log return given it.
 * With v′ the variance at the end, m its mean and w = tanh(κh/2)/κ the regression of ∫v on it:
 *
 *     ∫v      = θ(h − 2w) + w(v + v′)
 *     ∫√v dW₂ = (1 + κw)(v′ − m)/ν,      which holds the share 2w/h of its variance; the rest joins the normal part
 *     return  = A·v′ − ln E[e^(A·v′)] + a normal of variance (1 − 2ρ²w/h)·∫v, less half of that
 *
 * A gathers the terms in v′. The exponential of the return has a mean of exactly 1.
 */
export class HestonStep {
  /** v, which `advance` moves on. */
  variance = 0;
  /** The last step's return: its part in v′, and the variance of its normal part. */
  known = 0;
  spread = 0;
  /** A */
  readonly slope: number;
  private readonly model: HestonParameters;
  private readonly kept: number;
  private readonly decay: number;
  private readonly weight: number;
  private readonly fixed: number;
  private readonly normalShare: number;

  constructor(model: HestonParameters, years: number) {
    const { kappa, theta, nu, rho } = model;
    this.model = model;
    this.kept = Math.exp(-kappa * years);
    this.decay = decayIntegral(kappa, years);
    this.weight = this.decay / (1 + this.kept);
    this.fixed = theta * Math.max(years - 2 * this.weight, 0);
    const explained = (2 * rho * rho * this.weight) / years;
    this.slope = (rho * (1 + kappa * this.weight)) / nu - (explained * this.weight) / 2;
    this.normalShare = Math.max(1 - explained, 0);
  }

  advance(normal: number): void {
    const { kappa, theta, nu, rho } = this.model;
    const { variance, kept, decay, slope } = this;
    const mean = theta * kappa * decay + variance * kept;
    let next = mean;
    if (nu < LEAST_NU || mean === 0) {
      const deviation = Math.sign(rho) * Math.sqrt((1 - this.normalShare) * this.integral(next));
      this.known = deviation * (normal - deviation / 2);
    } else {
      // ψ = Var v′/m²
      const psi = (nu * nu * decay * (variance * kept + (theta * kappa * decay) / 2)) / mean / mean;
      if (psi <= 1.5) {
        // v′ = a·(b + Z)²
        const inverse = 2 / psi;
        const b2 = inverse - 1 + Math.sqrt(inverse * (inverse - 1));
        const a = mean / (1 + b2);
        const room = 1 - 2 * slope * a;
        next = a * (Math.sqrt(b2) + normal) ** 2;
        this.known = slope * (next - (a * b2) / room) + Math.log(room) / 2;
      } else {
        // v′ is exponential with probability `chance`, and otherwise 0.
        const chance = 2 / (psi + 1);
        const scale = mean / chance;
        const above = normalCdf(-normal);
        next = above < chance ? scale * Math.log(chance / above) : 0;
        this.known = slope * next - Math.log1p((slope * mean) / (1 - slope * scale));
      }
    }
    this.spread = this.normalShare * this.integral(next);
    this.variance = next;
  }

  private integral(next: number): number {
    return this.fixed + this.weight * (this.variance + next);
  }
}
