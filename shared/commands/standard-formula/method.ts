import type { Method } from "../../capital/method.ts";
import { rulesUsed } from "../../capital/rule-bounds.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { noisyRatio, worstOfEach } from "../../capital/standard-formula/checks.ts";
import { type StandardFormula, standardFormula } from "../../capital/standard-formula/method.ts";
import { REGIMES, regimeOn } from "../../capital/standard-formula/parameters.ts";
import { toPrecision } from "../../capital/standard-formula/precision.ts";
import { byFund } from "../../fund/company.ts";
import { poolingOf } from "../../fund/pools/levels.ts";
import { fundTables, ringFencingTables } from "../../report/fund-figures.ts";
import { balanceSheetTables } from "../../report/tables.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { Outcome } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import { method as nestedScr } from "../run/method.ts";
import type { RunResult } from "../run/result.ts";
import type { FundResult, StandardFormulaResult } from "./result.ts";

export { readFund as read } from "../common/read-fund.ts";

export function* method(subject: Snapshot, simulation: Simulation, job: Job): Method<Outcome<StandardFormulaResult>> {
  const { regime = regimeOn(job.valuation_date), compare } = job.settings;
  const regimes = compare ? REGIMES : [regime];
  const formulaOn = (paths: number) => standardFormula(subject, regimes, paths);
  const { precision: target } = job.settings as { readonly precision?: number };
  const { answer, innerPaths } = yield* withRunStats<StandardFormula & Pick<StandardFormulaResult, "precision">>(
    target === undefined
      ? formulaOn(simulation.paths)
      : toPrecision(formulaOn, target, simulation.max_paths, poolingOf(subject).fine_points !== null),
  );
  const { precision } = answer;
  const nested = compare ? (yield* nestedScr(subject, simulation, job)).result : undefined;
  const { balance, regimes: figures } = answer;
  const { funds: ofFunds, ...chosen } = figures[regimes.indexOf(regime)];
  const { funds } = byFund(
    subject,
    (_, __, name) => ({ ...answer.fundBalances?.[name], ...ofFunds?.[name] }) as FundResult,
  );
  const noisy = noisyRatio(figures);
  const checks = [...balance.checks, ...(noisy ? [noisy.check] : [])];
  const result: StandardFormulaResult = {
    ...job,
    command: "standard-formula",
    warnings: [
      ...(nested ?? job).warnings,
      ...answer.warnings,
      ...inconclusiveWarnings(checks, { paths: precision?.paths ?? simulation.paths }, noisy?.name),
    ],
    ...balance,
    checks: worstOfEach([...checks, ...(nested?.checks ?? [])]),
    ...chosen,
    ...rulesUsed(subject, simulation.seed),
    ...(funds && { funds }),
    comparison: nested && { 2016: figures[0], 2027: figures[1], nested: nestedFigures(nested) },
    precision,
    work: { inner_paths: innerPaths + (nested?.work.inner_paths ?? 0) },
  };
  return {
    result,
    tables: { ...balanceSheetTables(balance), ...fundTables(funds), ...ringFencingTables(chosen.ring_fencing) },
  };
}

function nestedFigures(result: RunResult) {
  const { own_funds, scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis, one_year } = result;
  return { own_funds, scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis, one_year };
}
