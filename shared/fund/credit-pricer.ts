import { sum } from "../numerics/statistics.ts";
import type { CreditModel } from "../scenarios/credit/credit-model.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { CompetitorSpread, Fund } from "./fund.ts";
import { creditReach } from "./portfolio.ts";

/** Today's credit discount factors, and each rating's weights in the modes of `kernel/credit/market.ts`. */
export class CreditPricer {
  readonly credit: CreditModel;
  /** (1 − δ)·(V⁻¹·1)_j */
  readonly exposureWeights: readonly number[];
  /** Each mode's weight, by rating, then mode. The recovery is the last mode. */
  readonly weights: readonly (readonly number[])[];
  /** Z(0,k), by rating, then term k. */
  private readonly factors: readonly (readonly number[])[];

  constructor(fund: Fund, economy: Economy) {
    const { credit } = new EconomicModel(economy);
    if (!credit) throw new RangeError("Rated bonds need a credit model.");
    this.credit = credit;
    this.exposureWeights = credit.inverse.map((row) => (1 - credit.recovery) * sum(row));
    this.weights = credit.vectors.map((row) => [
      ...row.map((entry, mode) => entry * this.exposureWeights[mode]),
      credit.recovery,
    ]);
    const byMode = Array.from({ length: creditReach(fund)(0) + 1 }, (_, term) => [
      ...credit.ratings.map((_, mode) => credit.modeFactor(mode, term)),
      1,
    ]);
    this.factors = this.weights.map((row) =>
      byMode.map((modes) => sum(row.map((weight, mode) => weight * modes[mode]))),
    );
  }

  indexOf(rating: string): number {
    const index = this.credit.ratings.indexOf(rating);
    if (index < 0) throw new RangeError(`The credit model has no rating ${rating}.`);
    return index;
  }

  /** Z(0,k): the part of a flow due in k years that a bond of this rating is expected to pay. */
  paid(rating: string, term: number): number {
    return this.factors[this.indexOf(rating)][term];
  }

  /** Each rating's part in the competitors' spread. A level is met by the two ratings that bracket it, risk-free included. */
  spreadMix({ rating, level = 0, term }: CompetitorSpread): number[] | undefined {
    if (rating !== undefined) return this.factors.map((_, i) => Number(i === this.indexOf(rating)));
    const spreads = this.factors.map((paid) => -Math.log(paid[term]) / term);
    const above = spreads.findIndex((spread) => spread >= level && spread > 0);
    if (above < 0) return undefined;
    const lower = spreads[above - 1] ?? 0;
    const part = (level - lower) / (spreads[above] - lower);
    return spreads.map((_, i) => (i === above ? part : i === above - 1 ? 1 - part : 0));
  }
}
