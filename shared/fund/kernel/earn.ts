import { ONE, positive, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { ageRatedBonds } from "./credit/rated-bonds.ts";
import { grow } from "./holdings.ts";
import { ageLinkers } from "./linkers/linkers.ts";
import { excessGrowth, type Market, referenceRate } from "./market.ts";
import { earnOthers } from "./other-assets.ts";
import type { Rules } from "./rules.ts";
import type { State } from "./state.ts";

/**
 * Step a. Assets earn.
 *
 *     received = cash·(1/P(t−1,t) − 1) + ΣC_m + cap payoffs + dividends and rent
 *     income   = received + Σ(N_m − B_m)/m − cap write-off
 */
export function earn(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const deposit = ONE / state.oneYearPrice;
  const interest = state.cash * (deposit - ONE);
  const dividends = grow(state.equity, deposit * excessGrowth(market, market.equity), rules.equityYield);
  const rent = grow(state.property, deposit * excessGrowth(market, market.property), rules.propertyYield);
  const received = interest + dividends + rent;
  state.cash += received;
  accounts.income = received;

  ageBonds(state, accounts, rules, market);
  ageOtherBonds(state, accounts, rules, market);
  collectCaps(state, accounts, rules, market);
  const others = rules.others;
  if (others) earnOthers(state, accounts, others, rules.credit, market, deposit);
}

/**
 * Coupons are paid, book values move towards par, the shortest bonds are redeemed and terms shorten by one year.
 * What is left is valued in the same pass, at Σ(N_m·P(t,t+m) + C_m·Σ_{k≤m}P(t,t+k)) and at ΣB_m.
 */
function ageBonds(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const bonds = state.bonds;
  const longest = state.longestTerm;
  const perYear = rules.perYear;
  const price = market.price;
  const annuity = market.annuity;

  let pool = bonds[1];
  const redeemed = pool.nominal;
  let coupons = pool.coupon;
  let amortisation = redeemed - pool.bookValue;
  let marketValue = ZERO;
  let bookValue = ZERO;
  for (let term = 1; term < longest; term++) {
    const longer = bonds[term + 1];
    const nominal = longer.nominal;
    const coupon = longer.coupon;
    const towardsPar = (nominal - longer.bookValue) * perYear[term + 1];
    const book = longer.bookValue + towardsPar;
    coupons += coupon;
    amortisation += towardsPar;
    marketValue += nominal * price[term] + coupon * annuity[term];
    bookValue += book;

    pool.nominal = nominal;
    pool.coupon = coupon;
    pool.bookValue = book;
    pool = longer;
  }
  accounts.bondsMarketValue = marketValue;
  accounts.bondsBookValue = bookValue;
  state.cash += coupons + redeemed;
  accounts.income += coupons + amortisation;

  pool.nominal = ZERO;
  pool.coupon = ZERO;
  pool.bookValue = ZERO;
  if (longest > rules.newBondTerm) state.longestTerm = longest - 1;
}

/** The income from linkers and rated bonds is the cash they pay and the change in their book value, defaults included. */
function ageOtherBonds(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  const real = rules.linkers;
  const credit = rules.credit;
  if (!real && !credit) return;
  const openingBookValue = state.linkers.bookValue + state.rated.bookValue;
  let received = ZERO;
  if (real) received += ageLinkers(state.linkers, real, market);
  if (credit) received += ageRatedBonds(state.rated, credit, market);
  state.cash += received;
  accounts.income += received + state.linkers.bookValue + state.rated.bookValue - openingBookValue;
  accounts.bondsMarketValue += state.linkers.marketValue + state.rated.marketValue;
  accounts.bondsBookValue += state.linkers.bookValue + state.rated.bookValue;
}

/** A cap pays notional·(R − strike)⁺, and a floor the reverse. Book values are written off in equal parts. */
function collectCaps(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  for (let i = 0; i < rules.caps.length; i++) {
    const cap = rules.caps[i];
    if (state.year > cap.term) continue;
    const payoff = cap.notional * positive(cap.side * (referenceRate(market, cap.reference) - cap.strike));
    state.cash += payoff;
    state.capsBookValue -= cap.yearlyWriteOff;
    accounts.income += payoff - cap.yearlyWriteOff;
  }
}
