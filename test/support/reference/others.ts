// Floaters with whole terms and yearly coupons, swaps, puts and the provision for a shortfall of yield.

import { over, plus, sum, sumTo } from "./arithmetic.ts";

/** A line like those of `bonds.ts`. Its spread z, found by halving, scales the flow of year t by e^(−zt). */
export function floaterOf(bond, market, credit) {
  const { nominal, coupon, floating_margin: margin, term, book_value: cost, market_value, rating } = bond;
  let theta = rating && credit.wholly(rating);
  const paid = () => (rating ? credit.paid(theta) : 1);
  const flow = (t, rate, z) => nominal * Math.exp(-z * t) * ((t === 1 ? coupon : rate + margin) + Number(t === term));
  const valueAt = (t, z) => {
    const expected = rating ? credit.expected(theta, t) : () => 1;
    const forward = (k) => market.price(t, k - 1) / market.price(t, k) - 1;
    return sumTo(term - t, (k) => flow(t + k, forward(k), z) * market.price(t, k) * expected(k));
  };
  let [low, high] = market_value === undefined ? [0, 0] : [-1, 1];
  for (let i = 0; i < 60 && low < high; i++) {
    const middle = (low + high) / 2;
    if (valueAt(0, middle) > market_value) low = middle;
    else high = middle;
  }
  return {
    floats: true,
    maturity: term,
    age(t) {
      if (rating) theta = credit.migrate(theta, t);
      return flow(t, 1 / market.price(t - 1, 1) - 1, low) * paid();
    },
    value: (t) => valueAt(t, low),
    book: (t) => (t < term ? paid() * (cost + ((nominal - cost) * t) / term) : 0),
  };
}

/** Each has a `term`, a `book_value` and `pays(t, market)`. */
export function derivativesOf({ assets: { swaps = [], puts = [], indices } }) {
  const ofSwap = (swap) => (t, market) => {
    const floating = (t === 1 ? swap.current_fixing : undefined) ?? 1 / market.price(t - 1, 1) - 1;
    const [received, paid] = swap.pays === "fixed" ? [floating, swap.fixed_rate] : [swap.fixed_rate, floating];
    return t > (swap.start ?? 0) ? swap.notional * (received - paid) : 0;
  };
  const ofPut = (put) => (t, market) => {
    if (t < put.term) return 0;
    const index = put.on ? (indices[put.on].follows ?? put.on) : "equity";
    let price = put.underlying;
    for (let year = 1; year <= t; year++) price *= market.growth(index, year) * (1 - put.dividend_yield);
    return plus(put.strike - price);
  };
  return [
    ...swaps.map((swap) => ({ ...swap, pays: ofSwap(swap) })),
    ...puts.map((put) => ({ ...put, pays: ofPut(put) })),
  ];
}

/** Without a rule for it, the opening provision stays as it is. */
export function provideForYield({ management: { yield_provision: rule } }, books, year, market) {
  if (!rule) return;
  const earned = over(year.income, plus(year.openingAssets));
  const rate = plus(rule.discount_rate === "asset_yield" ? 0.8 * earned : 0.6 * market.zeroRate(year.t, 10));
  const held = sum(books.policies, (policy) => policy.reserve);
  const needed = (held * (1 + year.meanGuarantee) ** rule.duration) / (1 + rate) ** rule.duration;
  const PAF = 0.8 * earned < year.meanGuarantee ? plus(needed - held) : 0;
  year.charges -= PAF - books.PAF;
  books.PAF = PAF;
}
