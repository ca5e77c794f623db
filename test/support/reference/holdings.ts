import { over, plus, sum } from "./arithmetic.ts";

/** `equity`, `property` or a named holding, as lots from the oldest. At average cost there is only ever one lot. */
export function holdingOf(fund, name, market) {
  const held = fund.assets.indices?.[name] ?? fund.assets[name] ?? { market_value: 0, book_value: 0, income_yield: 0 };
  const fifo = name === "equity" && fund.management.equity_cost === "fifo";
  const stated = fifo && held.lots;
  const lots = (stated || [held]).map((lot) => ({ value: lot.market_value, cost: lot.book_value }));
  const value = () => sum(lots, (lot) => lot.value);
  const cost = () => sum(lots, (lot) => lot.cost);
  const holding = {
    name,
    value,
    cost,
    /** Returns the dividends or the rent. */
    earn(t) {
      const growth = market.growth(held.follows ?? name, t);
      const paid = value() * growth * held.income_yield;
      for (const lot of lots) lot.value *= growth * (1 - held.income_yield);
      return paid;
    },
    /** Returns the gain realised. */
    tradeTo(goal) {
      const bought = goal - value();
      if (bought >= 0) {
        if (fifo) lots.push({ value: 0, cost: 0 });
        lots.at(-1).value += bought;
        lots.at(-1).cost += bought;
        return 0;
      }
      let [toSell, gain] = [-bought, 0];
      for (const lot of lots) {
        const share = goal === 0 ? Number(lot.value > 0) : Math.min(over(plus(toSell), lot.value), 1);
        gain += share * (lot.value - lot.cost);
        toSell -= lot.value;
        lot.value *= 1 - share;
        lot.cost *= 1 - share;
      }
      return gain;
    },
    /** Sells a share on the valuation date, even of a holding that is worth nothing. Returns the gain realised. */
    sellToday(share) {
      if (stated) return holding.tradeTo((1 - share) * value());
      const [lot] = lots;
      const gain = share * (lot.value - lot.cost);
      lot.value *= 1 - share;
      lot.cost *= 1 - share;
      return gain;
    },
    /** Sells the same share of every lot and buys it back. Returns the gain: `wanted`, within `most` of what there is. */
    realise(wanted, most) {
      const unrealised = plus(value() - cost());
      const share = Math.min(over(wanted, unrealised), most);
      for (const lot of lots) lot.cost += share * (lot.value - lot.cost);
      return share * unrealised;
    },
  };
  return holding;
}
