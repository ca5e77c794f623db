import type { Fund, Holding, RatedPurchase } from "./fund.ts";

export const NOT_HELD: Holding = { market_value: 0, book_value: 0, income_yield: 0 };

export function total<T>(lines: readonly T[], amount: (line: T) => number): number {
  return lines.reduce((sum, line) => sum + amount(line), 0);
}

export function bookAssets({ assets }: Fund): number {
  const lines = [
    ...assets.bonds,
    ...(assets.linkers ?? []),
    ...assets.caps,
    assets.equity ?? NOT_HELD,
    assets.property ?? NOT_HELD,
  ];
  return assets.cash + total(lines, (line) => line.book_value);
}

/** K = book assets − ΣV − PPB − RC. It may be negative. */
export function shareholderCapital(fund: Fund): number {
  const { model_points, profit_sharing_reserve, capitalisation_reserve } = fund.liabilities;
  const reserves = total(model_points, (point) => point.reserve) + total(profit_sharing_reserve, (amount) => amount);
  return bookAssets(fund) - reserves - capitalisation_reserve;
}

export const ratedBonds = ({ assets }: Fund) => assets.bonds.filter((bond) => bond.rating !== undefined);

/**
 * The rated bonds that each year's purchases buy. To copy the opening portfolio, each rating and term takes its share
 * of the fixed-rate nominal, out of what linkers leave, at its average coupon.
 */
export function ratedPurchases(fund: Fund): readonly RatedPurchase[] {
  const { new_rated_bonds: stated = "opening", new_linkers } = fund.management;
  if (stated !== "opening") return stated;
  const cells = new Map<string, { rating: string; term: number; nominal: number; coupons: number }>();
  for (const { rating, term, nominal, coupon } of fund.assets.bonds) {
    if (rating === undefined || nominal === 0) continue;
    const cell = cells.get(`${term} ${rating}`) ?? { rating, term, nominal: 0, coupons: 0 };
    cell.nominal += nominal;
    cell.coupons += nominal * coupon;
    cells.set(`${term} ${rating}`, cell);
  }
  const scale = (1 - (new_linkers?.share ?? 0)) / total(fund.assets.bonds, (bond) => bond.nominal);
  return [...cells.values()].map(({ rating, term, nominal, coupons }) => ({
    rating,
    term,
    share: nominal * scale,
    coupon: coupons / nominal,
  }));
}

/** The longest term to be priced at the end of a year. */
export type Reach = (year: number) => number;

const longestOf = (lines: readonly { readonly term: number }[]): number =>
  lines.reduce((longest, { term }) => Math.max(longest, term), 0);

/** Bonds held today shorten; what is bought or read each year does not. */
function reachOf(held: readonly { readonly term: number }[], yearly: readonly { readonly term: number }[]): Reach {
  const [opening, renewed] = [longestOf(held), longestOf(yearly)];
  return (year) => Math.max(opening - year, renewed);
}

/** Of the real curve: 0 if the fund has no use for it. */
export function linkerReach({ assets, management: { new_linkers } }: Fund): Reach {
  return reachOf(assets.linkers ?? [], new_linkers ? [new_linkers] : []);
}

/** Of credit spreads: 0 if the fund has no use for them. */
export function creditReach(fund: Fund): Reach {
  const { competitor_spread } = fund.management;
  return reachOf(ratedBonds(fund), [...ratedPurchases(fund), ...(competitor_spread ? [competitor_spread] : [])]);
}

/** Of the nominal curve, on which every kind of bond rests. */
export function bondReach(fund: Fund): Reach {
  const kinds = [
    reachOf(fund.assets.bonds, [{ term: fund.management.new_bond_term }]),
    linkerReach(fund),
    creditReach(fund),
  ];
  return (year) => Math.max(...kinds.map((reach) => reach(year)));
}

/** Terms of the zero rates that the fund reads: the competitors' rate first, then those of its caps. */
export function referenceTerms({ assets, liabilities }: Fund): number[] {
  return [...new Set([liabilities.dynamic_lapse.reference_term, ...assets.caps.map((cap) => cap.reference_term)])];
}

/** The curve must reach this many years past the horizon. */
export function longestTerm(fund: Fund): number {
  return Math.max(bondReach(fund)(0), ...referenceTerms(fund));
}

/** An amount too small for the arithmetic to tell from zero, on a fund of this size. */
export function roundingError(fund: Fund): number {
  return 1e-9 * Math.max(1, Math.abs(bookAssets(fund)) + Math.abs(shareholderCapital(fund)));
}
