import { isBelow } from "../../numerics/chance.ts";
import { type Lane, min, ONE, positive, ratio, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import type { Holding } from "./holding.ts";
import type { Rules } from "./rules.ts";
import type { State } from "./state.ts";

/** Grows a holding by its total return, and returns the income that it then pays out. */
export function grow(holding: Holding, growth: Lane, incomeYield: Lane): Lane {
  const grown = holding.marketValue * growth;
  const paid = grown * incomeYield;
  holding.marketValue = grown - paid;
  return paid;
}

/** Buys or sells down to `goal` at average cost, and returns the gain realised. */
export function tradeHolding(holding: Holding, goal: Lane): Lane {
  const held = holding.marketValue;
  const sold = ratio(positive(held - goal), held);
  const gain = sold * (held - holding.bookValue);
  holding.bookValue = holding.bookValue * (ONE - sold) + positive(goal - held);
  holding.marketValue = goal;
  return gain;
}

/** Trades equity to `goal`, first in, first out, and returns the gain realised. Each year's purchase is a new lot. */
export function tradeLots(state: State, goal: Lane): Lane {
  const equity = state.equity;
  const lots = state.lots;
  let lastTraded = ZERO;
  for (let i = 0; i < state.lotCount; i++) lastTraded += lots[i].marketValue;
  const growth = ratio(equity.marketValue, lastTraded);

  const proceeds = positive(equity.marketValue - goal);
  let toSell = proceeds;
  let cost = ZERO;
  for (let i = 0; i < state.lotCount; i++) {
    const lot = lots[i];
    const held = lot.marketValue * growth;
    const sold = min(toSell, held);
    const soldCost = lot.bookValue * ratio(sold, held);
    lot.marketValue = held - sold;
    lot.bookValue -= soldCost;
    toSell -= sold;
    cost += soldCost;
  }

  const newest = lots[state.lotCount++];
  newest.marketValue = positive(goal - equity.marketValue);
  newest.bookValue = newest.marketValue;
  equity.bookValue += newest.bookValue - cost;
  equity.marketValue = goal;
  return proceeds - cost;
}

/** Sells equity and buys it back, to realise `gain`, which is at most its unrealised gain. */
export function realiseGains(state: State, gain: Lane): void {
  const unrealised = positive(state.equity.marketValue - state.equity.bookValue);
  state.equity.bookValue += gain;
  const turnedOver = ratio(gain, unrealised);
  for (let i = 0; i < state.lotCount; i++) {
    const lot = state.lots[i];
    lot.bookValue += turnedOver * (lot.marketValue - lot.bookValue);
  }
}

/**
 * After trading. The impairment provision (PDD) covers the whole loss on a holding that is far enough under its cost,
 * out of financial income. The liquidity-risk provision (PRE) builds up to the net loss that is left, out of the
 * technical result, and is released at once.
 *
 *     PRE ← min(loss, PRE + loss/years),      loss = (book value − PDD − market value)⁺ over equity, property and named indices
 */
export function updateProvisions(state: State, accounts: Accounts, rules: Rules): void {
  const others = state.others;
  let impairment = impairmentOf(state.equity, rules) + impairmentOf(state.property, rules);
  for (let i = 0; i < others.indexCount; i++) impairment += impairmentOf(others.indices[i], rules);
  accounts.income -= impairment - state.impairment;
  state.impairment = impairment;

  const cost = state.equity.bookValue + state.property.bookValue + others.indicesBookValue;
  const loss = positive(
    cost - impairment - state.equity.marketValue - state.property.marketValue - others.indicesMarketValue,
  );
  const provision = min(loss, state.liquidityProvision + loss * rules.liquidityPace);
  accounts.liquidityCharge = provision - state.liquidityProvision;
  state.liquidityProvision = provision;
}

function impairmentOf(holding: Holding, rules: Rules): Lane {
  const impaired = isBelow(holding.marketValue, (ONE - rules.impairmentThreshold) * holding.bookValue);
  return impaired * (holding.bookValue - holding.marketValue);
}
