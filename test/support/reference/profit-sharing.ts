// Step d.

import { over, plus, sum } from "./arithmetic.ts";
import { reserves } from "./policies.ts";

/** (ΣV + PPB)/(ΣV + PPB + RC + K⁺) */
export function policyholderShare(books) {
  const owed = reserves(books) + sum(books.vintages);
  return over(owed, owed + books.RC + plus(books.K));
}

/** The surplus becomes the newest vintage, and the release is taken from the oldest. */
function releaseReserve([low, high], books, surplus, wanted, S) {
  const vintages = [...books.vintages, surplus];
  const pool = sum(vintages);
  const release = Math.max(Math.min(wanted, plus(pool - low * S)), vintages[0], pool - high * S);
  const left = vintages.map((vintage, j) => Math.min(vintage, plus(sum(vintages.slice(0, j + 1)) - release)));
  books.vintages = left.slice(1);
  return release;
}

export function shareProfit({ management }, books, year) {
  const { profit_sharing: rules, target_rate: aim, realise_equity_gains: mostRealised = 0 } = management;
  const { policies } = books;
  const S = reserves(books);
  books.target = aim.smoothing * books.target + (1 - aim.smoothing) * (year.reference - aim.margin);
  const gapOf = (policy) => plus(books.target - policy.guarantee);
  const wanted = sum(policies, (policy) => policy.reserve * gapOf(policy));

  const technical = year.loadings + year.charges - year.expenses;
  const ofIncome = rules.financial_share * year.share;
  const balance = () =>
    ofIncome * year.income +
    Math.min(rules.technical_share * technical, technical) -
    (year.loadings + year.guaranteedInterest + books.carried);

  // The surplus that would pay the target rate and leave the PPB in its corridor.
  const needed = wanted + rules.reserve_corridor[0] * S - sum(books.vintages);
  const [equity] = books.holdings;
  if (wanted > 0 && needed > 0) year.income += equity.realise(over(plus(needed - balance()), ofIncome), mostRealised);
  const surplus = plus(balance());

  const extraWeight = sum(policies, (policy) => policy.reserve * policy.extraShare);
  const withOwnShares = balance() + year.share * plus(year.income) * over(extraWeight, year.openingReserves);
  const ownShares = plus(withOwnShares) - surplus;
  books.carried = rules.carry_forward ? plus(-withOwnShares) : 0;

  const release = releaseReserve(rules.reserve_corridor, books, surplus, wanted, S);
  const earned = year.income + year.charges + year.unitLinkedLoadings;
  const gross = earned - year.expenses - year.unitLinkedExpenses - year.guaranteedInterest - surplus - ownShares;
  const limit = rules.shareholder_support === "unlimited" ? Infinity : rules.shareholder_support * plus(gross);
  const support = Math.min(plus(wanted - release), limit);
  year.profit = gross - support;

  const funded = Math.min(over(release + support, wanted), 1);
  const spare = plus(release + support - wanted);
  year.bonus = plus(spare - S);
  for (const policy of policies) {
    const common = policy.guarantee + funded * gapOf(policy) + over(Math.min(spare, S), S);
    policy.credit(common + over(ownShares * policy.extraShare, extraWeight), year);
  }
}
