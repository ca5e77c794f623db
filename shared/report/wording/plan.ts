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
    debt_service: "Subordinated debt: coupons after tax, and repayments",
  },
  books: {
    reserve: "Euro reserves",
    unit_linked_reserve: "Unit-linked reserves",
    profit_sharing_reserve: "Profit-sharing reserve",
    capitalisation_reserve: "Capitalisation reserve",
    shareholder_capital: "Shareholder capital",
    tax_losses: "Tax losses",
  },
  policy: {
    title: "The capital policy",
    ratio_before: "Ratio before it acts",
    withheld: "Dividend withheld",
    paid_out: "Excess paid out",
    injected: "Capital injected",
  },
  ofTheYear: "The year's accounts",
  atItsEnd: "The books at its end",
  centralOwnFunds: "Central own funds",
};

const fr: typeof en = {
  accounts: {
    premiums: "Primes des contrats en cours",
    new_business: "Primes des affaires nouvelles",
    benefits: "Prestations",
    expenses: "Frais",
    acquisition_costs: "Frais d’acquisition",
    financial_income: "Produits financiers",
    tax: "Impôt sur les sociétés",
    net_result: "Résultat net",
    dividend: "Dividende",
    capital_paid_in: "Apport en capital",
    debt_service: "Dette subordonnée : coupons après impôt et remboursements",
  },
  books: {
    reserve: "Provisions en euros",
    unit_linked_reserve: "Provisions en unités de compte",
    profit_sharing_reserve: "Provision pour participation aux bénéfices",
    capitalisation_reserve: "Réserve de capitalisation",
    shareholder_capital: "Capitaux propres",
    tax_losses: "Déficits reportables",
  },
  policy: {
    title: "La politique de capital",
    ratio_before: "Ratio avant son application",
    withheld: "Dividende retenu",
    paid_out: "Excédent distribué",
    injected: "Capital injecté",
  },
  ofTheYear: "Comptes de l’exercice",
  atItsEnd: "Bilan comptable à la clôture",
  centralOwnFunds: "Fonds propres du scénario central",
};

export const PLAN: Translated<typeof en> = { en, fr };
