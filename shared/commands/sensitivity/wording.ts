import type { SensitivityCase } from "../../capital/sensitivity/figures.ts";
import { parameter } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";

const move = ({ label }: SensitivityCase) => label.replace(/(^| )-/, "$1−");

const en = {
  title: "Sensitivities",
  beforeAnyMove: "These are the figures before any move.",
  asItStands: (scr: string) => `The study as it stands (± one standard error)${scr}`,

  changes: "What each move changes",
  changesInBrief: "Changes, on the same random numbers",
  oneAtATime: "One input moves at a time, on the same random numbers. Orange marks a change for the worse.",
  move,
  moveAndValue: (one: SensitivityCase) =>
    one.to === null || one.kind === "to" ? move(one) : `${move(one)}, to ${parameter(one.to)}`,
  shortNames: {
    own_funds: "Own funds",
    tvog: "Time value",
    eligible_own_funds: "Eligible",
    scr: "SCR",
    solvency_ratio: "Ratio, points",
  },
  amountsHead: ["Move", "Change", "Standard error", "After"],
  ratioHead: ["Move", "Change, points", "Standard error", "After"],
  spreads: "Change in spreads, bp:",
  term: "Term",

  ranges: "Over a range",
  moveAxis: "Move",
  valueAxis: "Value of the input",
  band: "Two standard errors",
  valued: "Valued",
  othersHeld: "Every other input is held.",
};

const frenchMove = (one: SensitivityCase) => french.quoteName(move(one));

const fr: typeof en = {
  title: "Sensibilités",
  beforeAnyMove: "Ces chiffres sont ceux d’avant tout choc.",
  asItStands: (scr) => `L’étude en l’état (± une erreur type)${scr}`,

  changes: "Effet de chaque choc",
  changesInBrief: "Variations, sur les mêmes tirages",
  oneAtATime: "Une seule donnée varie à la fois, sur les mêmes tirages. L’orange signale une dégradation.",
  move: frenchMove,
  moveAndValue: (one) =>
    one.to === null || one.kind === "to" ? frenchMove(one) : `${frenchMove(one)}, soit ${french.parameter(one.to)}`,
  shortNames: {
    own_funds: "Fonds propres",
    tvog: "Valeur temps",
    eligible_own_funds: "Éligibles",
    scr: "SCR",
    solvency_ratio: "Ratio, en points",
  },
  amountsHead: ["Choc", "Variation", "Erreur type", "Après"],
  ratioHead: ["Choc", "Variation, en points", "Erreur type", "Après"],
  spreads: "Variation des spreads, en pb :",
  term: "Maturité",

  ranges: "Sur une plage",
  moveAxis: "Choc",
  valueAxis: "Valeur de la donnée",
  band: "Deux erreurs types",
  valued: "Évalué",
  othersHeld: "Toutes les autres données sont inchangées.",
};

export const WORDING: Translated<typeof en> = { en, fr };
