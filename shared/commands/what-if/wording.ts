import type { Translated } from "../../report/wording/language.ts";

const en = {
  title: "Joint market moves",
  markets: { rates: "Rates", equity: "Equity", spreads: "Corporate spreads" },
  held: "The moves are instant. The volatility adjustment, the symmetric adjustment and government spreads are held.",

  after: "After the move, valued in full",
  afterHead: ["", "Before", "After", "Change"],

  ranges: "The proxy's range",
  rangesHead: ["", "From", "To"],
  nothingHeld: "nothing to move",
  errors: "The proxy's error",
  errorsHead: ["", "In all", "Fit", "Sampling", "Worst fit"],
  inPoints: (ratio: string) => `${ratio}, points`,
  measuredOn: (count: number) =>
    `The proxy is an estimate. Its errors are root mean squares over ${count} moves left out of its fit.`,

  valued: "The moves that were valued",
  fitted: "In the fit",
  leftOut: "Left out of the fit",
  changes: "Each row gives the changes from no move, on the paths of the fit. The ratio's are in points.",
};

const fr: typeof en = {
  title: "Chocs de marché combinés",
  markets: { rates: "Taux", equity: "Actions", spreads: "Spreads privés" },
  held: "Les chocs sont instantanés. La correction pour volatilité, l’ajustement symétrique et les spreads souverains sont inchangés.",

  after: "Après le choc, par un calcul complet",
  afterHead: ["", "Avant", "Après", "Variation"],

  ranges: "Domaine du proxy",
  rangesHead: ["", "De", "À"],
  nothingHeld: "aucune exposition",
  errors: "Erreur du proxy",
  errorsHead: ["", "Totale", "Ajustement", "Échantillonnage", "Pire écart"],
  inPoints: (ratio) => `${ratio}, en points`,
  measuredOn: (count) =>
    `Le proxy est une estimation. Ses erreurs sont des moyennes quadratiques sur ${count} chocs exclus de son calibrage.`,

  valued: "Les chocs évalués",
  fitted: "Dans le calibrage",
  leftOut: "Hors calibrage",
  changes:
    "Chaque ligne donne les variations dues au choc, sur les trajectoires du calibrage. Celles du ratio sont en points.",
};

export const WORDING: Translated<typeof en> = { en, fr };
