import type { SingleFund } from "../company.ts";
import type { Assets, Holding } from "../fund.ts";
import type { State } from "../kernel/state.ts";
import { namedHoldings, type OtherAssets } from "../other-assets.ts";
import { total } from "../portfolio.ts";
import { rolledBonds, rolledLinkers, type Trades } from "./bonds.ts";
import type { MarketYear } from "./market.ts";
import { rolledOthers, shortened } from "./others.ts";

/** A sale of everything can leave a book value that is negative by rounding. */
const amountsOf = ({ marketValue, bookValue }: State["equity"]) => ({
  market_value: Math.max(marketValue, 0),
  book_value: Math.max(bookValue, 0),
});

function holding(opening: Holding | undefined, closing: Omit<Holding, "income_yield">): Holding | undefined {
  if (!opening && closing.market_value === 0 && closing.book_value === 0) return undefined;
  const { impairment, ...amounts } = closing;
  return { ...amounts, income_yield: opening?.income_yield ?? 0, ...(impairment ? { impairment } : {}) };
}

function holdings(
  { assets, management }: SingleFund,
  state: State,
  others: OtherAssets,
): Pick<Assets, "equity" | "property"> {
  const [equity, property] = [amountsOf(state.equity), amountsOf(state.property)];
  // The kernel keeps one provision for both. Property's part follows from its closing values.
  const threshold = management.provisions?.impairment_threshold;
  const isImpaired = threshold !== undefined && property.market_value < (1 - threshold) * property.book_value;
  const ofProperty =
    threshold === undefined
      ? (assets.property?.impairment ?? 0)
      : Number(isImpaired) * (property.book_value - property.market_value);
  const ofEquity =
    threshold === undefined
      ? assets.equity?.impairment
      : Math.max(state.impairment - ofProperty - total(namedHoldings(others), (held) => held.impairment ?? 0), 0);
  const lots = Array.from({ length: state.lotCount }, (_, i) => amountsOf(state.lots[i])).filter(
    (lot) => lot.market_value > 0 || lot.book_value > 0,
  );
  const inLots = management.equity_cost === "fifo" && {
    market_value: total(lots, (lot) => lot.market_value),
    book_value: total(lots, (lot) => lot.book_value),
    ...(lots.length > 0 && { lots }),
  };
  return {
    equity: holding(assets.equity, { ...equity, ...inLots, impairment: ofEquity }),
    property: holding(assets.property, { ...property, impairment: ofProperty }),
  };
}

/** The assets at the end of the year that the kernel projected. New lines are named after `label`. */
export function rolledAssets(
  fund: SingleFund,
  market: MarketYear,
  state: State,
  trades: Trades,
  label: string,
): Assets {
  const { linkers: _linkers, floors, ...assets } = fund.assets;
  const linkers = rolledLinkers(fund, market.priceIndex, state, trades.kept, label);
  const others = rolledOthers(fund, state);
  return {
    ...assets,
    cash: state.cash,
    bonds: rolledBonds(fund, market, trades, label),
    ...(linkers.length > 0 && { linkers }),
    ...holdings(fund, state, others),
    ...others,
    caps: shortened(assets.caps),
    ...(floors && { floors: shortened(floors) }),
  };
}
