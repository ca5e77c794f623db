import { each, type Lane, ONE, positive, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import { excessGrowth, type Market, referenceRate } from "./market.ts";
import type { Rules } from "./rules.ts";
import type { Holding, State } from "./state.ts";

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

  ageBonds(state, accounts, rules);
  collectCaps(state, accounts, rules, market);
}

/** Grows a holding by its total return, and returns the income that it then pays out. */
function grow(holding: Holding, growth: Lane, incomeYield: Lane): Lane {
  const grown = holding.marketValue * growth;
  const paid = grown * incomeYield;
  holding.marketValue = grown - paid;
  return paid;
}

/** Coupons are paid, book values move towards par, terms shorten by one year, and term 0 is redeemed. */
function ageBonds(state: State, accounts: Accounts, rules: Rules): void {
  const bonds = state.bonds;
  const nominal = bonds.nominal;
  const coupon = bonds.coupon;
  const bookValue = bonds.bookValue;
  const perYear = rules.perYear;
  const longest = bonds.longest;

  let coupons = ZERO;
  let amortisation = ZERO;
  for (let term = 1; term <= longest; term++) {
    const par = nominal[term];
    const paid = coupon[term];
    const book = bookValue[term];
    const towardsPar = (par - book) * each(perYear[term]);
    coupons += paid;
    amortisation += towardsPar;
    nominal[term - 1] = par;
    coupon[term - 1] = paid;
    bookValue[term - 1] = book + towardsPar;
  }
  nominal[longest] = ZERO;
  coupon[longest] = ZERO;
  bookValue[longest] = ZERO;
  if (longest > rules.newBondTerm) bonds.longest = longest - 1;

  state.cash += coupons + nominal[0];
  accounts.income += coupons + amortisation;
}

/** A cap pays notional·(R − strike)⁺, and its book value is written off in equal parts. */
function collectCaps(state: State, accounts: Accounts, rules: Rules, market: Market): void {
  for (let i = 0; i < rules.caps.length; i++) {
    const cap = rules.caps[i];
    if (state.year > cap.term) continue;
    const payoff = cap.notional * positive(referenceRate(market, cap.reference) - cap.strike);
    state.cash += payoff;
    state.capsBookValue -= cap.yearlyWriteOff;
    accounts.income += payoff - cap.yearlyWriteOff;
  }
}
