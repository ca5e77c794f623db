import type { Side } from "../../market/black.ts";
import type { Optionlet } from "../../market/instruments.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import type { DepositRisk, RatePricer } from "../../market/rate-pricer.ts";
import { chiSquareCdf } from "../../numerics/chi-square-cdf.ts";
import { findRoot } from "../../numerics/root.ts";
import type { ShortRateParameters } from "../short-rate/dynamics.ts";
import { bondExponent, cirForwardLaw, pricingDrift } from "../short-rate/dynamics.ts";

/** A short rate that is never reached. */
const HIGHEST = 50;

/** Exact prices under CIR with the shift that fits the curve: P(t,t+k) = exp(level(t,k) − slopes[k]·x_t). */
export class CirPricer implements RatePricer {
  /** B(k), from k = 0. */
  readonly slopes: Float64Array;
  private readonly model: ShortRateParameters;
  private readonly discount: Float64Array;
  /** A(k), and the logarithm of the curve's P(0,k) over the model's own. */
  private readonly levels: Float64Array;
  private readonly shifts: Float64Array;

  constructor(model: ShortRateParameters, discount: Float64Array) {
    this.model = model;
    this.discount = discount;
    this.slopes = discount.map((_, k) => bondExponent(model, k).slope);
    this.levels = discount.map((_, k) => bondExponent(model, k).level);
    this.shifts = discount.map((price, k) => Math.log(price) - this.levels[k] + this.slopes[k] * model.initial_rate);
  }

  level(year: number, term: number): number {
    return this.levels[term] + this.shifts[year + term] - this.shifts[year];
  }

  /** The risk-neutral mean of x. */
  meanRate(year: number): number {
    const { pull, speed } = pricingDrift(this.model);
    return this.model.initial_rate * Math.exp(-speed * year) + pull * decayIntegral(speed, year);
  }

  /** E[e^(−ux)] over x > `edge`, or under it on side −1, under the forward measure of `year`. Tilting leaves a chi-square. */
  private partialMean(year: number, u: number, edge: number, side: Side): number {
    const { scale, freedom, kept } = cirForwardLaw(this.model, year);
    const [carried, tilt] = [kept * this.model.initial_rate, 1 + 2 * u * scale];
    const whole = Math.exp((-freedom * Math.log1p(2 * u * scale)) / 2 - (u * carried) / tilt);
    const below = chiSquareCdf((edge * tilt) / scale, freedom, carried / scale / tilt);
    return whole * (side === 1 ? 1 - below : below);
  }

  /** Jamshidian's decomposition: the payer exercises above the one rate at which the swap's fixed leg is at par. */
  price({ expiry, tenor }: Optionlet, strike: number, side: Side): number {
    if (!Number.isInteger(expiry)) throw new RangeError("Under CIR, a rate option must expire at a year end.");
    const flows = Array.from({ length: tenor }, (_, i) => ({
      amount: (i + 1 === tenor ? 1 + strike : strike) * Math.exp(this.level(expiry, i + 1)),
      slope: this.slopes[i + 1],
    }));
    const overPar = (x: number) => flows.reduce((sum, { amount, slope }) => sum + amount * Math.exp(-slope * x), -1);
    const edge = overPar(0) > 0 ? findRoot(overPar, 0, HIGHEST) : 0;
    const mean = (u: number) => this.partialMean(expiry, u, edge, side);
    const fixed = flows.reduce((sum, { amount, slope }) => sum + amount * mean(slope), 0);
    return this.discount[expiry] * Math.max(side * (mean(0) - fixed), 0);
  }

  /** Today's price of (R(t,k) − strike)⁺, paid at t. 1 + R is exp((B(k)·x − level)/k). */
  zeroRateCaplet(year: number, term: number, strike: number): number {
    const [level, slope] = [this.level(year, term) / term, this.slopes[term] / term];
    const edge = Math.max((Math.log1p(strike) + level) / slope, 0);
    const mean = (u: number) => this.partialMean(year, u, edge, 1);
    return this.discount[year] * Math.max(Math.exp(-level) * mean(-slope) - (1 + strike) * mean(0), 0);
  }

  /** Approximate: the year's step is taken to be normal, with the variance that it has from the mean rate. */
  depositRisk(year: number, maturity: number): DepositRisk {
    const { scale, freedom, kept } = cirForwardLaw(this.model, 1);
    const deviation = Math.sqrt(2 * scale * (scale * freedom + 2 * kept * this.meanRate(year - 1)));
    const covariance = bondExponent(this.model, maturity - year).slope * deviation;
    return { variance: covariance ** 2, covariance };
  }
}
