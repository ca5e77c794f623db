import type { Status } from "../../capital/checks.ts";
import { amount, counted, fixed, labelOf, percent } from "../../report/wording/english.ts";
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

export const WORDING: Translated<typeof en> = { en };
