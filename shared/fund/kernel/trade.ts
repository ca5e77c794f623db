import { clamp, type Int, type Lane, max, ONE, positive, ratio, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { tradeRatedBonds } from "./credit/rated-bonds.ts";
import { chooseGoal, showPortfolio } from "./formulas/choices.ts";
import { CASH_WEIGHT, EQUITY_WEIGHT, PROPERTY_WEIGHT } from "./formulas/slots.ts";
import { tradeHolding, tradeLots } from "./holdings.ts";
import { tradeLinkers } from "./linkers/linkers.ts";
import type { Market } from "./market.ts";
import { sellFloaters, tradeIndices } from "./other-assets.ts";
import type { Corridor, Rules } from "./rules.ts";
import type { State } from "./state.ts";

/**
 * Step c. The portfolio is traded back into its corridors, on market values.
 * Equity, property, named indices and cash each aim at the nearest point of their corridor; bonds take what is left.
 */
export function trade(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const held = state.others;
  const others = rules.others;
  const fixedRate = accounts.bondsMarketValue;
  const bonds = fixedRate + held.floatersMarketValue;
  const total = state.cash + bonds + state.equity.marketValue + state.property.marketValue + held.indicesMarketValue;
  if (others) accounts.income += tradeIndices(held, others, total);

  const corridors = rules.allocation[state.year];
  let equityGoal = nearest(state.equity.marketValue, corridors.equity, total);
  let propertyGoal = nearest(state.property.marketValue, corridors.property, total);
  let cashGoal = nearest(state.cash, corridors.cash, total);
  const formulas = rules.formulas;
  if (formulas) {
    showPortfolio(formulas, state, accounts, total);
    equityGoal = chooseGoal(formulas, EQUITY_WEIGHT, equityGoal, total);
    propertyGoal = chooseGoal(formulas, PROPERTY_WEIGHT, propertyGoal, total);
    cashGoal = chooseGoal(formulas, CASH_WEIGHT, cashGoal, total);
  }
  const bondGoal = positive(total - equityGoal - propertyGoal - cashGoal - held.indicesMarketValue);

  const equityGain = rules.firstInFirstOut ? tradeLots(state, equityGoal) : tradeHolding(state.equity, equityGoal);
  accounts.income += equityGain + tradeHolding(state.property, propertyGoal);

  const sold = ratio(positive(bonds - bondGoal), bonds);
  let bondGain = sold * (fixedRate - accounts.bondsBookValue);
  if (others) accounts.income += sellFloaters(held, sold);
  // The sales that paid for a mass lapse at t = 0 fall in the first year's accounts.
  if (rules.hasMassLapse && state.year === 1) {
    accounts.income += rules.massLapseHoldingsGain;
    bondGain += rules.massLapseBondGain;
  }
  bookBondGain(state, accounts, rules, bondGain);

  accounts.bondsKept = ONE - sold;
  accounts.bondsBought = positive(bondGoal - bonds);
  accounts.bondsBookValue = tradeBonds(state, rules, market, accounts.bondsKept, accounts.bondsBought);
  accounts.bondsBookValue += held.floatersBookValue;
  accounts.bondsMarketValue = bondGoal;
  state.cash = total - equityGoal - propertyGoal - bondGoal - held.indicesMarketValue;
}

/**
 * A gain G on bonds, other than floaters, goes to the capitalisation reserve. A loss empties the reserve, then reduces income.
 * τ is the corporate rate if the reserve is booked net of tax, and 0 if it is gross.
 *
 *     moved = max(G, −RC/(1 − τ))         RC ← RC + (1 − τ)·moved         income ← income + G − moved
 */
function bookBondGain(state: State, accounts: Accounts, rules: Rules, gain: Lane): void {
  const moved = max(gain, -state.capitalisationReserve * rules.reserveGrossUp);
  state.capitalisationReserve = positive(state.capitalisationReserve + rules.reserveNetShare * gain);
  accounts.income += gain - moved;
  accounts.taxableBondGain = rules.reserveIsNet * moved;
}

function nearest(value: Lane, corridor: Corridor, total: Lane): Lane {
  return clamp(value, corridor.low * positive(total), corridor.high * positive(total));
}

/** Keeps the same share of every kind of bond, and splits purchases between them. Returns their new book value. */
function tradeBonds(state: State, rules: Rules, market: Market, kept: Lane, bought: Lane): Lane {
  const riskFree = bought * rules.riskFreeShare;
  const bookValue = keepBonds(state, kept) + riskFree;
  buyBonds(state, riskFree, rules.newBondTerm, market);

  const real = rules.linkers;
  const credit = rules.credit;
  if (!real && !credit) return bookValue;
  if (real) tradeLinkers(state.linkers, real, market, kept, bought);
  if (credit) tradeRatedBonds(state.rated, credit, market, kept, bought);
  return bookValue + state.linkers.bookValue + state.rated.bookValue;
}

/** Sells pro rata across terms, and returns the book value that is left. */
function keepBonds(state: State, kept: Lane): Lane {
  const bonds = state.bonds;
  const longest = state.longestTerm;

  let left = ZERO;
  for (let term = 1; term <= longest; term++) {
    const pool = bonds[term];
    const book = pool.bookValue * kept;
    pool.nominal *= kept;
    pool.coupon *= kept;
    pool.bookValue = book;
    left += book;
  }
  return left;
}

/** At par, so at the coupon rate (1 − P(t,t+m))/Σ_{k≤m}P(t,t+k). */
function buyBonds(state: State, amount: Lane, term: Int, market: Market): void {
  const parRate = (ONE - market.price[term]) / market.annuity[term];
  const pool = state.bonds[term];
  pool.nominal += amount;
  pool.coupon += amount * parRate;
  pool.bookValue += amount;
}
