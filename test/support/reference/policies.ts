// Step b and the mass lapse, over model points and annuities alike.

import { interpolated, over, sum } from "./arithmetic.ts";
import { holdingsValue } from "./assets.ts";

export const reserves = ({ policies }, kind = "reserve") => sum(policies, (policy) => policy[kind]);

/** Paid today, by selling the same share of every asset but the hedges. Year 1 books the gains. Returns the payment. */
export function massLapse(books, firstYear) {
  const taken = books.policies.map((policy) => policy.surrenderToday());
  const due = sum(taken, ({ euros }) => euros);
  const bonds = books.bonds.value(0);
  const invested = bonds + holdingsValue(books);
  // A fund that cannot pay borrows the rest, and keeps a billionth of its assets.
  const sold = Math.min(over(due, Math.max(books.cash + invested, due)), 1 - 1e-9);
  firstYear.charges += sum(taken, ({ penalties }) => penalties);
  firstYear.bondGain += sold * (bonds - books.bonds.book(0) - books.bonds.floatersGain(0));
  firstYear.income += sold * books.bonds.floatersGain(0);
  firstYear.income += sum(books.holdings, (holding) => holding.sellToday(sold));
  books.bonds.keep(1 - sold);
  books.cash += sold * invested - due;
  return due + sum(taken, ({ unitLinked }) => unitLinked);
}

export function leave({ liabilities }, books, year, market) {
  const { t } = year;
  const { expenses, expense_stress: stress, inflation_lapse: law } = liabilities;
  const index = market.priceIndex(t);
  if (law) {
    year.inflationLapse = interpolated(law.inflation, law.add_on, books.inflation);
    books.inflation = law.smoothing * books.inflation + (1 - law.smoothing) * (index / market.priceIndex(t - 1) - 1);
  }
  year.expenseLevel = stress ? stress.level * (1 + stress.inflation) ** t : 1;
  year.expenses =
    year.expenseLevel * index * ((expenses.fixed ?? 0) + (expenses.indexed_of_reserve ?? 0) * year.openingReserves);

  for (const policy of books.policies) {
    const product = liabilities.products?.[policy.product];
    const { of_reserve, per_policy } = { ...expenses, ...product?.expenses };
    const commission = { of_reserve: 0, of_unit_linked: 0, of_premium: 0, ...product?.commissions };
    year.expenses += year.expenseLevel * (of_reserve * policy.reserve + index * per_policy * policy.count());
    year.expenses += commission.of_reserve * policy.reserve;
    year.unitLinkedExpenses += commission.of_unit_linked * policy.unitLinked;
    const premiums = year.premiums;
    policy.leave(year);
    year.expenses += commission.of_premium * (year.premiums - premiums);
  }
  books.cash += year.premiums + year.unitLinkedLoadings - year.unitLinkedExpenses - year.exits - year.expenses;
}
