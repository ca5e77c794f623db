import type { Fund, Holding } from "./fund.ts";

export const NOT_HELD: Holding = { market_value: 0, book_value: 0, income_yield: 0 };

export function total<T>(lines: readonly T[], amount: (line: T) => number): number {
  return lines.reduce((sum, line) => sum + amount(line), 0);
}

export function bookAssets({ assets }: Fund): number {
  const lines = [...assets.bonds, ...assets.caps, assets.equity ?? NOT_HELD, assets.property ?? NOT_HELD];
  return assets.cash + total(lines, (line) => line.book_value);
}

/** K = book assets − ΣV − PPB − RC. It may be negative. */
export function shareholderCapital(fund: Fund): number {
  const { model_points, profit_sharing_reserve, capitalisation_reserve } = fund.liabilities;
  const reserves = total(model_points, (point) => point.reserve) + total(profit_sharing_reserve, (amount) => amount);
  return bookAssets(fund) - reserves - capitalisation_reserve;
}

export function longestBond({ assets }: Fund): number {
  return assets.bonds.reduce((longest, bond) => Math.max(longest, bond.term), 0);
}

/** Terms of the zero rates that the fund reads: the competitors' rate first, then those of its caps. */
export function referenceTerms({ assets, liabilities }: Fund): number[] {
  return [...new Set([liabilities.dynamic_lapse.reference_term, ...assets.caps.map((cap) => cap.reference_term)])];
}

/** The curve must reach this many years past the horizon. */
export function longestTerm(fund: Fund): number {
  return Math.max(longestBond(fund), fund.management.new_bond_term, ...referenceTerms(fund));
}

/** The longest term that the fund can hold at the end of a year, new bonds included. */
export function longestBondHeld(fund: Fund, year: number): number {
  return Math.max(longestBond(fund) - year, fund.management.new_bond_term);
}

/** An amount too small for the arithmetic to tell from zero, on a fund of this size. */
export function roundingError(fund: Fund): number {
  return 1e-9 * Math.max(1, Math.abs(bookAssets(fund)) + Math.abs(shareholderCapital(fund)));
}
