// Steps e and f.

import { plus, sum } from "./arithmetic.ts";
import { holdingsBook, holdingsValue } from "./assets.ts";
import { reserves } from "./policies.ts";
import { policyholderShare } from "./profit-sharing.ts";

export function settle({ tax: { corporate_rate: tau } }, books, year) {
  const taxable = year.profit + year.moved;
  year.tax = tau * plus(taxable - books.losses);
  books.losses = plus(books.losses - taxable);
  books.cash -= year.levy + year.bonus + year.profit + tau * year.moved;
  year.shareholder = year.profit + tau * year.moved - year.tax;
  year.benefits = year.exits + year.levy + year.bonus + year.unitLinkedExits;
  year.guaranteedBenefits += year.unitLinkedExits;
}

/** The provisions are released into the unrealised gains U. */
export function windUp({ tax, management: { profit_sharing: rules } }, books, year) {
  const invested = year.bonds + holdingsValue(books);
  const U = invested - books.bonds.book(year.t) - holdingsBook(books) + books.PRE + books.PAF;
  const owed = reserves(books) + sum(books.vintages);
  const theirs =
    rules.financial_share * policyholderShare(books) * plus(U) + (rules.capitalisation_share ?? 0) * books.RC;
  const untaxed = tax.capitalisation_reserve === "net-of-tax" ? 0 : books.RC;
  const lastTax = tax.corporate_rate * plus(U - theirs + untaxed - books.losses);
  year.benefits += owed + theirs + reserves(books, "unitLinked");
  year.guaranteedBenefits += reserves(books, "guaranteedReserve") + reserves(books, "unitLinked");
  year.tax += lastTax;
  year.shareholder += books.cash + invested - owed - theirs - lastTax;
}
