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

export const WORDING: Translated<typeof en> = { en };
