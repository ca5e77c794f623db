import { black, type Side } from "../../market/black.ts";
import { forwardSwap, type Optionlet } from "../../market/instruments.ts";
import type { DepositRisk, RatePricer } from "../../market/rate-pricer.ts";
import { forwardLoadings, forwardShift, type LmmParameters, volatilityLevel, volatilityShape } from "./parameters.ts";

/** The swap rate plus `shift` is lognormal, and `deviation` is that of its logarithm at expiry. */
interface SwapRateLaw {
  readonly shift: number;
  readonly deviation: number;
}

/** Prices in the market model: exact for caplets that fix at a year end, and by Rebonato's approximation for swaptions. */
export class LmmPricer implements RatePricer {
  private readonly discount: Float64Array;
  private readonly factors: number;
  private readonly shifts: Float64Array;
  private readonly shape: Float64Array;
  private readonly loadings: readonly (readonly number[])[];
  /** (F_k + δ_k)·M_k/(1 + F_k): the volatility of ln(1 + F_k), before the shape. */
  private readonly levels: Float64Array;
  private readonly exposures: Float64Array;
  /** The strikes of a smile share their swap rate's law. */
  private readonly laws = new Map<number, SwapRateLaw>();

  constructor(model: LmmParameters, discount: Float64Array) {
    const forwards = discount.subarray(1).map((end, k) => discount[k] / end - 1);
    this.discount = discount;
    this.factors = model.factors;
    this.shifts = forwards.map((_, k) => forwardShift(model, k));
    this.shape = forwards.map((_, yearsLeft) => volatilityShape(model, yearsLeft));
    this.loadings = forwardLoadings(model, forwards.length);
    this.levels = forwards.map(
      (forward, k) => ((forward + this.shifts[k]) * volatilityLevel(model, k)) / (1 + forward),
    );
    this.exposures = new Float64Array(forwards.length);
  }

  price(optionlet: Optionlet, strike: number, side: Side): number {
    const law = Number.isInteger(optionlet.expiry) ? this.lawAtYearEnd(optionlet) : this.lawWithinYear(optionlet);
    return optionlet.annuity * black(optionlet.forward + law.shift, strike + law.shift, law.deviation, side);
  }

  private lawAtYearEnd(optionlet: Optionlet): SwapRateLaw {
    const key = optionlet.expiry * this.discount.length + optionlet.tenor;
    const law = this.laws.get(key) ?? this.swapRateLaw(optionlet);
    this.laws.set(key, law);
    return law;
  }

  /**
   * The model has no forward that fixes within a year. The shift and the variance are linear in the expiry between
   * the two year ends around it, at the same tenor. The variance is 0 today.
   */
  private lawWithinYear({ expiry, tenor }: Optionlet): SwapRateLaw {
    const [before, after] = [Math.floor(expiry), Math.ceil(expiry)].map((year) =>
      this.lawAtYearEnd(forwardSwap(this.discount, year, tenor)),
    );
    const between = (from: number, to: number) => from + (expiry % 1) * (to - from);
    return {
      shift: between(before.shift, after.shift),
      deviation: Math.sqrt(between(before.deviation ** 2, after.deviation ** 2)),
    };
  }

  /**
   * S + δ_S is taken as lognormal, with δ_S = Σ P(0,k+1)·δ_k/A and the variance of Σ ∂S/∂F_k·dF_k frozen at today's
   * curve. ∂S/∂ln(1 + F_k) = (P(0,end) + S·Σ_{j≥k} P(0,j+1))/A, which on a flat curve gives Rebonato's own weights.
   */
  private swapRateLaw({ expiry, tenor, annuity, forward }: Optionlet): SwapRateLaw {
    const { discount, exposures, shape } = this;
    const end = expiry + tenor;
    let shift = 0;
    for (let k = expiry; k < end; k++) shift += (discount[k + 1] * this.shifts[k]) / annuity;
    let variance = 0;
    for (let factor = 0; factor < this.factors; factor++) {
      for (let k = end - 1, later = 0; k >= expiry; k--) {
        later += discount[k + 1];
        exposures[k] = (discount[end] + forward * later) * this.levels[k] * this.loadings[k][factor];
      }
      for (let year = 1; year <= expiry; year++) {
        let move = 0;
        for (let k = expiry; k < end; k++) move += exposures[k] * shape[k - year];
        variance += move * move;
      }
    }
    return { shift, deviation: Math.sqrt(variance) / (annuity * (forward + shift)) };
  }

  /** With each forward frozen at today's value. The one-year rate at the end of `year` is the forward that fixes then. */
  depositRisk(year: number, maturity: number): DepositRisk {
    let [variance, covariance] = [0, 0];
    for (let factor = 0; factor < this.factors && year < maturity; factor++) {
      let move = 0;
      for (let k = year; k < maturity; k++)
        move += Math.min(maturity - k, 1) * this.levels[k] * this.shape[k - year] * this.loadings[k][factor];
      variance += move * move;
      covariance += move * this.loadings[year][factor];
    }
    return { variance, covariance };
  }
}
