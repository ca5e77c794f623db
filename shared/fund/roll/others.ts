// Named holdings, swaps and puts a year on.

import type { SingleFund } from "../company.ts";
import type { State } from "../kernel/state.ts";
import { namedHoldings, type OtherAssets } from "../other-assets.ts";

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
