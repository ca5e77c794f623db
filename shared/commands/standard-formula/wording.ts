import type { Charges } from "../../capital/standard-formula/aggregation.ts";
import { counted, labelOf, parameter, percent, points, spoken } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";

const CHARGES: Partial<Record<keyof Charges, string>> = {
  interest: "Interest rates",
  non_life: "Non-life",
  intangibles: "Intangible assets",
};

const charge = (name: keyof Charges) => CHARGES[name] ?? labelOf(name);

const SHOCKS: Partial<Record<string, string>> = {
  interest_up: "Interest rates up",
  interest_down: "Interest rates down",
  lapse_up: "Lapses up",
  lapse_down: "Lapses down",
  lapse_mass: "Mass lapse",
  equity_infrastructure: "Infrastructure equity",
  equity_infrastructure_corporate: "Infrastructure companies",
};

const shock = (risk: string) => SHOCKS[risk] ?? labelOf(risk);

const en = {
  title: "Standard formula",
  underRegime: (regime: string) => `Under the ${regime} regime.`,
  mcrCover: (mcr: number, ratio: number | null, error?: number | null) =>
    `The MCR is ${spoken(mcr)}, and the own funds eligible for it cover ${ratio === null ? "none" : percent(ratio)}` +
    `${typeof error === "number" ? ` ± ${points(error)}` : ""} of it.`,
  notGiven: (names: readonly (keyof Charges)[]) =>
    `The study gives no charge for these risks, which count as 0: ${names.map(charge).join(", ").toLowerCase()}.`,

  capital: "Capital",
  requirements: {
    bscr: "Basic SCR",
    operational: "Operational risk",
    technicalProvisions: "Absorbed by profit sharing",
    taxAdjustment: "Absorbed by deferred tax",
    mcr: "MCR",
    riskMargin: "Risk margin",
    deferredTax: "Deferred tax",
    mcrRatio: "MCR ratio",
  },
  ownFundsMeaning: "assets less provisions and deferred tax, within the tiers’ limits",
  mcrRatioMeaning: "the own funds eligible for the MCR, over it",

  steps: "From the charges to the SCR",
  becomes: (bscr: number, scr: number) => `A basic SCR of ${spoken(bscr)} becomes an SCR of ${spoken(scr)}.`,
  stepsHead: ["Gross charges, then adjustments", "Amount"],
  withinModules: "Diversification within modules",
  betweenModules: "Diversification between modules",

  charges: "Charges by risk",
  charge,
  grossAndNet: "Gross charges hold future profit sharing fixed. Net charges let it take its part of the loss.",
  chargesHead: (regime: string) => [`Before tax, under the ${regime} regime`, "Gross", "Net", "Note"],
  binds: (scenario: string) => `${scenario} binds`,
  input: "input",
  fromExposures: "from exposures",
  inputNotGiven: "input, not given",

  losses: "Fall in own funds, after tax",
  shock: "Shock",
  shockName: ({ risk, name }: { risk: string; name?: string }) => (name ? `${shock(risk)}: ${name}` : shock(risk)),
  everyShock: "Every shock",
  shocksHead: ["Assets after", "Best estimate after", "Gross", "Net", "Loss after tax"],
  parts: "What each charge is made of",
  partsInBrief: "Each shock: the fall in assets, plus the rise in each part of the best estimate",
  partsHead: ["Fall in assets", "Unit-linked", "Guaranteed", "Gross", "Discretionary", "Net"],
  dynamicLapses: "Dynamic lapses move guaranteed benefits, so a gross charge can exceed the fall in assets.",
  partsExplained: [
    "Unit-linked, guaranteed and discretionary are the rises in each part of the best estimate. The first three columns add up to the gross charge, and discretionary benefits then give the net one.",
    "A gross charge holds the value of discretionary benefits fixed, but not what policyholders do. Dynamic lapses follow the shock and move guaranteed benefits, so a gross charge can exceed the fall in assets.",
  ],

  parameters: "Regulatory parameters",
  parametersHead: ["Parameter", "Value", "Source"],
  parameterValues: (values: readonly number[]) => values.map(parameter).join(", "),
  sourced: (source: string, status: string) => `${source}: ${status}`,
  status: {
    checked: "read in the legal text",
    unchecked: "NOT CHECKED against the legal text",
    study: "overridden by the study",
  },
  unchecked: (count: number) => `Not checked against the legal text: ${counted(count, "parameter")}.`,

  comparison: {
    title: "The regimes side by side",
    scope: "The nested SCR covers only the risks that the study models, and its own funds bear no risk margin.",
    head: ["Measure", "SCR", "Ratio"],
    regime: (regime: string) => `${regime} regime`,
    simulation: "Nested simulation",
    lineByLine: "Line by line",
    nested: "Nested",
    net: (name: keyof Charges) => `${charge(name)}, net`,
    ownFunds: "Own funds, no risk margin",
    from: "SCR, 95% interval from",
    to: "to",
  },

  workbook: {
    date: "Valuation date",
    regime: "Regime",
    checks: "Checks",
    verdicts: {
      passed: (_names: string) => "passed",
      inconclusive: (names: string) => `INCONCLUSIVE, on too few paths: ${names}.`,
      failed: (names: string) => `DO NOT USE THESE FIGURES. Failed: ${names}.`,
    },
    assets: "Assets",
    scrError: "Standard error of the SCR",
    chargesHead: ["Charges, before tax", "Gross", "Net"],
    warnings: "Warnings",
    snapshot: "Snapshot",
    seed: "Seed",
    paths: "Paths",
    shocks: "Shocks",
    name: "Name",
    inWords: "In words",
    exposureHead: ["Exposure", "Policy lines struck"],
    parts: "Parts of each charge",
    comparison: "Side by side",
    years: "Mean yearly accounts",
    parameters: "Parameters",
    parametersHead: ["Regime", "Parameter", "Source", "Status", "Value"],
  },
};

const fr: typeof en = {
  title: "Formule standard",
  underRegime: (regime) => `Sous le régime de ${regime}.`,
  mcrCover: (mcr, ratio, error) =>
    `Le MCR est de ${french.spoken(mcr)}, et ` +
    (ratio === null
      ? "n’a pas de ratio de couverture."
      : `il est couvert à ${french.percent(ratio)}${typeof error === "number" ? ` ± ${french.points(error)}` : ""}.`),
  notGiven: (names) =>
    `L’étude ne donne pas d’exigence pour ces risques, comptés à 0 : ${names.map((name) => french.lowered(french.labelOf(name))).join(", ")}.`,

  capital: "Capital",
  requirements: {
    bscr: "SCR de base",
    operational: "Risque opérationnel",
    technicalProvisions: "Absorption par les provisions",
    taxAdjustment: "Absorption par les impôts différés",
    mcr: "MCR",
    riskMargin: "Marge de risque",
    deferredTax: "Impôts différés",
    mcrRatio: "Couverture du MCR",
  },
  ownFundsMeaning: "actif, moins provisions et impôts différés, dans les limites des niveaux",
  mcrRatioMeaning: "fonds propres éligibles au MCR, sur le MCR",

  steps: "Des exigences par risque au SCR",
  becomes: (bscr, scr) => `Un SCR de base de ${french.spoken(bscr)} devient un SCR de ${french.spoken(scr)}.`,
  stepsHead: ["Exigences brutes, puis ajustements", "Montant"],
  withinModules: "Diversification au sein des modules",
  betweenModules: "Diversification entre modules",

  charges: "Exigences par risque",
  charge: french.labelOf,
  grossAndNet:
    "Les exigences brutes figent la participation aux bénéfices future. Les exigences nettes lui laissent absorber sa part de la perte.",
  chargesHead: (regime) => [`Avant impôt, sous le régime de ${regime}`, "Brute", "Nette", "Note"],
  binds: (scenario) => `scénario retenu : ${french.lowered(french.labelOf(scenario))}`,
  input: "saisie",
  fromExposures: "d’après les expositions",
  inputNotGiven: "saisie absente",

  losses: "Baisse des fonds propres, après impôt",
  shock: "Choc",
  shockName: ({ risk, name }) => (name ? `${french.labelOf(risk)} : ${name}` : french.labelOf(risk)),
  everyShock: "Tous les chocs",
  shocksHead: ["Actif après", "Meilleure estimation après", "Brute", "Nette", "Perte après impôt"],
  parts: "Composition de chaque exigence",
  partsInBrief: "Chaque choc : la baisse de l’actif, plus la hausse de chaque part de la meilleure estimation",
  partsHead: ["Baisse de l’actif", "Unités de compte", "Garanti", "Brute", "Discrétionnaire", "Nette"],
  dynamicLapses:
    "Les rachats dynamiques modifient les prestations garanties : une exigence brute peut donc dépasser la baisse de l’actif.",
  partsExplained: [
    "Unités de compte, garanti et discrétionnaire sont les hausses de chaque part de la meilleure estimation. La somme des trois premières colonnes est l’exigence brute, et les prestations discrétionnaires mènent ensuite à l’exigence nette.",
    "Une exigence brute fige la valeur des prestations discrétionnaires, mais pas le comportement des assurés. Les rachats dynamiques suivent le choc et modifient les prestations garanties : une exigence brute peut donc dépasser la baisse de l’actif.",
  ],

  parameters: "Paramètres réglementaires",
  parametersHead: ["Paramètre", "Valeur", "Source"],
  parameterValues: (values) => values.map(french.parameter).join(" ; "),
  sourced: (source, status) => `${source} : ${status}`,
  status: {
    checked: "lu dans le texte réglementaire",
    unchecked: "NON VÉRIFIÉ dans le texte réglementaire",
    study: "remplacé par l’étude",
  },
  unchecked: (count) => `Sans vérification dans le texte réglementaire : ${french.counted(count, "paramètre")}.`,

  comparison: {
    title: "Comparaison des régimes",
    scope:
      "Le SCR par simulations imbriquées ne couvre que les risques que l’étude modélise, et ses fonds propres ne portent pas de marge de risque.",
    head: ["Mesure", "SCR", "Ratio"],
    regime: (regime) => `Régime de ${regime}`,
    simulation: "Simulations imbriquées",
    lineByLine: "Ligne à ligne",
    nested: "Imbriqué",
    net: (name) => `${french.labelOf(name)}, en net`,
    ownFunds: "Fonds propres, sans marge de risque",
    from: "SCR, intervalle à 95 % de",
    to: "à",
  },

  workbook: {
    date: "Date d’arrêté",
    regime: "Régime",
    checks: "Contrôles",
    verdicts: {
      passed: () => "réussis",
      inconclusive: (names) => `NON CONCLUANT, faute de trajectoires : ${names}.`,
      failed: (names) => `N’UTILISEZ PAS CES CHIFFRES. En échec : ${names}.`,
    },
    assets: "Actif",
    scrError: "Erreur type du SCR",
    chargesHead: ["Exigences, avant impôt", "Brute", "Nette"],
    warnings: "Avertissements",
    snapshot: "Instantané",
    seed: "Graine",
    paths: "Trajectoires",
    shocks: "Chocs",
    name: "Nom",
    inWords: "Libellé",
    exposureHead: ["Exposition", "Lignes de contrats touchées"],
    parts: "Composition des exigences",
    comparison: "Comparaison",
    years: "Comptes annuels moyens",
    parameters: "Paramètres",
    parametersHead: ["Régime", "Paramètre", "Source", "Statut", "Valeur"],
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
