import type { Cap, Fund, Holding, RatedPurchase } from "./fund.ts";
import { annuityReserve } from "./life.ts";
import { isFloater, namedHoldings } from "./other-assets.ts";
import { policiesIn } from "./policies/policies.ts";
import { programOf } from "./rules/program.ts";
import { GOVERNMENT_TERM } from "./yield-provision.ts";

export const NOT_HELD: Holding = { market_value: 0, book_value: 0, income_yield: 0 };

export function total<T>(lines: readonly T[], amount: (line: T) => number): number {
  return lines.reduce((sum, line) => sum + amount(line), 0);
}

/** A cap, on side 1, or a floor, on side −1. */
export type Hedge = Cap & { readonly side?: 1 | -1 };

export function hedgesOf({ assets: { caps, floors = [] } }: Fund): Required<Hedge>[] {
  return [
    ...caps.map((cap) => ({ ...cap, side: 1 as const })),
    ...floors.map((floor) => ({ ...floor, side: -1 as const })),
  ];
}

export function openingImpairment({ assets }: Fund): number {
  return (
    (assets.equity?.impairment ?? 0) +
    (assets.property?.impairment ?? 0) +
    total(namedHoldings(assets), (held) => held.impairment ?? 0)
  );
}

/** Net of impairment, and without unit-linked assets. */
export function bookAssets(fund: Fund): number {
  const { cash, bonds, linkers = [], equity = NOT_HELD, property = NOT_HELD, swaps = [], puts = [] } = fund.assets;
  const lines = [
    ...bonds,
    ...linkers,
    ...hedgesOf(fund),
    equity,
    property,
    ...namedHoldings(fund.assets),
    ...swaps,
    ...puts,
  ];
  return cash + total(lines, (line) => line.book_value) - openingImpairment(fund);
}

/** ΣV: the euro reserves of model points and annuities. */
export function policyReserves({ liabilities }: Fund): number {
  const annuities = total(liabilities.annuities ?? [], (annuity) => annuityReserve(liabilities, annuity));
  return policiesIn(liabilities).total("reserve") + annuities;
}

export function unitLinkedReserves({ liabilities }: Fund): number {
  return policiesIn(liabilities).total("unit_linked_reserve");
}

/** K = book assets − ΣV − PPB − RC − PRE − PAF. It may be negative. */
export function shareholderCapital(fund: Fund): number {
  const {
    profit_sharing_reserve,
    capitalisation_reserve,
    liquidity_provision = 0,
    yield_provision = 0,
  } = fund.liabilities;
  const reserves = policyReserves(fund) + total(profit_sharing_reserve, (amount) => amount);
  return bookAssets(fund) - reserves - capitalisation_reserve - liquidity_provision - yield_provision;
}

/** Whether bond gains are taxed in their year, so that the capitalisation reserve holds what is left of them. */
export const reserveIsNetOfTax = ({ tax }: Fund): boolean => tax.capitalisation_reserve === "net-of-tax";

/** The equity that bears no deferred tax: K, RC if it is booked net of tax, and the gains that tax losses will shelter. */
export function taxedEquity(fund: Fund): number {
  const reserve = reserveIsNetOfTax(fund) ? fund.liabilities.capitalisation_reserve : 0;
  return shareholderCapital(fund) + reserve + (fund.tax.losses ?? 0);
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
  const fixedRate = fund.assets.bonds.filter((bond) => !isFloater(bond));
  for (const { rating, term: years, nominal, coupon } of fixedRate) {
    const term = Math.ceil(years);
    if (rating === undefined || nominal === 0) continue;
    const cell = cells.get(`${term} ${rating}`) ?? { rating, term, nominal: 0, coupons: 0 };
    cell.nominal += nominal;
    cell.coupons += nominal * coupon;
    cells.set(`${term} ${rating}`, cell);
  }
  const scale = (1 - (new_linkers?.share ?? 0)) / total(fixedRate, (bond) => bond.nominal);
  return [...cells.values()].map(({ rating, term, nominal, coupons }) => ({
    rating,
    term,
    share: nominal * scale,
    coupon: coupons / nominal,
  }));
}

/** The longest term to be priced at the end of a year. */
export type Reach = (year: number) => number;

export function furthest(reaches: readonly Reach[]): Reach {
  return (year) => Math.max(...reaches.map((reach) => reach(year)));
}

const longestOf = (lines: readonly { readonly term: number }[]): number =>
  lines.reduce((longest, { term }) => Math.max(longest, Math.ceil(term)), 0);

/** Bonds held today shorten; what is bought or read each year does not. */
function reachOf(held: readonly { readonly term: number }[], yearly: readonly { readonly term: number }[]): Reach {
  const [opening, renewed] = [longestOf(held), longestOf(yearly)];
  return (year) => Math.max(opening - year, renewed);
}

/** Longest real-rate term needed; 0 without linkers. */
export function linkerReach({ assets, management: { new_linkers } }: Fund): Reach {
  return reachOf(assets.linkers ?? [], new_linkers ? [new_linkers] : []);
}

/** Longest credit-spread term needed; 0 without rated bonds or a competitors' spread. */
export function creditReach(fund: Fund): Reach {
  const { competitor_spread } = fund.management;
  return reachOf(ratedBonds(fund), [...ratedPurchases(fund), ...(competitor_spread ? [competitor_spread] : [])]);
}

/** Longest nominal term needed. Linkers and rated bonds are priced on the nominal curve too. */
export function bondReach(fund: Fund): Reach {
  return furthest([
    reachOf(fund.assets.bonds, [
      { term: fund.management.new_bond_term },
      { term: fund.liabilities.unit_linked?.bond_term ?? 0 },
    ]),
    linkerReach(fund),
    creditReach(fund),
  ]);
}

/** Terms of the zero rates that the fund reads: the competitors' rate first, then those of its hedges and rules. */
export function referenceTerms(fund: Fund): number[] {
  return [
    ...new Set([
      fund.liabilities.dynamic_lapse.reference_term,
      ...hedgesOf(fund).map((hedge) => hedge.reference_term),
      ...(fund.management.yield_provision?.discount_rate === "government_rate" ? [GOVERNMENT_TERM] : []),
      ...(fund.rules ? programOf(fund.rules).terms : []),
    ]),
  ];
}

/** The curve must reach this many years past the horizon. */
export function longestTerm(fund: Fund): number {
  return Math.max(bondReach(fund)(0), ...referenceTerms(fund));
}

/** An amount too small for the arithmetic to tell from zero, on funds of this size. */
export function roundingError(...funds: Fund[]): number {
  const size = (fund: Fund) =>
    Math.abs(bookAssets(fund)) + Math.abs(shareholderCapital(fund)) + unitLinkedReserves(fund);
  return 1e-9 * Math.max(1, total(funds, size));
}
