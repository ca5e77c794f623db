import * as english from "../../shared/report/wording/english.ts";
import * as french from "../../shared/report/wording/french.ts";
import type { Translated } from "../../shared/report/wording/language.ts";

const en = {
  company: "Company",
  latest: (date: string) => `Latest closing, at ${english.longDate(date)}`,
  since: (change: string, date: string) => `${change} since ${english.longDate(date)}`,
  capital: "Own funds and SCR",
  otherRatios: "Closings with another kind of ratio are left out of both charts. The table of closings lists them.",
  all: "All closings",
  errors: "± is a standard error, in points for the ratio.",
  standings: {
    signed: "Signed off",
    outdated: "Signed off, since superseded",
    unsigned: "Not signed off",
    superseded: "Superseded",
    indicative: "Indicative",
  },
  signOffState: "Sign-off",
  signedCount: (signed: number, all: number) => `${signed} of ${english.counted(all, "closing")} signed off`,
  thresholds: { limit: "Limit", alert: "Alert", target: "Target" },

  waiting: (date: string) => `The closing of ${english.longDate(date)} waits for EIOPA’s file of that date.`,
  underWay: (date: string) => `The closing of ${english.longDate(date)} is under way.`,
  stopped: (date: string) => `The closing of ${english.longDate(date)} did not finish.`,
  addCurve: "Choose EIOPA’s file",
  seeRun: "See the run",
  close: "Close another date",

  welcome: {
    title: "From a study to a signed closing",
    lede: "This view will show the solvency ratio and the SCR over your closings, and why they moved.",
    steps: [
      { title: "Drop in a study", text: "A study is a .yaml file with its tables. Each problem is shown at its row." },
      {
        title: "Close its date",
        text: "A closing values the study on EIOPA’s curve of that date, so drop in that file too.",
      },
      {
        title: "Sign off and compare",
        text: "Sign off the figures to file. With two closings, explain the movement between them.",
      },
    ],
  },

  signOff: {
    action: "Sign off",
    again: "Sign off again",
    title: (date: string) => `Sign off ${english.longDate(date)}`,
    lasting: "A sign-off records these figures under your name. It can be replaced, but never changed or removed.",
    leftOut: (name: string) => `${name} is left out.`,
    noneReady: "No result of this date can be signed off.",
    replaces: (by: string, at: string) => `This replaces the sign-off by ${by} of ${at}.`,
    reason: "Reason for replacing it",
    confirm: "Sign off these figures",
    back: "Go back",
    done: (date: string) => `${english.longDate(date)} is signed off.`,
  },

  movement: {
    title: "Why the ratio moved",
    needsTwo: "Close a second date, and the movement between the two can be explained here.",
    from: "From",
    to: "To",
    basis: "SCR",
    bases: { nested: "Nested simulation", "standard-formula": "Standard formula" },
    explain: "Explain the movement",
    cost: "The movement values both closings and each step between them, so it takes many times as long as a run.",
    figure: "Figure shown",
    ratio: "Ratio",
    inPoints: (ratio: string) => `${ratio}, with its steps in points`,
    rise: "Rise",
    fall: "Fall",
    value: "Value",
    revalued: "Both ends are valued again with this SCR, and may differ within their errors from closings that use it.",
  },
};

const fr: typeof en = {
  company: "Société",
  latest: (date) => `Dernier arrêté, au ${french.longDate(date)}`,
  since: (change, date) => `${change} depuis le ${french.longDate(date)}`,
  capital: "Fonds propres et SCR",
  otherRatios:
    "Les arrêtés portant sur un autre ratio sont exclus des deux graphiques. Ils figurent au tableau des arrêtés.",
  all: "Tous les arrêtés",
  errors: "± désigne une erreur type, en points pour le ratio.",
  standings: {
    signed: "Validé",
    outdated: "Validé, puis remplacé",
    unsigned: "Non validé",
    superseded: "Remplacé",
    indicative: "Indicatif",
  },
  signOffState: "Validation",
  signedCount: (signed, all) => `${french.counted(signed, "arrêté validé", "arrêtés validés")} sur ${all}`,
  thresholds: { limit: "Limite", alert: "Alerte", target: "Cible" },

  waiting: (date) => `L’arrêté du ${french.longDate(date)} attend le fichier de l’EIOPA à cette date.`,
  underWay: (date) => `L’arrêté du ${french.longDate(date)} est en cours.`,
  stopped: (date) => `L’arrêté du ${french.longDate(date)} n’a pas abouti.`,
  addCurve: "Choisir le fichier de l’EIOPA",
  seeRun: "Voir le calcul",
  close: "Nouvel arrêté",

  welcome: {
    title: "De l’étude à l’arrêté validé",
    lede: "Cette vue montrera le ratio de couverture et le SCR au fil de vos arrêtés, et les causes de leur évolution.",
    steps: [
      {
        title: "Déposez une étude",
        text: "Une étude est un fichier .yaml et ses tables. Chaque anomalie est signalée à sa ligne.",
      },
      {
        title: "Lancez son arrêté",
        text: "L’arrêté évalue l’étude sur la courbe de l’EIOPA à sa date\u00a0: déposez aussi ce fichier.",
      },
      {
        title: "Validez et comparez",
        text: "Validez les chiffres à remettre. Avec deux arrêtés, analysez le mouvement de l’un à l’autre.",
      },
    ],
  },

  signOff: {
    action: "Valider",
    again: "Valider à nouveau",
    title: (date) => `Valider l’arrêté du ${french.longDate(date)}`,
    lasting:
      "La validation enregistre ces chiffres à votre nom. Elle peut être remplacée, mais jamais modifiée ni supprimée.",
    leftOut: (name) => `Hors de la validation\u00a0: ${name}.`,
    noneReady: "Aucun résultat de cette date ne peut être validé.",
    replaces: (by, at) => `Elle remplace la validation de ${by} du ${at}.`,
    reason: "Motif du remplacement",
    confirm: "Valider ces chiffres",
    back: "Revenir",
    done: (date) => `L’arrêté du ${french.longDate(date)} est validé.`,
  },

  movement: {
    title: "Analyse de mouvement",
    needsTwo: "Lancez un second arrêté pour analyser ici le mouvement de l’un à l’autre.",
    from: "Ouverture",
    to: "Clôture",
    basis: "SCR",
    bases: { nested: "Simulations imbriquées", "standard-formula": "Formule standard" },
    explain: "Analyser le mouvement",
    cost: "L’analyse évalue les deux arrêtés et chaque étape qui les sépare\u00a0: elle dure bien plus qu’un calcul.",
    figure: "Chiffre affiché",
    ratio: "Ratio",
    inPoints: (ratio) => `${ratio}, effets en points`,
    rise: "Hausse",
    fall: "Baisse",
    value: "Valeur",
    revalued:
      "Les deux dates sont réévaluées avec ce SCR, et peuvent différer des arrêtés qui l’utilisent dans la limite de leurs erreurs.",
  },
};

export const CLOSINGS: Translated<typeof en> = { en, fr };
