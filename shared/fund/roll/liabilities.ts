// Policies a year on, and the moves of their assumptions.

import type { Annuity, Liabilities, ModelPoint, MortalityTable } from "../fund.ts";
import type { State } from "../kernel/state.ts";
import { annuityFactors, annuityReserve, eachLife } from "../life.ts";
import { idMaker } from "../lines.ts";
import { modelPointsOf } from "../policies/policies.ts";
import { MOST_LISTED_ROWS, packPolicies } from "../policies/policy-file.ts";
import { scaledProducts } from "../products.ts";
import type { StatedYear } from "./stated-year.ts";

/** q ← min(factor·q, 1). No move carries a life past the end of its table. */
function scaledDeaths({ first_age, lx }: MortalityTable, factor: number): MortalityTable {
  const moved = [lx[0]];
  for (let i = 1; i < lx.length; i++)
    moved.push(lx[i] > 0 ? moved[i - 1] * Math.max(1 - factor * (1 - lx[i] / lx[i - 1]), 0) : 0);
  return { first_age, lx: moved };
}

function scaledExpenses(
  { of_reserve, indexed_of_reserve, per_policy, fixed }: Liabilities["expenses"],
  all: number,
  index = 1,
) {
  return {
    of_reserve: of_reserve * all,
    ...(indexed_of_reserve !== undefined && { indexed_of_reserve: indexed_of_reserve * all * index }),
    per_policy: per_policy * all * index,
    ...(fixed !== undefined && { fixed: fixed * all * index }),
  };
}

/** The assumptions after a year's moves of lapses, mortality and expenses. */
export function movedAssumptions(liabilities: Liabilities, { lapses, mortality, expenses }: StatedYear): Liabilities {
  const { structural_lapse, mortality_tables: tables, unit_linked: backing } = liabilities;
  const moved = (table: MortalityTable) => scaledDeaths(table, 1 + (mortality ?? 0));
  return {
    ...liabilities,
    ...(lapses && { structural_lapse: structural_lapse.map((rate) => Math.min(rate * (1 + lapses), 1)) }),
    ...(mortality && { mortality: moved(liabilities.mortality) }),
    ...(mortality &&
      tables && { mortality_tables: Object.fromEntries(Object.entries(tables).map(([name, t]) => [name, moved(t)])) }),
    ...(expenses && {
      expenses: scaledExpenses(liabilities.expenses, 1 + expenses),
      ...scaledProducts(liabilities, 1 + expenses),
    }),
    ...(expenses && backing && { unit_linked: { ...backing, expense_rate: backing.expense_rate * (1 + expenses) } }),
  };
}

function rolledPoint(opening: ModelPoint, closing: State["points"][number]): ModelPoint {
  const { maturity, premium, premium_term: term, unit_linked_reserve: linked, ...terms } = opening;
  const pays = premium !== undefined && term !== 1;
  return {
    ...terms,
    policies: closing.policies,
    age: opening.age + 1,
    seniority: opening.seniority + 1,
    reserve: closing.reserve,
    last_credited_rate: closing.creditedRate,
    ...(opening.death_floor && { death_floor: closing.contract?.deathFloor ?? 0 }),
    ...(maturity !== undefined && maturity > 1 && { maturity: maturity - 1 }),
    // A premium is stated for the policies in force on the valuation date.
    ...(pays && { premium: premium * (closing.contract?.inForce ?? 1) }),
    ...(pays && term !== undefined && { premium_term: term - 1 }),
    ...((linked !== undefined || closing.contract?.unitLinked) && {
      unit_linked_reserve: closing.contract?.unitLinkedReserve ?? 0,
    }),
  };
}

const isInForce = (point: ModelPoint): boolean =>
  Boolean(point.policies || point.reserve || point.unit_linked_reserve || point.premium);

/** A year parts an annuity on two lives in three: couples, annuitants alone, and surviving spouses. */
function survivorsOf(liabilities: Liabilities, opening: Annuity, newId: (wanted: string) => string): Annuity[] {
  const { reversion = 0, spouse_age = 0, spouse_mortality, mortality, ...terms } = opening;
  const [[own], [spouse]] = eachLife(liabilities, opening, 1);
  const age = opening.age + 1;
  const single = { ...terms, age, ...(mortality !== undefined && { mortality }) };
  const widowed = {
    ...terms,
    age: spouse_age + 1,
    ...(spouse_mortality !== undefined && { mortality: spouse_mortality }),
  };
  const parts: [Annuity, number, string?][] = [
    [{ ...opening, age, spouse_age: spouse_age + 1 }, own * spouse],
    [single, own * (1 - spouse), `${opening.id}, alone at ${age}`],
    [widowed, reversion * (1 - own) * spouse, `${opening.id}, spouse at ${widowed.age}`],
  ];
  const left = parts.filter(([, share]) => share > 0);
  if (left.length === 0) return [{ ...single, amount: 0, policies: 0 }];
  return left.map(([line, share, id]) => ({
    ...line,
    id: id ? newId(id) : line.id,
    amount: share * opening.amount,
    policies: share * opening.policies,
  }));
}

/** Profit sharing has raised the payment: it is whatever the closing reserve buys. */
function rolledAnnuities(liabilities: Liabilities, annuities: readonly Annuity[], state: State): Annuity[] {
  const newId = idMaker(annuities);
  return annuities.flatMap((opening, i) => {
    const closing = state.points[state.pointCount - annuities.length + i];
    if (opening.reversion) {
      const lines = survivorsOf(liabilities, opening, newId);
      const reserve = lines.reduce((sum, line) => sum + annuityReserve(liabilities, line), 0);
      return lines.map((line) => ({ ...line, amount: reserve > 0 ? (line.amount * closing.reserve) / reserve : 0 }));
    }
    const older = { ...opening, age: opening.age + 1, policies: closing.policies };
    const [factor] = annuityFactors(liabilities, older);
    return { ...older, amount: factor > 0 ? closing.reserve / factor : 0 };
  });
}

/** The rows at the end of a year that the kernel projected row by row, with those then `written`. */
export function rolledRows(
  liabilities: Liabilities,
  state: State,
  written: readonly ModelPoint[],
): Liabilities["model_points"] {
  const all = modelPointsOf(liabilities).map((point, i) => rolledPoint(point, state.points[i]));
  const staying = all.filter(isInForce);
  const newId = idMaker(written.length > 0 ? staying : []);
  const inForce = [...staying, ...written.map((point) => ({ ...point, id: newId(point.id) }))];
  // A study needs one row, even when every policy has left.
  const points = inForce.length > 0 ? inForce : all.slice(0, 1);
  return points.length > MOST_LISTED_ROWS ? packPolicies(points) : points;
}

/** The liabilities at the year's end, when its `model_points` are known. */
export function rolledLiabilities(
  liabilities: Liabilities,
  state: State,
  priceIndex: number,
  model_points: Liabilities["model_points"],
): Liabilities {
  const { annuities, inflation_lapse: law, carried_balance: _carried, liquidity_provision, ...others } = liabilities;
  const due = Array.from(state.profitSharingDue).slice(0, state.vintages);
  const provided = liquidity_provision !== undefined || state.liquidityProvision > 0;
  return {
    ...others,
    model_points,
    ...(annuities && { annuities: rolledAnnuities(liabilities, annuities, state) }),
    ...(law && { inflation_lapse: { ...law, initial: state.smoothedInflation } }),
    expenses: scaledExpenses(liabilities.expenses, 1, priceIndex),
    ...scaledProducts(liabilities, 1, priceIndex),
    profit_sharing_reserve: due.map((cumulated, j) => Math.max(cumulated - (due[j - 1] ?? 0), 0)),
    capitalisation_reserve: state.capitalisationReserve,
    ...(provided && { liquidity_provision: state.liquidityProvision }),
    ...((others.yield_provision || state.yieldProvision > 0) && { yield_provision: state.yieldProvision }),
    ...(state.carriedBalance > 0 && { carried_balance: state.carriedBalance }),
  };
}
