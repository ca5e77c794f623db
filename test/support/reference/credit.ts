// Each rated line follows its own vector of ratings Θ, so the comparison shows that the kernel's pooling is exact.

import { CreditPricer } from "../../../shared/fund/credit-pricer.ts";
import { uniformFrom } from "../../../shared/numerics/chance.ts";
import { sum, sumTo } from "./arithmetic.ts";

/** Of the product, it takes the generator's eigenvectors, the mix behind a stated spread, and the random numbers. */
export function creditOf(fund, market) {
  if (!fund.models.credit) return { competitorSpread: () => 0 };
  const pricer = new CreditPricer(fund, fund);
  const { vectors: V, inverse, recovery, ratings, defaults } = pricer.credit;
  const count = ratings.length;
  const inModes = (theta) => ratings.map((_, j) => sumTo(count, (i) => theta[i - 1] * V[i - 1][j]));
  const solvent = inverse.map((row) => sum(row.slice(0, count)));
  const wholly = (rating) => ratings.map((name) => Number(name === rating));
  const paidIf = (notInDefault) => 1 - (1 - recovery) * (1 - notInDefault);

  /** By k, the share of a flow at t + k that is priced as paid. */
  function expected(theta, t) {
    const weights = inModes(theta).map((mode, j) => mode * solvent[j]);
    return (k) => paidIf(sumTo(count, (j) => weights[j - 1] * market.creditFactor(t, k, j - 1, count)));
  }

  /** Θ·V·diag(migration)·V⁻¹. Under total default, the line then draws one rating from it, or none. */
  function migrate(theta, t, line) {
    const modes = inModes(theta).map((mode, j) => mode * market.migration(t, j));
    const next = ratings.map((_, i) => sumTo(count, (j) => modes[j - 1] * inverse[j - 1][i]));
    if (defaults !== "total" || t <= market.outerYears) return next;
    const uniform = uniformFrom(market.creditDraw(t), line);
    return wholly(ratings.find((_, i) => uniform < sum(next.slice(0, i + 1))));
  }

  function competitorSpread(t) {
    const { competitor_spread: spread } = fund.management;
    if (!spread) return 0;
    const spreadOf = (rating) => -Math.log(expected(wholly(rating), t)(spread.term)) / spread.term;
    return spread.weight * sum(pricer.spreadMix(spread).map((part, i) => part * spreadOf(ratings[i])));
  }

  return { ratings, wholly, expected, migrate, paid: (theta) => paidIf(sum(theta)), competitorSpread };
}
