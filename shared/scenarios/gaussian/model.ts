import { blackCall } from "../../market/black.ts";
import { type Curve, logDiscountFactors } from "../../market/curve.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import { dot } from "../../numerics/reflection.ts";
import { describeRates, type PathWriter, type RateModel } from "../factor-model.ts";
import type { ScenarioTable } from "../table.ts";
import { bondLoading, type GaussianFactor } from "./factors.ts";
import { gaussianWriter } from "./writer.ts";

/**
 * Hull-White and G2++, stepped exactly from year to year under the rolled one-year deposit. With x_i each factor's
 * distance from its mean, and Σ(m) = Σ_i B(a_i,m)·loadings_i the yearly volatility of a bond that has m years left:
 *
 *     P(t,t+k) = P(0,t+k)/P(0,t) · exp(½[W(k) − W(t+k) + W(t)] − Σ_i B(a_i,k)·x_i),      W(n) = Σ_{m<n} |Σ(m)|²
 *     x_i(t)   = x_i(t−1)·e^(−a_i) + loadings_i·Z_t,                                      x_i(0) = 0
 *
 * x_i is the outer year's move decayed, plus the inner path's noise: so each price is a product.
 */
export class GaussianRates implements RateModel {
  readonly name = "rates";
  readonly shocks: number;
  /** The slowest to revert comes first. */
  readonly factors: readonly GaussianFactor[];
  readonly lowestOneYearRate?: number;
  private readonly curve: Curve;
  private readonly drift: number;
  private readonly logDiscount: Float64Array;
  /** Σ(m) and W(n), by whole years. */
  private readonly bondVolatility: readonly (readonly number[])[];
  private readonly variance: Float64Array;

  constructor(factors: readonly GaussianFactor[], curve: Curve, realWorldDrift: number) {
    this.factors = factors;
    this.shocks = factors[0].loadings.length;
    this.curve = curve;
    this.drift = realWorldDrift;
    this.logDiscount = logDiscountFactors(curve);
    this.bondVolatility = Array.from(this.logDiscount, (_, years) =>
      factors[0].loadings.map((_, shock) => bondLoading(factors, shock, years)),
    );
    this.variance = new Float64Array(this.logDiscount.length + 1);
    for (const [m, sigma] of this.bondVolatility.entries()) this.variance[m + 1] = this.variance[m] + dot(sigma, sigma);
    if (this.bondVolatility[1]?.[0] > 1e-12) this.lowestOneYearRate = Number.NEGATIVE_INFINITY;
  }

  reaching(oneYearRate: number): number {
    const drifted = decayIntegral(this.factors[0].meanReversion, 1) * this.drift - this.meanLogPrice(1, 1);
    return (oneYearRate - drifted) / this.bondVolatility[1][0];
  }

  /** ln P(t,t+k) when every factor is at its risk-neutral mean. */
  meanLogPrice(year: number, term: number): number {
    const { logDiscount, variance } = this;
    return logDiscount[year + term] - logDiscount[year] + (variance[term] - variance[year + term] + variance[year]) / 2;
  }

  /** How far a real-world year takes each factor from its risk-neutral mean. The drift goes to the slowest. */
  outerMoves(outer: readonly number[]): number[] {
    return this.factors.map(({ loadings }, i) => (i === 0 ? this.drift : 0) + dot(loadings, outer));
  }

  describe(outer: readonly number[]): Record<string, number> {
    const moves = this.outerMoves(outer);
    const exposures = (term: number) => this.factors.map(({ meanReversion }) => decayIntegral(meanReversion, term));
    return describeRates(this.curve, (term) => this.meanLogPrice(1, term) - dot(exposures(term), moves));
  }

  /** Under the t-forward measure P(t,t+k) is a lognormal martingale, so 1 + R = P^(−1/k) is lognormal too. */
  capletPrice(year: number, term: number, strike: number): number {
    let variance = 0;
    for (let left = 0; left < year; left++) {
      const move = this.bondVolatility[left + term].map((sigma, shock) => sigma - this.bondVolatility[left][shock]);
      variance += dot(move, move);
    }
    const meanLogPrice = this.logDiscount[year + term] - this.logDiscount[year] - variance / 2;
    const forward = Math.exp(-meanLogPrice / term + variance / term ** 2 / 2);
    return Math.exp(this.logDiscount[year]) * blackCall(forward, 1 + strike, Math.sqrt(variance) / term);
  }

  writerFor(table: ScenarioTable): PathWriter {
    return gaussianWriter(this, table);
  }
}
