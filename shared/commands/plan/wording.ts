import type { Breach, RandomFutures } from "../../capital/plan/figures.ts";
import { amount, chance, counted, percent, points } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";

const en = {
  title: "Solvency over the plan",
  today: "Today",
  ratioToday: (ratio: string) => `${ratio} today`,
  lowest: "Lowest in the plan",
  where: (scenario: string, year: number) => (year === 0 ? "Today" : `${scenario}, year ${year}`),
  breaches: "Scenarios in breach",
  ofScenarios: (all: number, threshold: number) => `Of ${amount(all)}, under ${chance(threshold)} or the MCR`,
  breachChance: "Chance of a breach",
  interval: (low: number, high: number) => `95% interval: ${percent(low)} to ${percent(high)}`,

  paths: "The scenarios",
  byYear: (measure: string) => `${measure}, by year (± one standard error)`,
  samePaths: "Every scenario and year is valued on the same random numbers, under the regime in force on its date.",
  scenario: "Scenario",
  threshold: "Threshold",
  firstBreach: "The first breach",
  breachHead: ["Scenario", "First breach", "MCR not covered", "Capital that prevents it"],
  noBreach: (threshold: number) => `No scenario takes the ratio under ${chance(threshold)}.`,
  yearOf: (year: number) => (year === 0 ? "today" : `year ${year}`),
  capitalIs: ({ fund }: Breach, threshold: number) =>
    `That capital is cash paid ${fund === undefined ? "in" : `into the fund ${fund}`} today. It keeps the ratio at ${chance(threshold)} or more in every year.`,
  firstInjection: "First injection",
  noInjection: "none",
  policyIs:
    "These are totals over the plan. Every ratio and breach is counted after the policy has acted, and any capital that prevents a breach comes on top of it.",

  years: "Each year's balance sheet and accounts",
  cover: "Solvency",
  regime: "Regime",
  assets: "Assets",
  riskMargin: "Risk margin",
  deferredTax: "Deferred tax",
  mcr: "MCR",
  mcrRatio: "Cover of the MCR",
  ofFund: (scenario: string, fund: string) => `${scenario}: the fund ${fund}`,

  futures: "Random futures",
  futuresFound: ({ count, breach_probability: { value, low, high } }: RandomFutures, threshold: number) =>
    `In ${percent(value)} of ${amount(count)} random futures, the ratio ends at least one year under ${chance(threshold)} (95% interval: ${percent(low)} to ${percent(high)}).`,
  corrected: ({ inner_error, revalued, uncorrected_breach_probability: before }: RandomFutures) =>
    `One ratio near the threshold has a standard error of ${points(inner_error)} at first, which gave ${percent(before)}. To correct for that noise, ${counted(revalued[0] ?? 0, "balance sheet")} in doubt had more paths.`,
  fanCaption: "The real-world models draw each year's markets. New business and dividends follow the plan.",
  mostFutures: "9 futures in 10",
  halfOfFutures: "Half of the futures",
  median: "Median",
  breachSoFar: "Breach so far",
  policyHead: ["Mean dividend", "Mean injection", "Injection so far"],

  reverse: "Reverse stress test",
  reverseFound: (level: number, value: number, error: number) =>
    `The chance that the ratio ends the first year at ${chance(level)} or less is ${chance(Number(value.toPrecision(2)))} ± ${chance(Number(error.toPrecision(1)))}. The most probable way there is:`,
  reverseNotFound: (level: number) => `No year was found that takes the ratio to ${chance(level)}.`,
  medianYear: "Median year",
  stressYear: (rank: number) => (rank === 0 ? "Most probable" : `Another way (${rank + 1})`),
  distance: "Standard deviations from the median",
};

const fr: typeof en = {
  title: "Solvabilité sur l’horizon du plan",
  today: "Aujourd’hui",
  ratioToday: (ratio) => `${ratio} aujourd’hui`,
  lowest: "Point bas du plan",
  where: (scenario, year) => (year === 0 ? "Aujourd’hui" : `${scenario}, année ${year}`),
  breaches: "Scénarios en franchissement",
  ofScenarios: (all, threshold) => `Sur ${french.amount(all)}, sous ${french.chance(threshold)} ou sous le MCR`,
  breachChance: "Probabilité de franchissement",
  interval: (low, high) => `Intervalle à 95 % : de ${french.percent(low)} à ${french.percent(high)}`,

  paths: "Les scénarios",
  byYear: (measure) => `${measure}, par année (± une erreur type)`,
  samePaths:
    "Chaque scénario et chaque année sont évalués sur les mêmes tirages, sous le régime en vigueur à leur date.",
  scenario: "Scénario",
  threshold: "Seuil",
  firstBreach: "Le premier franchissement",
  breachHead: ["Scénario", "Premier franchissement", "MCR non couvert", "Capital qui l’évite"],
  noBreach: (threshold) => `Aucun scénario ne fait passer le ratio sous ${french.chance(threshold)}.`,
  yearOf: (year) => (year === 0 ? "aujourd’hui" : `année ${year}`),
  capitalIs: ({ fund }, threshold) =>
    `Ce capital est versé aujourd’hui en numéraire${fund === undefined ? "" : `, au fonds ${fund}`}. Il maintient chaque année le ratio à ${french.chance(threshold)} au moins.`,
  firstInjection: "Première injection",
  noInjection: "aucune",
  policyIs:
    "Ces montants sont des cumuls sur le plan. Ratios et franchissements s’entendent après application de la politique, et le capital qui évite un franchissement s’y ajoute.",

  years: "Bilan et comptes de chaque année",
  cover: "Solvabilité",
  regime: "Régime",
  assets: "Actif",
  riskMargin: "Marge de risque",
  deferredTax: "Impôts différés",
  mcr: "MCR",
  mcrRatio: "Couverture du MCR",
  ofFund: (scenario, fund) => `${scenario} : fonds ${fund}`,

  futures: "Futurs aléatoires",
  futuresFound: ({ count, breach_probability: { value, low, high } }, threshold) =>
    `Dans ${french.percent(value)} des ${french.amount(count)} futurs aléatoires, le ratio termine au moins une année sous ${french.chance(threshold)} (intervalle à 95 % : de ${french.percent(low)} à ${french.percent(high)}).`,
  corrected: ({ inner_error, revalued, uncorrected_breach_probability: before }) =>
    `Un ratio proche du seuil a d’abord une erreur type de ${french.points(inner_error)}, ce qui donnait ${french.percent(before)}. Pour corriger ce bruit, les bilans douteux (${french.amount(revalued[0] ?? 0)}) ont reçu plus de trajectoires.`,
  fanCaption:
    "Les modèles en monde réel tirent les marchés de chaque année. Les affaires nouvelles et les dividendes suivent le plan.",
  mostFutures: "9 futurs sur 10",
  halfOfFutures: "La moitié des futurs",
  median: "Médiane",
  breachSoFar: "Franchissement cumulé",
  policyHead: ["Dividende moyen", "Injection moyenne", "Probabilité cumulée d’injection"],

  reverse: "Test de résistance inversé",
  reverseFound: (level, value, error) =>
    `La probabilité que le ratio termine la première année à ${french.chance(level)} ou moins est de ${french.chance(Number(value.toPrecision(2)))} ± ${french.chance(Number(error.toPrecision(1)))}. Le chemin le plus probable est le suivant :`,
  reverseNotFound: (level) => `Aucune année n’a été trouvée qui mène le ratio à ${french.chance(level)}.`,
  medianYear: "Année médiane",
  stressYear: (rank) => (rank === 0 ? "Le plus probable" : `Autre chemin (${rank + 1})`),
  distance: "Écarts types depuis la médiane",
};

export const WORDING: Translated<typeof en> = { en, fr };
