import type { Translated } from "../../report/wording/language.ts";

const en = {
  title: "Check",
  valid: "The study is valid.",
  company: "Company",
  /** In the order of the table. */
  totals: {
    horizon: "Horizon, years",
    model_points: "Model points",
    annuities: "Groups of annuities",
    policies: "Policies",
    bonds: "Bond lines",
    reserve: "Policy reserves",
    annuity_reserve: "Annuity reserves",
    unit_linked_reserve: "Unit-linked, held apart",
    market_assets: "Assets at market value",
    book_assets: "Assets at book value",
    shareholder_capital: "Shareholder capital",
  },
};

const fr: typeof en = {
  title: "Vérification",
  valid: "L’étude est valide.",
  company: "Compagnie",
  totals: {
    horizon: "Horizon, en années",
    model_points: "Groupes de contrats",
    annuities: "Groupes de rentes",
    policies: "Contrats",
    bonds: "Lignes obligataires",
    reserve: "Provisions mathématiques",
    annuity_reserve: "Provisions des rentes",
    unit_linked_reserve: "Unités de compte, à part",
    market_assets: "Actif en valeur de marché",
    book_assets: "Actif en valeur comptable",
    shareholder_capital: "Capitaux propres",
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
