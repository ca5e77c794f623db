// The words that the renderers and many views need.

import type { ScrBasis } from "../../capital/sensitivity/figures.ts";
import {
  amount,
  chance,
  fixed,
  grouped,
  labelOf,
  longDate,
  parameter,
  percent,
  points,
  rounded,
  spoken,
  unitOf,
} from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

/** `beyond-markets` is the nested ratio of a study that models a life or an operational risk. */
export type RatioKind = ScrBasis | "beyond-markets" | "internal-model";

/** One fund has several solvency ratios, which may be far apart. Wherever one is shown, it takes its name from here. */
const ratioNames: Record<RatioKind, string> = {
  nested: "Market-risk solvency ratio",
  "beyond-markets": "Nested solvency ratio",
  "internal-model": "Internal-model ratio",
  "standard-formula": "Standard-formula ratio",
};

const ratioMeanings: Record<RatioKind, string> = {
  nested: "own funds before the risk margin, over an SCR for market risk only",
  "beyond-markets": "own funds before the risk margin, over an SCR for the risks that the study models",
  "internal-model": "eligible own funds, after the risk margin, over the nested SCR completed by the standard formula",
  "standard-formula": "eligible own funds, after the risk margin, over the standard formula's SCR",
};

const en = {
  numbers: { amount, chance, fixed, grouped, parameter, percent, points, rounded, spoken, unitOf },
  label: labelOf,
  none: "none",
  yes: "yes",
  no: "no",
  year: "Year",
  total: "Total",
  amount: "Amount",
  standardError: "Standard error",
  ownFunds: "Own funds",
  eligibleOwnFunds: "Eligible own funds",
  bestEstimate: "Best estimate",
  valueInForce: "Value in force",
  timeValue: "Time value of guarantees",
  scr: "SCR",
  verdicts: { passed: "Passed", inconclusive: "Inconclusive", failed: "Failed" },
  ratioNames,
  ratioMeanings,
  ratioDefined: (basis: RatioKind) => `The ${ratioNames[basis].toLowerCase()} is ${ratioMeanings[basis]}.`,
  noRatio: "The SCR is not positive",
  errorOfAmount: (error: number) => `Standard error ${amount(error)}`,
  errorOfRatio: (error: number) => `Standard error ${points(error)}`,

  longDate,
  shortDate: (iso: string) => iso,
  named: (name: string, date: string) => `${name}, at ${date}`,
  dated: (date: string) => `At ${longDate(date)}. Amounts are in the study’s currency and unit.`,
  contents: "Contents",
  summary: "Summary",
  table: "Table",
  undrawn: (error: string) => `This part could not be drawn (${error}). The stored result is whole.`,
  against: (y: string, x: string) => `${y}, against: ${x}`,
  inUnits: (label: string, word: string) => `${label}, ${word}s`,
  inBasisPoints: (label: string) => `${label}, bp`,
  logScale: (label: string) => `${label}, log scale`,
  shortUnits: ["k", "m", "bn"],
};

const frenchRatioNames: Record<RatioKind, string> = {
  nested: "Ratio de couverture des risques de marché",
  "beyond-markets": "Ratio par simulations imbriquées",
  "internal-model": "Ratio de couverture en modèle interne",
  "standard-formula": "Ratio de couverture en formule standard",
};

const frenchRatioMeanings: Record<RatioKind, string> = {
  nested: "fonds propres avant marge de risque, sur un SCR des seuls risques de marché",
  "beyond-markets": "fonds propres avant marge de risque, sur un SCR des risques que l’étude modélise",
  "internal-model":
    "fonds propres éligibles, après marge de risque, sur le SCR par simulations imbriquées complété par la formule standard",
  "standard-formula": "fonds propres éligibles, après marge de risque, sur le SCR de la formule standard",
};

const fr: typeof en = {
  numbers: {
    amount: french.amount,
    chance: french.chance,
    fixed: french.fixed,
    grouped: french.grouped,
    points: french.points,
    parameter: french.parameter,
    percent: french.percent,
    rounded: french.rounded,
    spoken: french.spoken,
    unitOf: french.unitOf,
  },
  label: french.labelOf,
  none: "aucun",
  yes: "oui",
  no: "non",
  year: "Année",
  total: "Total",
  amount: "Montant",
  standardError: "Erreur type",
  ownFunds: "Fonds propres",
  eligibleOwnFunds: "Fonds propres éligibles",
  bestEstimate: "Meilleure estimation",
  valueInForce: "Valeur du portefeuille",
  timeValue: "Valeur temps des garanties",
  scr: "SCR",
  verdicts: { passed: "Réussi", inconclusive: "Non concluant", failed: "Échec" },
  ratioNames: frenchRatioNames,
  ratioMeanings: frenchRatioMeanings,
  ratioDefined: (basis) =>
    `Le ${french.lowered(frenchRatioNames[basis])} est le quotient des ${frenchRatioMeanings[basis]}.`,
  noRatio: "Le SCR n’est pas positif",
  errorOfAmount: (error) => `Erreur type : ${french.amount(error)}`,
  errorOfRatio: (error) => `Erreur type : ${french.points(error)}`,

  longDate: french.longDate,
  shortDate: french.shortDate,
  named: (name, date) => `${name}, au ${french.shortDate(date)}`,
  dated: (date) => `Au ${french.longDate(date)}. Les montants sont dans la devise et l’unité de l’étude.`,
  contents: "Sommaire",
  summary: "Synthèse",
  table: "Tableau",
  undrawn: (error) => `Cette partie n’a pas pu être tracée (${error}). Le résultat enregistré est complet.`,
  against: (y, x) => `${y}, en fonction de : ${x}`,
  inUnits: (label, word) => `${label}, en ${word}s`,
  inBasisPoints: (label) => `${label}, en pb`,
  logScale: (label) => `${label}, échelle logarithmique`,
  shortUnits: [" k", " M", " Md"],
};

export const COMMON: Translated<typeof en> = { en, fr };
