import type { Translated } from "./language.ts";

const en = {
  title: "The funds",
  changes: "Change in own funds, by fund",
  fund: "Fund",
  company: "Company",
  columns: {
    assets: "Assets",
    best_estimate: "Best estimate",
    tax: "Tax",
    own_funds: "Own funds",
    eligible_own_funds: "Eligible own funds",
    scr: "Stand-alone SCR",
    scr_share: "Share of the SCR",
    solvency_ratio: "Ratio",
  },
  ratios: {
    nested: "Market-risk ratio, alone",
    beyond: "Nested ratio, alone",
    formula: "Standard-formula ratio, alone",
  },
  remainder: "The remainder",
  partsHead: ["Ring-fencing", "Notional SCR", "Own funds", "Restricted", "Deducted"],
  deduction: "Restricted own funds that are deducted",
  explained:
    "A fund's stand-alone SCR is the one that it would have in a study of its own. Its share is its part of the company's loss, by Euler's rule. The shares add up to the company's SCR.",
};

const fr: typeof en = {
  title: "Les fonds",
  changes: "Variation des fonds propres, par fonds",
  fund: "Fonds",
  company: "Compagnie",
  columns: {
    assets: "Actif",
    best_estimate: "Meilleure estimation",
    tax: "Impôt",
    own_funds: "Fonds propres",
    eligible_own_funds: "Fonds propres éligibles",
    scr: "SCR isolé",
    scr_share: "Contribution au SCR",
    solvency_ratio: "Ratio",
  },
  ratios: {
    nested: "Ratio de marché, isolé",
    beyond: "Ratio imbriqué, isolé",
    formula: "Ratio en formule standard, isolé",
  },
  remainder: "Part restante",
  partsHead: ["Cantonnement", "SCR notionnel", "Fonds propres", "Restreints", "Déduits"],
  deduction: "Fonds propres restreints déduits",
  explained:
    "Le SCR isolé d’un fonds est celui qu’il aurait dans une étude à part. Sa contribution est sa part de la perte de la compagnie, selon la règle d’Euler. La somme des contributions est le SCR de la compagnie.",
};

export const FUNDS: Translated<typeof en> = { en, fr };
