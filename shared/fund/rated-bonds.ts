import { discountFactors } from "../market/curve.ts";
import { bisect, sum } from "../numerics/statistics.ts";
import type { CreditModel } from "../scenarios/credit/credit-model.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { Bond, CompetitorSpread, Fund } from "./fund.ts";
import { creditReach, ratedBonds } from "./portfolio.ts";

/** An adjustment spread is looked for within this, either side of zero. */
const WIDEST_ADJUSTMENT = 1;

/** Today's prices of a fund's rated bonds, and their weights in the modes of `kernel/credit/market.ts`. */
export class RatedPricer {
  readonly credit: CreditModel;
  /** (1 − δ)·(V⁻¹·1)_j */
  readonly exposureWeights: readonly number[];
  /** By rating, then mode, the recovery last. */
  readonly weights: readonly (readonly number[])[];
  private readonly discount: Float64Array;
  /** By rating, then term: P(0,k)·Z(0,k). */
  private readonly prices: readonly Float64Array[];

  constructor(fund: Fund, economy: Economy) {
    const { credit } = new EconomicModel(economy);
    if (!credit) throw new RangeError("Rated bonds need a credit model.");
    this.credit = credit;
    this.exposureWeights = credit.inverse.map((row) => (1 - credit.recovery) * sum(row));
    this.weights = credit.vectors.map((row) => [
      ...row.map((entry, mode) => entry * this.exposureWeights[mode]),
      credit.recovery,
    ]);
    this.discount = discountFactors(economy.curve).subarray(0, creditReach(fund)(0) + 1);
    const factors = Array.from(this.discount, (_, term) => [
      ...credit.ratings.map((_, mode) => credit.modeFactor(mode, term)),
      1,
    ]);
    this.prices = this.weights.map((row) =>
      this.discount.map((riskFree, term) => riskFree * sum(row.map((weight, mode) => weight * factors[term][mode]))),
    );
  }

  indexOf(rating: string | undefined): number {
    const index = this.credit.ratings.indexOf(rating ?? "");
    if (index < 0) throw new RangeError(`The credit model has no rating ${rating}.`);
    return index;
  }

  /** Σ flow_u·e^(−zu)·P(0,u)·Z(0,u) */
  value({ rating, nominal, coupon, term }: Bond, adjustment: number): number {
    const prices = this.prices[this.indexOf(rating)];
    const yearly = Math.exp(-adjustment);
    let value = prices[term];
    for (let date = term; date >= 1; date--) value = (value + coupon * prices[date]) * yearly;
    return nominal * value;
  }

  /** The z that reprices a bond to its market value: 0 if it has none, undefined if no z does. */
  adjustment(bond: Bond): number | undefined {
    const { market_value: target } = bond;
    if (target === undefined || target === this.value(bond, 0)) return 0;
    const excess = (adjustment: number): number => target - this.value(bond, adjustment);
    const reachable = excess(-WIDEST_ADJUSTMENT) < 0 && excess(WIDEST_ADJUSTMENT) > 0;
    return reachable ? bisect(excess, -WIDEST_ADJUSTMENT, WIDEST_ADJUSTMENT) : undefined;
  }

  /** Each rating's part in the competitors' spread. A level is met by the two ratings that bracket it, risk-free included. */
  spreadMix({ rating, level = 0, term }: CompetitorSpread): number[] | undefined {
    if (rating !== undefined) return this.prices.map((_, i) => Number(i === this.indexOf(rating)));
    const spreads = this.prices.map((prices) => Math.log(this.discount[term] / prices[term]) / term);
    const above = spreads.findIndex((spread) => spread >= level && spread > 0);
    if (above < 0) return undefined;
    const lower = spreads[above - 1] ?? 0;
    const part = (level - lower) / (spreads[above] - lower);
    return spreads.map((_, i) => (i === above ? part : i === above - 1 ? 1 - part : 0));
  }
}

/** Each rated line, with the z that reprices it to its market value: undefined if none between ±100% does. */
export function adjustmentSpreads(fund: Fund, economy: Economy): { bond: Bond; adjustment: number | undefined }[] {
  const bonds = ratedBonds(fund);
  if (bonds.length === 0) return [];
  const pricer = new RatedPricer(fund, economy);
  return bonds.map((bond) => ({ bond, adjustment: pricer.adjustment(bond) }));
}
