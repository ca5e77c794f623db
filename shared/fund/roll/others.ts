// Named holdings, floaters, swaps and puts a year on.

import { InputError } from "../../errors.ts";
import { discountFactors } from "../../market/curve.ts";
import { BondPricer } from "../bond-lines.ts";
import type { SingleFund } from "../company.ts";
import { floaterGrid } from "../floaters.ts";
import type { Bond } from "../fund.ts";
import type { State } from "../kernel/state.ts";
import { isFloater, namedHoldings, type OtherAssets } from "../other-assets.ts";
import { total } from "../portfolio.ts";
import { idMaker, spreadMove } from "./bonds.ts";
import type { MarketYear } from "./market.ts";
import type { StatedYear } from "./stated-year.ts";

/** A book value is written off in equal parts. */
export const shortened = <Line extends { term: number; book_value: number }>(lines: readonly Line[]): Line[] =>
  lines
    .filter(({ term }) => term > 1)
    .map((line) => ({ ...line, term: line.term - 1, book_value: line.book_value * (1 - 1 / line.term) }));

export function rolledOthers({ assets, management }: SingleFund, { others }: State): OtherAssets {
  const threshold = management.provisions?.impairment_threshold;
  const holdings = namedHoldings(assets).map(({ name, impairment: opening }, i) => {
    const { impairment: _, ...keys } = assets.indices?.[name] ?? {};
    const [market_value, book_value] = [others.indices[i].marketValue, others.indices[i].bookValue];
    const impairment =
      threshold === undefined
        ? opening
        : Number(market_value < (1 - threshold) * book_value) * (book_value - market_value);
    return [name, { ...keys, market_value, book_value, ...(impairment && { impairment }) }];
  });
  // With no fixing stated, the next payment takes the closing one-year rate.
  const swaps = assets.swaps?.map(({ current_fixing: _, start = 0, ...swap }) => ({
    ...swap,
    ...(start > 1 && { start: start - 1 }),
  }));
  const puts = assets.puts?.map((put, i) => ({ ...put, underlying: others.underlyings[i] }));
  return {
    ...(assets.indices && { indices: Object.fromEntries(holdings) }),
    ...(swaps && { swaps: shortened(swaps) }),
    ...(puts && { puts: shortened(puts) }),
  };
}

/**
 * Each line has a whole term and a yearly coupon, just fixed, and is worth what its remaining flows are. A move of
 * spreads changes that value after the year's trades.
 */
export function rolledFloaters(fund: SingleFund, { closing }: MarketYear, year: StatedYear, kept: number): Bond[] {
  const floaters = fund.assets.bonds.filter((bond) => isFloater(bond) && bond.term > 1 && bond.nominal * kept > 0);
  if (floaters.length === 0) return [];
  const pricer = new BondPricer(fund, fund);
  const [onGrid, discount, newId] = [
    floaterGrid(pricer, fund.curve),
    discountFactors(closing.curve),
    idMaker(fund.assets.bonds),
  ];
  return floaters.flatMap((bond) => {
    if (bond.rating !== undefined) {
      const message = `The floater ${JSON.stringify(bond.id)} has a rating, and its migration cannot be rolled.`;
      throw new InputError([
        { key: "assets.bonds", message, remedy: "Give it a credit_step and a market_value instead." },
      ]);
    }
    const move = spreadMove(bond, fund, year) ?? (() => 0);
    const value = onGrid(bond)
      .years.slice(2)
      .reduce(
        (sum, { fixed, floating }, i) =>
          sum +
          (fixed * discount[i + 1] + floating * (discount[i] - discount[i + 1])) * Math.exp(-move(i + 1) * (i + 1)),
        0,
      );
    const pieces = pricer.onGrid(bond).pieces.filter(({ term }) => term > 1);
    const { frequency: _, floating_margin = 0, ...keys } = bond;
    return pieces.map(({ term, nominal, bookValue }, part) => ({
      ...keys,
      id: part === pieces.length - 1 ? bond.id : newId(`${bond.id} early`),
      nominal: kept * nominal,
      coupon: closing.curve.rates[0] + floating_margin,
      floating_margin,
      term: term - 1,
      book_value: kept * (bookValue + (nominal - bookValue) / term),
      market_value: (kept * value * nominal) / total(pieces, (piece) => piece.nominal),
    }));
  });
}
