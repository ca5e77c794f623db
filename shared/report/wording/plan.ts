// The words of a plan's yearly accounts, which `roll` and `plan` both show.

import type { Translated } from "./language.ts";

const en = {
  accounts: {
    premiums: "Premiums of policies in force",
    new_business: "Premiums of new business",
    benefits: "Benefits",
    expenses: "Expenses",
    acquisition_costs: "Acquisition costs",
    financial_income: "Financial income",
    tax: "Corporate tax",
    net_result: "Net result",
    dividend: "Dividend",
    capital_paid_in: "Capital paid in",
  },
  books: {
    reserve: "Euro reserves",
    unit_linked_reserve: "Unit-linked reserves",
    profit_sharing_reserve: "Profit-sharing reserve",
    capitalisation_reserve: "Capitalisation reserve",
    shareholder_capital: "Shareholder capital",
    tax_losses: "Tax losses",
  },
  ofTheYear: "The year's accounts",
  atItsEnd: "The books at its end",
  centralOwnFunds: "Central own funds",
};

export const PLAN: Translated<typeof en> = { en };
