import type { Status } from "../../capital/checks.ts";
import { amount, counted, fixed, labelOf, percent } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";
import type { Comparison, ScenarioTest } from "../../scenarios/validation/verdict.ts";
import type { ValidationResult } from "./result.ts";

const TITLES: Partial<Record<string, string>> = {
  opening_curve: "Opening curve",
  deflator: "Martingale: deflator",
  bonds: "Martingale: bonds",
  equity: "Martingale: equity",
  property: "Martingale: property",
  model_prices: "Options: closed forms",
  market_prices: "Options: the market",
  inflation: "Martingale: inflation",
  real_bonds: "Martingale: real bonds",
  inflation_model_prices: "Inflation: closed forms",
  inflation_market_prices: "Inflation: the market",
  credit_premium: "Credit premium",
  migration: "Martingale: migration",
  credit_index: "Martingale: credit index",
  rated_bonds: "Martingale: rated bonds",
  correlations: "Correlations",
  leakage: "Leakage",
  convergence: "Convergence",
};

const OUTCOMES = { passed: "pass", inconclusive: "fail no test, but some tests are INCONCLUSIVE", failed: "FAIL" };

const test = ({ name }: ScenarioTest): string => TITLES[name] ?? name;
const trimmed = (value: number): string => fixed(value, 6).replace(/\.?0+$/, "");
const origin = ({ scenario_table: table, seed }: ValidationResult) =>
  table ? `of ${table.file}` : `from seed ${seed}`;

const en = {
  title: "Scenario validation",
  test,
  doNotUse: (failed: readonly ScenarioTest[]) =>
    `Do not use these scenarios. Failed: ${failed.map((one) => `“${test(one)}”`).join(", ")}.`,
  scenarios: "Scenarios",
  passed: (passed: number, tests: number, warnings: number) =>
    `${passed} of ${tests} tests passed, with ${counted(warnings, "warning")}`,
  paths: "Paths",
  origin: (result: ValidationResult) => origin(result).replace(/^./, (first) => first.toUpperCase()),
  negative: "Negative rates",
  explosive: "Rates over 50%",
  ofPaths: "Of paths, for the one-year rate",
  extremes: ({ negative_rates, explosive_rates }: ValidationResult) =>
    `The one-year rate goes negative on ${percent(negative_rates)} of paths, and over 50% on ${percent(explosive_rates)}.`,
  outcome: (result: ValidationResult, status: Status) =>
    `${amount(result.paths)} paths ${origin(result)}: the scenarios ${OUTCOMES[status]}.`,
  inconclusive: (open: readonly ScenarioTest[], needed: number, paths: number) =>
    `These tests are inconclusive, being too loose to find an error: ${open.map(test).join("; ")}. ` +
    `About ${amount(needed)} paths are needed, against ${amount(paths)} here.`,

  tests: "Tests",
  rule: "A test passes if each of its comparisons lies within its limit of the target. It is inconclusive if half of those limits are too wide to find an error.",
  barsHead: ["Test", "Worst gap, over its limit", "Verdict"],
  over: (share: number) => `over ${percent(share, 0)}`,
  limitMeans:
    "The pale bar is the limit. It allows for sampling error, for the number of comparisons, and for rounding.",
  worstHead: ["Test", "Verdict", "Passed", "Worst comparison"],
  worst: ({ name, simulated, target, limit }: Comparison) =>
    `${name}: ${trimmed(simulated)}, against ${trimmed(target)} ± ${trimmed(limit)}`,
  unbanded: "The comparisons that have no band below",
  comparison: ({ name }: Comparison) => name,
  comparisonsHead: ["Comparison", "Simulated", "Target", "Standard error", "Limit", "Verdict"],

  bands: "Martingale bands",
  series: labelOf,
  martingale: "Once deflated, an asset keeps today’s price on average: each line must stay within its limit.",
  persistence: "The years share their paths, so a gap tends to persist from one year to the next.",
  limit: "Limit",
  twoErrors: "Two standard errors",
  meanPrice: "Mean deflated price, against today’s",
};

const FRENCH_TITLES: typeof TITLES = {
  opening_curve: "Courbe initiale",
  deflator: "Martingale : déflateur",
  bonds: "Martingale : obligations",
  equity: "Martingale : actions",
  property: "Martingale : immobilier",
  model_prices: "Options : formules fermées",
  market_prices: "Options : marché",
  inflation: "Martingale : inflation",
  real_bonds: "Martingale : obligations indexées",
  inflation_model_prices: "Inflation : formules fermées",
  inflation_market_prices: "Inflation : marché",
  credit_premium: "Prime de crédit",
  migration: "Martingale : migrations",
  credit_index: "Martingale : indice de crédit",
  rated_bonds: "Martingale : obligations notées",
  correlations: "Corrélations",
  leakage: "Fuite du modèle",
  convergence: "Convergence",
};

const FRENCH_OUTCOMES = {
  passed: "sont validés",
  inconclusive: "n’échouent à aucun test, mais certains tests sont NON CONCLUANTS",
  failed: "ÉCHOUENT",
};

const frenchTest = ({ name }: ScenarioTest): string => FRENCH_TITLES[name] ?? name;
const frenchTrimmed = (value: number): string => trimmed(value).replace(".", ",");
const frenchOrigin = ({ scenario_table: table, seed }: ValidationResult) =>
  table ? `de ${table.file}` : `de graine ${seed}`;

const fr: typeof en = {
  title: "Validation des scénarios",
  test: frenchTest,
  doNotUse: (failed) =>
    `N’utilisez pas ces scénarios. En échec : ${failed.map((one) => `« ${frenchTest(one)} »`).join(", ")}.`,
  scenarios: "Scénarios",
  passed: (passed, tests, warnings) =>
    `${french.counted(passed, "test réussi", "tests réussis")} sur ${tests}, avec ${french.counted(warnings, "avertissement")}`,
  paths: "Trajectoires",
  origin: (result) => french.capitalised(frenchOrigin(result)),
  negative: "Taux négatifs",
  explosive: "Taux supérieurs à 50 %",
  ofPaths: "Des trajectoires, pour le taux à un an",
  extremes: ({ negative_rates, explosive_rates }) =>
    `Le taux à un an devient négatif sur ${french.percent(negative_rates)} des trajectoires, et dépasse 50 % sur ${french.percent(explosive_rates)}.`,
  outcome: (result, status) =>
    `${french.amount(result.paths)} trajectoires ${frenchOrigin(result)} : les scénarios ${FRENCH_OUTCOMES[status]}.`,
  inconclusive: (open, needed, paths) =>
    `Ces tests sont non concluants, car trop lâches pour déceler une erreur : ${open.map(frenchTest).join(" ; ")}. ` +
    `Il faut environ ${french.amount(needed)} trajectoires, contre ${french.amount(paths)} ici.`,

  tests: "Tests",
  rule: "Un test réussit si chacune de ses comparaisons reste dans sa limite autour de la cible. Il est non concluant si la moitié de ces limites sont trop larges pour déceler une erreur.",
  barsHead: ["Test", "Pire écart, rapporté à sa limite", "Verdict"],
  over: (share) => `plus de ${french.percent(share, 0)}`,
  limitMeans:
    "La barre claire est la limite. Elle tient compte de l’erreur d’échantillonnage, du nombre de comparaisons et des arrondis.",
  worstHead: ["Test", "Verdict", "Réussies", "Pire comparaison"],
  worst: ({ name, simulated, target, limit }) =>
    `${french.quoteName(name)} : ${frenchTrimmed(simulated)}, contre ${frenchTrimmed(target)} ± ${frenchTrimmed(limit)}`,
  unbanded: "Les comparaisons sans bande ci-dessous",
  comparison: ({ name }) => french.quoteName(name),
  comparisonsHead: ["Comparaison", "Simulé", "Cible", "Erreur type", "Limite", "Verdict"],

  bands: "Bandes de martingalité",
  series: (name) => french.quoteName(french.labelOf(name)),
  martingale: "Une fois déflaté, un actif garde en moyenne son prix actuel : chaque courbe doit rester dans sa limite.",
  persistence: "Les années partagent leurs trajectoires : un écart tend donc à persister d’une année à l’autre.",
  limit: "Limite",
  twoErrors: "Deux erreurs types",
  meanPrice: "Prix déflaté moyen, rapporté au prix actuel",
};

export const WORDING: Translated<typeof en> = { en, fr };
