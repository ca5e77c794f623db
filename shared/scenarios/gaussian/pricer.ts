import type { Side } from "../../market/black.ts";
import { discountAt, type Optionlet } from "../../market/instruments.ts";
import { decayIntegral } from "../../market/mean-reversion.ts";
import type { DepositRisk, RatePricer } from "../../market/rate-pricer.ts";
import { BondOption } from "./bond-option.ts";

/** The speeds, volatilities and correlation of two mean-reverting factors. */
export type TwoFactors = Readonly<Record<"a" | "sigma" | "b" | "eta" | "rho", number>>;

export const oneFactor = (a: number, sigma: number): TwoFactors => ({ a, sigma, b: 0, eta: 0, rho: 0 });

/** Exact prices under G2++, and under Hull-White, which is G2++ with η = 0. */
export class GaussianPricer implements RatePricer {
  private readonly model: TwoFactors;
  private readonly discount: Float64Array;
  /** B(a,t) and B(b,t) for t = 0, 1, 2… */
  private readonly decayX: Float64Array;
  private readonly decayY: Float64Array;
  private readonly option: BondOption;

  constructor(model: TwoFactors, discount: Float64Array) {
    this.model = model;
    this.discount = discount;
    this.decayX = discount.map((_, t) => decayIntegral(this.model.a, t));
    this.decayY = discount.map((_, t) => decayIntegral(this.model.b, t));
    this.option = new BondOption(discount.length);
  }

  /** The factors after `years`, from independent normals: x = xz·Z and y = yz·Z + yy·Y. */
  private factors(years: number): { xz: number; yz: number; yy: number } {
    const { a, sigma, b, eta, rho } = this.model;
    const unit = Math.sqrt(decayIntegral(2 * a, years));
    const yz = (rho * eta * decayIntegral(a + b, years)) / unit;
    return { xz: sigma * unit, yz, yy: Math.sqrt(Math.max(eta * eta * decayIntegral(2 * b, years) - yz * yz, 0)) };
  }

  price({ expiry, tenor }: Optionlet, strike: number, side: Side): number {
    const { option, discount, decayX, decayY } = this;
    const { xz, yz, yy } = this.factors(expiry);
    const toExpiry = discountAt(discount, expiry);
    for (let t = 1; t <= tenor; t++) {
      option.value[t - 1] = ((t === tenor ? 1 + strike : strike) * discountAt(discount, expiry + t)) / toExpiry;
      option.p[t - 1] = decayX[t] * xz + decayY[t] * yz;
      option.q[t - 1] = decayY[t] * yy;
    }
    return toExpiry * option.price(tenor, side);
  }

  /** The swap rate's standard deviation at expiry, to first order: a quick stand-in for `price` when searching widely. */
  swapRateDeviation({ expiry, tenor, annuity, forward }: Optionlet): number {
    const { xz, yz, yy } = this.factors(expiry);
    let [x, y] = [0, 0];
    for (let t = 1; t <= tenor; t++) {
      const value = (t === tenor ? 1 + forward : forward) * discountAt(this.discount, expiry + t);
      x += value * this.decayX[t];
      y += value * this.decayY[t];
    }
    return Math.sqrt((x * xz + y * yz) ** 2 + (y * yy) ** 2) / annuity;
  }

  /** A shock to x at the end of `year` adds B(a, maturity − year) times itself to the later one-year rates. */
  depositRisk(year: number, maturity: number): DepositRisk {
    const { xz, yz, yy } = this.factors(1);
    const exposure = (t: number) => {
      const decayX = Number.isInteger(t) ? this.decayX[t] : decayIntegral(this.model.a, t);
      const decayY = Number.isInteger(t) ? this.decayY[t] : decayIntegral(this.model.b, t);
      return [decayX * xz + decayY * yz, decayY * yy];
    };
    const [[z, y], [rateZ, rateY]] = [exposure(maturity - year), exposure(1)];
    const size = Math.hypot(rateZ, rateY);
    return { variance: z * z + y * y, covariance: size > 0 ? (z * rateZ + y * rateY) / size : 0 };
  }
}
