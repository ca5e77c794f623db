import { SharedArray } from "../numerics/workspace.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import type { SingleFund } from "./company.ts";
import { floaterSchedule } from "./floaters.ts";
import type { Projection } from "./kernel/projection.ts";
import { indexOfPut, isFloater, namedHoldings } from "./other-assets.ts";
import type { Runtime } from "./runtime.ts";

/** Describes named indices, floaters, swaps and puts to the kernel. Returns the flows that count as today's cash. */
export function loadOthers(runtime: Runtime, projection: Projection, table: ScenarioTable, fund: SingleFund): number {
  const { swaps = [], puts = [] } = fund.assets;
  const [indices, floaters] = [namedHoldings(fund.assets), fund.assets.bonds.filter(isFloater)];
  if (indices.length + floaters.length + swaps.length + puts.length === 0) return 0;

  const { kernel } = runtime;
  const schedule = floaters.length > 0 ? floaterSchedule(floaters, fund) : undefined;
  const assets = kernel.holdOtherAssets(projection, indices.length, schedule?.cells ?? 0, puts.length);
  // The central scenario has no model of any index, and a panel that none writes earns the one-year rate.
  const returns = (name: string) =>
    (name === "equity" || name === "property" ? table[name] : (table.indexPanels.get(name) ?? table.property)).handle;
  for (const { name, follows, market_value, book_value, income_yield } of indices) {
    const [low, high] = fund.management.index_corridors?.[name] ?? [0, 1];
    kernel.addIndex(projection, assets, returns(follows), market_value, book_value, income_yield, low, high);
  }
  for (const {
    pays,
    notional,
    fixed_rate,
    current_fixing = fund.curve.rates[0],
    start = 0,
    term,
    book_value,
  } of swaps) {
    const received = pays === "fixed" ? notional : -notional;
    kernel.addSwap(projection, assets, received, fixed_rate, current_fixing, start, term, book_value);
  }
  for (const put of puts) {
    const { underlying, strike, dividend_yield, term, book_value } = put;
    const index = returns(indexOfPut(fund.assets, put));
    kernel.addPut(projection, assets, index, underlying, strike, dividend_yield, term, book_value);
  }
  if (!schedule) return 0;
  const [fixed, floating, bookValue] = schedule.columns.map((column) => SharedArray.of(runtime, column).handle);
  kernel.setFloaters(projection, assets, schedule.lastYear, schedule.lastRatedYear, fixed, floating, bookValue);
  return schedule.cash;
}
