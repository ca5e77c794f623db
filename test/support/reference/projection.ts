// The projection written a second time, as plainly as it can be: one path, one bond line and one policy at a time.
// It takes no code from the kernel or from what loads it. Tests compare the two on random funds.

import { annuityOf } from "./annuities.ts";
import { over, sum } from "./arithmetic.ts";
import { earn, hedgesOf, holdingsValue, provide, trade } from "./assets.ts";
import { bondsOf } from "./bonds.ts";
import { creditOf } from "./credit.ts";
import { holdingOf } from "./holdings.ts";
import { marketOf } from "./market.ts";
import { derivativesOf, provideForYield } from "./others.ts";
import { leave, massLapse, reserves } from "./policies.ts";
import { policyholderShare, shareProfit } from "./profit-sharing.ts";
import { savingsOf } from "./savings.ts";
import { settle, windUp } from "./settlement.ts";

/** The fund's state, in the notation of docs/validator/projection.md. */
function openingBooks(fund, market, credit) {
  const { assets, liabilities, management } = fund;
  const bonds = bondsOf(fund, market, credit);
  const held = [assets.equity, assets.property, ...Object.values(assets.indices ?? {})].filter(Boolean);
  const books = {
    cash: assets.cash + bonds.cashToday,
    bonds,
    holdings: ["equity", "property", ...Object.keys(assets.indices ?? {})].map((name) => holdingOf(fund, name, market)),
    policies: [
      ...liabilities.model_points.map((point) => savingsOf(fund, point, market)),
      ...(liabilities.annuities ?? []).map((annuity) => annuityOf(fund, annuity)),
    ],
    vintages: liabilities.profit_sharing_reserve,
    RC: liabilities.capitalisation_reserve,
    PDD: sum(held, (holding) => holding.impairment ?? 0),
    PRE: liabilities.liquidity_provision ?? 0,
    PAF: liabilities.yield_provision ?? 0,
    target: management.target_rate.initial,
    inflation: liabilities.inflation_lapse?.initial,
    carried: fund.liabilities.carried_balance ?? 0,
    losses: fund.tax.losses ?? 0,
  };
  const lines = [...assets.bonds, ...(assets.linkers ?? []), ...hedgesOf(fund), ...derivativesOf(fund), ...held];
  const bookAssets = assets.cash + sum(lines, (line) => line.book_value) - books.PDD;
  return { ...books, K: bookAssets - reserves(books) - sum(books.vintages) - books.RC - books.PRE - books.PAF };
}

/** The accounts that the steps add to. `charges` join the technical result; `moved` is the taxed movement of RC. */
const emptyYear = (t) => ({
  t,
  income: 0,
  bondGain: 0,
  moved: 0,
  inflationLapse: 0,
  exits: 0,
  premiums: 0,
  loadings: 0,
  charges: 0,
  guaranteedInterest: 0,
  guaranteedBenefits: 0,
  levy: 0,
  unitLinkedExits: 0,
  unitLinkedLoadings: 0,
  unitLinkedExpenses: 0,
});

/** Projects one path of a scenario table. Returns its totals, deflated to today, and each year's accounts. */
export function referenceProjection(fund, table, path, outerYears = 0) {
  const market = marketOf(table, path, outerYears);
  const credit = creditOf(fund, market);
  const reference = (t) =>
    market.zeroRate(t, fund.liabilities.dynamic_lapse.reference_term) + credit.competitorSpread(t);
  const books = openingBooks(fund, market, credit);
  const firstYear = emptyYear(1);
  const paidToday = massLapse(books, firstYear);
  const totals = { ownFunds: 0, bestEstimate: paidToday, tax: 0, guaranteed: paidToday };
  const years = [];

  for (let t = 1, D = 1; t <= fund.horizon; t++) {
    const year = Object.assign(t === 1 ? firstYear : emptyYear(t), {
      lastReference: reference(t - 1),
      reference: reference(t),
      openingReserves: reserves(books),
      share: policyholderShare(books),
      openingAssets: reserves(books) + sum(books.vintages) + books.RC + books.PRE + books.PAF + books.K,
      meanGuarantee: over(
        sum(books.policies, (policy) => policy.reserve * policy.guarantee),
        reserves(books),
      ),
    });
    for (const step of [earn, leave, trade, provide, provideForYield, shareProfit, settle])
      step(fund, books, year, market);
    if (t === fund.horizon) windUp(fund, books, year);

    D *= market.price(t - 1, 1);
    const expenses = year.expenses + year.unitLinkedExpenses;
    const toBestEstimate = D * (year.benefits + expenses - year.premiums);
    totals.ownFunds += D * year.shareholder;
    totals.bestEstimate += toBestEstimate;
    totals.tax += D * year.tax;
    totals.guaranteed += D * (year.guaranteedBenefits + expenses - year.premiums);
    years.push({
      benefits: year.benefits,
      expenses,
      tax: year.tax,
      shareholder: year.shareholder,
      financial_income: year.income,
      reserve: reserves(books),
      profit_sharing_reserve: sum(books.vintages),
      capitalisation_reserve: books.RC,
      assets_market_value: books.cash + year.bonds + holdingsValue(books) + reserves(books, "unitLinked"),
      premiums: year.premiums,
      unit_linked_reserve: reserves(books, "unitLinked"),
      liquidity_provision: books.PRE,
      yield_provision: books.PAF,
      guaranteed_benefits: year.guaranteedBenefits,
      liability_present_value: toBestEstimate,
    });
  }
  return { totals, years };
}
