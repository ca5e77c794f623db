// Floaters on the yearly grid. A floater pays its flows at today's forward rates, and each year the gap between the
// one-year rate and its forward. That gap is worth nothing today, so the line reprices and leaks nothing as a fixed one does.

import { type Curve, discountFactors } from "../market/curve.ts";
import { BondPricer, nextCoupon } from "./bond-lines.ts";
import type { SingleFund } from "./company.ts";
import { CreditPricer } from "./credit-pricer.ts";
import type { Bond } from "./fund.ts";

/** One year of a line. It pays fixed + floating·R(t−1,1), and its closing book value is cost + accreted. */
export interface FloaterYear {
  fixed: number;
  floating: number;
  /** What is left of today's book value, and the part of the nominal that has replaced the rest. */
  cost: number;
  accreted: number;
}

/** Returns what gives a line's years from 0, and the part of its flows that falls on today. */
export function floaterGrid(pricer: BondPricer, curve: Curve): (bond: Bond) => { years: FloaterYear[]; cash: number } {
  const discount = discountFactors(curve);
  return (bond) => {
    const { cash, pieces } = pricer.onGrid(bond);
    const adjustment = pricer.adjustment(bond) ?? 0;
    const years = Array.from({ length: Math.ceil(bond.term) + 1 }, (_, year) => {
      const floats =
        bond.floating_flows?.[year - 1] ??
        Math.max(Math.min(year, bond.term) - Math.max(year - 1, nextCoupon(bond)), 0);
      const floating = bond.nominal * floats * Math.exp(-adjustment * year);
      const row = {
        fixed: year > 0 ? -floating * (discount[year - 1] / discount[year] - 1) : 0,
        floating,
        cost: 0,
        accreted: 0,
      };
      for (const { term, nominal, bookValue, flows } of pieces) {
        if (year > 0) row.fixed += nominal * (flows[year] ?? 0);
        if (year >= term) continue;
        row.cost += bookValue * (1 - year / term);
        row.accreted += (nominal * year) / term;
      }
      return row;
    });
    return { years, cash };
  };
}

/** All these lines together, as the kernel's `FloaterSchedule` holds them. */
export function floaterSchedule(floaters: readonly Bond[], fund: SingleFund) {
  const lastOf = (lines: readonly Bond[]) => lines.reduce((last, { term }) => Math.max(last, Math.ceil(term)), 0);
  const [lastYear, lastRatedYear] = [lastOf(floaters), lastOf(floaters.filter(({ rating }) => rating !== undefined))];
  const onGrid = floaterGrid(new BondPricer(fund, fund), fund.curve);
  const credit = lastRatedYear > 0 ? new CreditPricer(fund, fund) : undefined;
  const cells = (credit?.credit.ratings.length ?? 0) + 1;
  const riskless = Array.from({ length: cells }, (_, cell) => Number(cell === cells - 1));
  const columns = [0, 1, 2].map(() => new Array<number>((lastYear + 1) * cells).fill(0));
  let cash = 0;
  const lines = floaters.map((bond) => {
    const line = onGrid(bond);
    const weights = credit && bond.rating !== undefined ? credit.weights[credit.indexOf(bond.rating)] : riskless;
    cash += line.cash;
    for (const [year, { fixed, floating, cost, accreted }] of line.years.entries())
      for (const [column, amount] of [fixed, floating, cost + accreted].entries())
        for (const [cell, weight] of weights.entries()) columns[column][year * cells + cell] += weight * amount;
    return { bond, weights, years: line.years };
  });
  return { cells, lastYear, lastRatedYear, columns, cash, lines, credit };
}
