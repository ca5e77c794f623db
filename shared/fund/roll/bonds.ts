// Bond lines a year on. The kernel pools them, so each is aged here, and takes the kernel's sales and purchases.

import { fromModes, inverseOf } from "../../market/credit/chain.ts";
import { discountFactors } from "../../market/curve.ts";
import { sum } from "../../numerics/statistics.ts";
import type { CreditParameters } from "../../scenarios/credit/parameters.ts";
import { bearsCredit, stepOf } from "../../scenarios/real-world/issuers.ts";
import { volatilityAt } from "../../scenarios/real-world/risk-laws.ts";
import type { SingleFund } from "../company.ts";
import { CreditPricer } from "../credit-pricer.ts";
import type { Bond, Linker } from "../fund.ts";
import type { State } from "../kernel/state.ts";
import { idMaker } from "../lines.ts";
import { ratedPurchases, total } from "../portfolio.ts";
import type { MarketYear } from "./market.ts";
import type { StatedYear } from "./stated-year.ts";

/** The share of every bond that step c kept, and the amount that it spent on new ones. */
export interface Trades {
  readonly kept: number;
  readonly bought: number;
}

/** The move of a line's spread, by term from the year's end. Undefined if there is none. */
export function spreadMove(bond: Bond, { real_world: laws }: SingleFund, year: StatedYear) {
  const step = stepOf(bond);
  const [stated = 0, score = 0, volatility] = bearsCredit(bond)
    ? [year.spreads, year.spread_scores?.others, step && laws.spread?.volatility[step]]
    : [year.government_spreads, year.spread_scores?.governments, laws.government_spread?.volatility];
  if (stated === 0 && !(score && volatility)) return undefined;
  return (term: number) => stated + (term > 0 ? score * volatilityAt(volatility, term) : 0);
}

const share = (bond: Bond, part: number): Bond => ({
  ...bond,
  nominal: part * bond.nominal,
  book_value: part * bond.book_value,
});

/** B ← B + (N − B)/m. A floater fixes its next coupon on the closing one-year `rate`. */
function aged(bond: Bond, rate: number): Bond {
  const { nominal, book_value, term, flows, floating_flows: floating, floating_margin = 0 } = bond;
  const older = { ...bond, term: term - 1, book_value: book_value + (nominal - book_value) / term };
  if (!flows) return older;
  if (!floating) return { ...older, flows: flows.slice(1) };
  return {
    ...older,
    coupon: rate + floating_margin,
    flows: [flows[1] + floating[1] * rate, ...flows.slice(2)],
    floating_flows: [0, ...floating.slice(2)],
  };
}

/** A part of a line that has changed rating is named as in "B7 → BBB". */
const MIGRATED = " → ";
/** Ratings from which the standard formula finds the credit step by itself. */
const AGENCY_RATING = /^(A{1,3}|B{1,3}|C{1,3}|Baa|Ba|Caa|Ca)[+\-123]?$/i;
const WORST_STEP = 6;

/** Splits each rated line by closing rating. What has defaulted pays the recovery on its dates, with no further risk. */
function migrated(bonds: readonly Bond[], credit: CreditParameters, factors: readonly number[]): Bond[] {
  const matrix = fromModes(credit.vectors, inverseOf(credit.vectors), factors);
  const newId = idMaker(bonds);
  const lines = new Map<string, Bond>();
  const keyOf = ({ id, nominal: _nominal, book_value: _book, credit_step: _step, ...terms }: Bond) =>
    JSON.stringify([
      id.split(MIGRATED)[0],
      terms.rating,
      terms.term,
      terms.coupon,
      terms.issuer,
      terms.flows,
      terms.floating_flows,
    ]);
  const add = (part: Bond, id: () => string) => {
    const same = lines.get(keyOf(part)) ?? { ...share(part, 0), id: id() };
    const [nominal, book_value] = [same.nominal + part.nominal, same.book_value + part.book_value];
    lines.set(keyOf(part), { ...same, nominal, book_value });
  };
  for (const bond of bonds) add(share(bond, 0), () => bond.id);
  for (const bond of bonds) {
    const { rating, credit_step, ...terms } = bond;
    if (rating === undefined) {
      add(bond, () => bond.id);
      continue;
    }
    // Rounding can leave a chance just under zero. The line's own rating takes what the others leave.
    const from = credit.ratings.indexOf(rating);
    const chances = matrix[from].map((chance, to) => (to === from ? 0 : Math.max(chance, 0)));
    add(share(bond, 1 - sum(chances)), () => bond.id);
    for (const [to, chance] of chances.entries()) {
      const closing: string | undefined = credit.ratings[to];
      const part = chance * (closing === undefined ? credit.recovery : 1);
      if (part === 0) continue;
      const stays = credit_step === "government" || (closing !== undefined && !AGENCY_RATING.test(closing));
      const step = stays ? credit_step : closing === undefined ? WORST_STEP : undefined;
      const line = { ...terms, ...(closing && { rating: closing }), ...(step !== undefined && { credit_step: step }) };
      add(share(line, part), () => newId(`${bond.id.split(MIGRATED)[0]}${MIGRATED}${closing ?? "default"}`));
    }
  }
  return [...lines.values()];
}

/** The year's purchases: a risk-free bond at par, and each rated one at the model's price. */
function purchases(fund: SingleFund, { closing }: MarketYear, bought: number, label: string): Bond[] {
  if (bought === 0) return [];
  const discount = discountFactors(closing.curve);
  const overTerm = (term: number, value: (date: number) => number) =>
    sum(Array.from({ length: term }, (_, i) => value(i + 1)));
  const rated = ratedPurchases(fund);
  const pricer = rated.length > 0 ? new CreditPricer(fund, closing) : undefined;
  const lines = rated.map(({ share: part, rating, term, coupon }): Bond => {
    const price = (date: number) => discount[date] * (pricer as CreditPricer).paid(rating, date);
    const nominal = (bought * part) / (price(term) + coupon * overTerm(term, price));
    const alike = AGENCY_RATING.test(rating) ? undefined : fund.assets.bonds.find((bond) => bond.rating === rating);
    const step = alike?.credit_step !== undefined && { credit_step: alike.credit_step };
    return { id: `${label} ${rating} ${term}y`, nominal, coupon, term, book_value: bought * part, rating, ...step };
  });
  const { new_bond_term: term, new_linkers } = fund.management;
  const amount = bought * (1 - total(rated, (line) => line.share) - (new_linkers?.share ?? 0));
  const coupon = (1 - discount[term]) / overTerm(term, (date) => discount[date]);
  const riskFree: Bond = { id: label, nominal: amount, coupon, term, book_value: amount, credit_step: "government" };
  return [riskFree, ...lines].filter((line) => line.nominal > 0);
}

/** `fund` has its lines on the yearly grid. New lines are named after `label`. */
export function rolledBonds(fund: SingleFund, market: MarketYear, { kept, bought }: Trades, label: string): Bond[] {
  const held = fund.assets.bonds
    .filter((bond) => bond.term > 1 && kept > 0)
    .map((bond) => share(aged(bond, market.closing.curve.rates[0]), kept));
  const { credit } = fund.models;
  const lines = credit ? migrated(held, credit, market.migration) : held;
  const newId = idMaker(lines);
  return [...lines, ...purchases(fund, market, bought, label).map((line) => ({ ...line, id: newId(line.id) }))];
}

/** Book value is the indexed principal, and a premium that is written off in equal parts. */
export function rolledLinkers(fund: SingleFund, index: number, state: State, kept: number, label: string): Linker[] {
  const held = (fund.assets.linkers ?? []).filter((line) => line.term > 1 && kept > 0);
  const lines = held.map((line) => {
    const { nominal, term, index_ratio: ratio } = line;
    const premium = ((line.book_value - nominal * Math.max(ratio, 1)) * (term - 1)) / term;
    const book_value = kept * (nominal * Math.max(ratio * index, 1) + premium);
    return { ...line, nominal: kept * nominal, term: term - 1, index_ratio: ratio * index, book_value };
  });
  const term = fund.management.new_linkers?.term;
  if (term === undefined) return lines;
  const { nominal, coupon, premium } = state.linkers.lines[state.linkers.count - 1];
  if (nominal === 0) return lines;
  const id = idMaker(lines)(label);
  return [...lines, { id, nominal, coupon: coupon / nominal, term, book_value: nominal + premium, index_ratio: 1 }];
}
