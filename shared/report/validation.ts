import { overallStatus, statusOf } from "../capital/checks.ts";
import type { ScenarioValidation } from "../capital/validation.ts";
import type { ValidationResult } from "../commands/validate/result.ts";
import type { Comparison, ScenarioTest } from "../scenarios/validation/verdict.ts";
import { amount, percent } from "./format.ts";
import { pathsNeeded, verdictWord } from "./verdicts.ts";

const TITLES: Readonly<Record<string, string>> = {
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

export const titleOf = ({ name }: ScenarioTest): string => TITLES[name] ?? name;

/** A comparison's gap, over its limit. */
export const strain = ({ simulated, target, limit }: Comparison): number =>
  Math.abs(simulated - target) / (limit || 1e-300);

export const worstOf = ({ comparisons }: ScenarioTest): Comparison =>
  comparisons.reduce((a, b) => (strain(b) > strain(a) ? b : a));

function line(test: ScenarioTest): string {
  const { comparisons } = test;
  const worst = worstOf(test);
  const count = `${comparisons.filter((comparison) => statusOf(comparison) === "passed").length}/${comparisons.length}`;
  const [simulated, target, limit] = [worst.simulated, worst.target, worst.limit].map((x) => amountOf(x));
  const verdict = verdictWord(test);
  return `  ${titleOf(test).padEnd(25)}${verdict} ${count.padStart(8)}   ${worst.name}: ${simulated}, against ${target} ± ${limit}`;
}

const amountOf = (value: number): string => String(Number(value.toFixed(6)) + 0);

const OUTCOMES = { passed: "pass", inconclusive: "fail no test, but some tests are INCONCLUSIVE", failed: "FAIL" };

/** A warning if any test is too loose to find anything, with the paths that would settle them all. */
export function inconclusiveTests({ tests, paths }: ScenarioValidation): string[] {
  const open = tests.filter((test) => statusOf(test) === "inconclusive");
  if (open.length === 0) return [];
  const needed = pathsNeeded(paths, Math.max(...open.map(({ paths_factor = 1 }) => paths_factor)));
  return [
    `These tests are inconclusive, being too loose to find an error: ${open.map(titleOf).join("; ")}. ` +
      `About ${amount(needed)} paths are needed, against ${amount(paths)} here.`,
  ];
}

/** A validation for a terminal, line by line. */
export function validationSummary(result: ValidationResult): string[] {
  const source = result.scenario_table ? `of ${result.scenario_table.file}` : `from seed ${result.seed}`;
  return [
    `${result.name}, at ${result.valuation_date}`,
    "",
    "Tests, each with its worst comparison",
    ...result.tests.map(line),
    "",
    `The one-year rate goes negative on ${percent(result.negative_rates, 1)} of paths, and over 50% on ${percent(result.explosive_rates, 1)}.`,
    `${amount(result.paths)} paths ${source}: the scenarios ${OUTCOMES[overallStatus(result.tests)]}.`,
  ];
}
