// Linkers and rated bonds for the reference projection: line by line, each rated one with its own vector of ratings.

import { BondPricer } from "../../shared/fund/bond-lines.ts";
import { CreditPricer } from "../../shared/fund/credit-pricer.ts";
import { ratedPurchases } from "../../shared/fund/portfolio.ts";
import { black } from "../../shared/market/black.ts";
import { sum } from "../../shared/numerics/statistics.ts";

const from1 = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** `read(sheet, t, column)` gives a cell of the path. */
export function referenceBonds(fund, table, read) {
  const pricer = table.credit && new CreditPricer(fund, fund);
  const { vectors: V, inverse, recovery, ratings } = pricer?.credit ?? {};
  const P = (t, k) => read(table.prices, t, k - 1);
  const I = (t) => read(table.inflation, t, 0);
  const real = (t, k) => read(table.realPrices, t, k - 1);
  const deviation = (t, k) => table.indexDeviations.common[table.indexDeviations.rowStart[t] + k - 1];
  /** Θ·V·diag(factors)·V⁻¹, over the ratings other than default. */
  const migrated = (theta, factor) => {
    const modes = ratings.map((_, j) => factor(j) * sum(theta.map((share, i) => share * V[i][j])));
    return ratings.map((_, i) => sum(modes.map((mode, j) => mode * inverse[j][i])));
  };
  const paid = (theta) => 1 - (1 - recovery) * (1 - sum(theta));
  const Z = (theta, t, k) => paid(migrated(theta, (j) => read(table.creditFactors, t, (k - 1) * ratings.length + j)));
  const wholly = (rating) => ratings.map((name) => Number(name === rating));

  // Each line gives amounts for a unit of nominal.
  function rated({ rating, coupon, term }, bought, cost, z) {
    let theta = wholly(rating);
    const flow = (u) => (coupon + Number(u === bought + term)) * Math.exp(-z * u);
    return {
      maturity: bought + term,
      age(t) {
        theta = migrated(theta, (j) => read(table.migration, t, j));
        return flow(t) * paid(theta);
      },
      value: (t) => sum(from1(bought + term - t).map((k) => flow(t + k) * P(t, k) * Z(theta, t, k))),
      book: (t) => paid(theta) * (cost + ((1 - cost) * (t - bought)) / term),
    };
  }

  function linker({ coupon, term, index_ratio }, bought, cost) {
    const maturity = bought + term;
    const ratio = (t) => (index_ratio * I(t)) / I(bought);
    return {
      maturity,
      age: (t) => coupon * ratio(t) + (t === maturity ? Math.max(ratio(t), 1) : 0),
      value(t) {
        const m = maturity - t;
        const floor = P(t, m) * black((ratio(t) * real(t, m)) / P(t, m), 1, deviation(t, m), -1);
        return ratio(t) * (real(t, m) + coupon * sum(from1(m).map((k) => real(t, k)))) + floor;
      },
      book: (t) => Math.max(ratio(t), 1) + ((cost - Math.max(index_ratio, 1)) * (maturity - t)) / term,
    };
  }

  const held = (make) => (bond) => ({
    nominal: bond.nominal,
    ...make(bond, 0, bond.book_value / bond.nominal, bond.rating ? new BondPricer(fund, fund).adjustment(bond) : 0),
  });
  let lines = [
    ...fund.assets.bonds.filter((bond) => bond.rating).map(held(rated)),
    ...(fund.assets.linkers ?? []).map(held(linker)),
  ];
  const overLines = (amount) => sum(lines.map((line) => line.nominal * amount(line)));

  return {
    value: (t) => overLines((line) => line.value(t)),
    book: (t) => overLines((line) => line.book(t)),
    /** Returns the cash received. */
    age(t) {
      const cash = overLines((line) => line.age(t));
      lines = lines.filter((line) => line.maturity > t);
      return cash;
    },
    keep(share) {
      for (const line of lines) line.nominal *= share;
    },
    /** Returns what is left for risk-free bonds. */
    buy(amount, t) {
      const orders = ratedPurchases(fund).map((order) => [rated, order]);
      const { new_linkers: order } = fund.management;
      const parCoupon = (term) => (1 - real(t, term)) / sum(from1(term).map((k) => real(t, k)));
      if (order) orders.push([linker, { ...order, index_ratio: 1, coupon: parCoupon(order.term) }]);
      for (const [make, bond] of orders) {
        const price = make(bond, t, 1, 0).value(t);
        lines.push({ nominal: (amount * bond.share) / price, ...make(bond, t, price, 0) });
      }
      return amount * (1 - sum(orders.map(([, bond]) => bond.share)));
    },
    competitorSpread(t) {
      const { competitor_spread: spread } = fund.management;
      if (!spread) return 0;
      const spreadOf = (rating) => -Math.log(Z(wholly(rating), t, spread.term)) / spread.term;
      return spread.weight * sum(pricer.spreadMix(spread).map((part, i) => part * spreadOf(ratings[i])));
    },
  };
}
