// Steps a and c for named indices, floaters, swaps and puts.

import { clamp, each, type Lane, ONE, positive, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { type CreditMarket, pricesOf } from "./credit/market.ts";
import { grow, tradeHolding } from "./holdings.ts";
import { excessGrowth, type Market } from "./market.ts";
import type { FloaterSchedule, OtherAssets } from "./other-assets/rules.ts";
import type { OtherHoldings } from "./other-assets/state.ts";
import type { State } from "./state.ts";

/** Step a. `deposit` is 1/P(t−1,t). */
export function earnOthers(
  state: State,
  accounts: Accounts,
  assets: OtherAssets,
  credit: CreditMarket | null,
  market: Market,
  deposit: Lane,
): void {
  const held = state.others;
  const openingBookValue = held.floatersBookValue + state.capsBookValue;
  let received = growIndices(held, assets, market, deposit) + collectDerivatives(state, assets, market, deposit);
  const floaters = assets.floaters;
  if (floaters) received += ageFloaters(held, floaters, credit, market, deposit);
  state.cash += received;
  accounts.income += received + (held.floatersBookValue + state.capsBookValue - openingBookValue);
}

/** Returns the dividends and rent. */
function growIndices(held: OtherHoldings, assets: OtherAssets, market: Market, deposit: Lane): Lane {
  let paid = ZERO;
  let marketValue = ZERO;
  for (let i = 0; i < held.indexCount; i++) {
    const index = assets.indices[i];
    paid += grow(held.indices[i], deposit * excessGrowth(market, index.returns), index.incomeYield);
    marketValue += held.indices[i].marketValue;
  }
  held.indicesMarketValue = marketValue;
  return paid;
}

/**
 * Returns the year's payoffs. Book values are written off in equal parts.
 *
 *     swap = notional·(R(t−1,1) − fixed rate), each year        put = (strike − underlying)⁺, at its term
 */
function collectDerivatives(state: State, assets: OtherAssets, market: Market, deposit: Lane): Lane {
  const year = state.year;
  let payoffs = ZERO;
  for (let i = 0; i < assets.swaps.length; i++) {
    const swap = assets.swaps[i];
    if (year > swap.term) continue;
    if (year > swap.start)
      payoffs += swap.notional * ((year === 1 ? swap.currentFixing : deposit - ONE) - swap.fixedRate);
    state.capsBookValue -= swap.yearlyWriteOff;
  }
  const underlyings = state.others.underlyings;
  for (let i = 0; i < assets.puts.length; i++) {
    const put = assets.puts[i];
    if (year > put.term) continue;
    underlyings[i] = underlyings[i] * deposit * excessGrowth(market, put.returns) * put.retained;
    if (year === put.term) payoffs += positive(put.strike - underlyings[i]);
    state.capsBookValue -= put.yearlyWriteOff;
  }
  return payoffs;
}

/**
 * Returns the cash received, and values what is left: each later year at its forward rate, which is exact because
 * credit is independent of rates.
 *
 *     paid in year u = share·(fixed_u + floating_u·(1/P(u−1,u) − 1))
 */
function ageFloaters(
  held: OtherHoldings,
  schedule: FloaterSchedule,
  credit: CreditMarket | null,
  market: Market,
  deposit: Lane,
): Lane {
  const year = market.year;
  const modes = schedule.modes;
  const shares = held.floaterShares;
  let received = ZERO;
  let marketValue = ZERO;
  let bookValue = ZERO;
  for (let mode = 0; mode <= modes && year <= schedule.lastYear; mode++) {
    if (credit && mode < modes) shares[mode] = shares[mode] * credit.shrink[mode];
    const cell = year * (modes + 1) + mode;
    received += shares[mode] * (each(schedule.fixed[cell]) + each(schedule.floating[cell]) * (deposit - ONE));
    bookValue += shares[mode] * each(schedule.bookValue[cell]);
  }
  for (let term = 1; year + term <= schedule.lastYear; term++) {
    const forward = market.price[term - 1] / market.price[term] - ONE;
    // Riskless floaters may outlast the rated ones, and with them the terms that credit prices.
    for (let mode = credit && year + term <= schedule.lastRatedYear ? 0 : modes; mode <= modes; mode++) {
      const cell = (year + term) * (modes + 1) + mode;
      const price = credit && mode < modes ? pricesOf(credit, term)[mode] : market.price[term];
      marketValue += shares[mode] * price * (each(schedule.fixed[cell]) + each(schedule.floating[cell]) * forward);
    }
  }
  held.floatersMarketValue = marketValue;
  held.floatersBookValue = bookValue;
  return received;
}

/** Step c. Each named holding goes to the nearest point of its corridor, at average cost. Returns the gains realised. */
export function tradeIndices(held: OtherHoldings, assets: OtherAssets, total: Lane): Lane {
  let gains = ZERO;
  let marketValue = ZERO;
  let bookValue = ZERO;
  for (let i = 0; i < held.indexCount; i++) {
    const index = assets.indices[i];
    const holding = held.indices[i];
    const goal = clamp(holding.marketValue, index.low * positive(total), index.high * positive(total));
    gains += tradeHolding(holding, goal);
    marketValue += goal;
    bookValue += holding.bookValue;
  }
  held.indicesMarketValue = marketValue;
  held.indicesBookValue = bookValue;
  return gains;
}

/** Step c. Floaters are sold with the other bonds. Returns the gain, which never goes to the capitalisation reserve. */
export function sellFloaters(held: OtherHoldings, sold: Lane): Lane {
  const gain = sold * (held.floatersMarketValue - held.floatersBookValue);
  const kept = ONE - sold;
  for (let i = 0; i < held.floaterCells; i++) held.floaterShares[i] = held.floaterShares[i] * kept;
  held.floatersBookValue *= kept;
  return gain;
}
