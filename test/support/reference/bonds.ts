// Bonds of every kind, line by line: nothing is pooled. A line has a `maturity`, its market `value(t)` and `book(t)`
// value, and `age(t)`, which returns the cash that it pays in year t.

import { black } from "../../../shared/market/black.ts";
import { sum, sumTo } from "./arithmetic.ts";
import { onGrid } from "./bond-grid.ts";
import { floaterOf } from "./others.ts";

/** `flows` and the pieces' terms count from the date `bought`. `id` picks a rated line's own random numbers. */
function fixedRate({ flows, pieces, rating, id }, bought, market, credit) {
  const maturity = bought + flows.length - 1;
  let theta = rating && credit.wholly(rating);
  const paid = () => (rating ? credit.paid(theta) : 1);
  const amortised = ({ term, nominal, cost }, held) => (held < term ? cost + ((nominal - cost) * held) / term : 0);
  return {
    maturity,
    age(t) {
      if (rating) theta = credit.migrate(theta, t, id);
      return flows[t - bought] * paid();
    },
    value(t) {
      const expected = rating ? credit.expected(theta, t) : () => 1;
      return sumTo(maturity - t, (k) => flows[t + k - bought] * market.price(t, k) * expected(k));
    },
    book: (t) => paid() * sum(pieces, (piece) => amortised(piece, t - bought)),
  };
}

/** For a unit of nominal. */
function linker({ coupon, term, index_ratio, cost }, bought, market) {
  const maturity = bought + term;
  const ratio = (t) => (index_ratio * market.priceIndex(t)) / market.priceIndex(bought);
  return {
    maturity,
    age: (t) => coupon * ratio(t) + (t === maturity ? Math.max(ratio(t), 1) : 0),
    value(t) {
      const m = maturity - t;
      const [nominal, real] = [market.price(t, m), market.realPrice(t, m)];
      const floor = nominal * black((ratio(t) * real) / nominal, 1, market.indexDeviation(t, m), -1);
      return ratio(t) * (real + coupon * sumTo(m, (k) => market.realPrice(t, k))) + floor;
    },
    book: (t) => Math.max(ratio(t), 1) + ((cost - Math.max(index_ratio, 1)) * (maturity - t)) / term,
  };
}

/** As stated, or else each opening rating and whole term, for its share of the nominal and at its average coupon. */
function ratedOrders({ assets, management: { new_rated_bonds = "opening", new_linkers } }) {
  if (new_rated_bonds !== "opening") return new_rated_bonds;
  const bonds = assets.bonds.filter((bond) => bond.floating_margin === undefined);
  const rated = bonds.filter((bond) => bond.rating && bond.nominal > 0);
  const nominal = (lines) => sum(lines, (bond) => bond.nominal);
  return [...Map.groupBy(rated, (bond) => `${bond.rating} ${Math.ceil(bond.term)}`).values()].map((lines) => ({
    rating: lines[0].rating,
    term: Math.ceil(lines[0].term),
    share: ((1 - (new_linkers?.share ?? 0)) * nominal(lines)) / nominal(bonds),
    coupon: sum(lines, (bond) => bond.nominal * bond.coupon) / nominal(lines),
  }));
}

export function bondsOf(fund, market, credit) {
  const { new_bond_term, new_linkers } = fund.management;
  const rank = (order) => credit.ratings.indexOf(order.rating);
  const orders = ratedOrders(fund).toSorted((a, b) => rank(a) - rank(b));
  let lines = [];
  let [cashToday, nextId] = [0, 0];
  for (const bond of fund.assets.bonds) {
    if (bond.floating_margin !== undefined) {
      lines.push({ units: 1, ...floaterOf(bond, market, credit) });
      continue;
    }
    const { rating } = bond;
    const grid = onGrid(bond, market, rating ? credit.expected(credit.wholly(rating), 0) : () => 1);
    lines.push({ units: 1, ...fixedRate({ ...grid, rating, id: nextId }, 0, market, credit) });
    cashToday += grid.flows[0];
    if (rating) nextId += grid.pieces.length;
  }
  for (const bond of fund.assets.linkers ?? [])
    lines.push({ units: bond.nominal, ...linker({ ...bond, cost: bond.book_value / bond.nominal }, 0, market) });
  const overLines = (amount) => sum(lines, (line) => line.units * amount(line));

  /** Spends `amount` at t. `lineAt(cost)` makes a unit of nominal with that book value. */
  function spend(amount, t, lineAt) {
    if (amount === 0) return;
    const price = lineAt(1).value(t);
    lines.push({ units: amount / price, ...lineAt(price) });
  }
  const bullet = ({ coupon, term, ...rated }, t) => {
    const flows = [0, ...Array(term - 1).fill(coupon), 1 + coupon];
    return (cost) => fixedRate({ flows, pieces: [{ term, nominal: 1, cost }], ...rated }, t, market, credit);
  };
  const parCoupon = (price, t, term) => (1 - price(t, term)) / sumTo(term, (k) => price(t, k));

  return {
    cashToday,
    value: (t) => overLines((line) => line.value(t)),
    book: (t) => overLines((line) => line.book(t)),
    floatersGain: (t) => overLines((line) => (line.floats ? line.value(t) - line.book(t) : 0)),
    age(t) {
      const cash = overLines((line) => line.age(t));
      lines = lines.filter((line) => line.maturity > t);
      return cash;
    },
    keep(share) {
      for (const line of lines) line.units *= share;
    },
    buy(amount, t) {
      for (const order of orders) spend(amount * order.share, t, bullet({ ...order, id: nextId++ }, t));
      if (new_linkers) {
        const bond = { ...new_linkers, index_ratio: 1, coupon: parCoupon(market.realPrice, t, new_linkers.term) };
        spend(amount * new_linkers.share, t, (cost) => linker({ ...bond, cost }, t, market));
      }
      const riskFree = 1 - sum(orders, (order) => order.share) - (new_linkers?.share ?? 0);
      const coupon = parCoupon(market.price, t, new_bond_term);
      spend(amount * riskFree, t, bullet({ coupon, term: new_bond_term }, t));
    },
  };
}
