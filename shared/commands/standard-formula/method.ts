import { internalModel } from "../../capital/internal-model/internal-model.ts";
import type { Method } from "../../capital/method.ts";
import { rulesUsed } from "../../capital/rule-bounds.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { bridge } from "../../capital/standard-formula/bridge.ts";
import { noisyRatio, worstOfEach } from "../../capital/standard-formula/checks.ts";
import { withoutMeasures } from "../../capital/standard-formula/measures.ts";
import { type StandardFormula, standardFormula } from "../../capital/standard-formula/method.ts";
import { REGIMES, regimeOn } from "../../capital/standard-formula/parameters.ts";
import { toPrecision } from "../../capital/standard-formula/precision.ts";
import { KnownBatches } from "../../capital/standard-formula/standing.ts";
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
import { agreement } from "./templates.ts";

export { readFund as read } from "../common/read-fund.ts";

export function* method(subject: Snapshot, simulation: Simulation, job: Job): Method<Outcome<StandardFormulaResult>> {
  const { regime = regimeOn(job.valuation_date), compare } = job.settings;
  const regimes = compare ? REGIMES : [regime];
  const asked = job.settings as { readonly measures?: boolean; readonly bridge?: boolean };
  const measured = asked.measures || subject.standard_formula?.own_funds !== undefined;
  const known = new KnownBatches();
  const formulaOn = (paths: number) => {
    const formula = standardFormula(subject, regimes, paths, regime);
    return measured || asked.bridge ? known.run(formula) : formula;
  };
  const { precision: target } = job.settings as { readonly precision?: number };
  const { answer, innerPaths } = yield* withRunStats<StandardFormula & Pick<StandardFormulaResult, "precision">>(
    target === undefined
      ? formulaOn(simulation.paths)
      : toPrecision(formulaOn, target, simulation.max_paths, poolingOf(subject).fine_points !== null),
  );
  const { precision } = answer;
  const paths = precision?.paths ?? simulation.paths;
  const without = measured ? yield* withRunStats(withoutMeasures(subject, regime, paths, known)) : undefined;
  const bridged = asked.bridge ? yield* withRunStats(bridge(subject, paths, known)) : undefined;
  const further = [without, bridged].filter((run) => run !== undefined);
  const nested = compare ? (yield* nestedScr(subject, simulation, job)).result : undefined;
  const { balance, regimes: figures } = answer;
  const { funds: ofFunds, ...chosen } = figures[regimes.indexOf(regime)];
  const { funds } = byFund(
    subject,
    (_, __, name) => ({ ...answer.fundBalances?.[name], ...ofFunds?.[name] }) as FundResult,
  );
  const noisy = noisyRatio(figures);
  const checks = [
    ...worstOfEach([...balance.checks, ...further.flatMap((run) => run.answer.checks)]),
    ...(noisy ? [noisy.check] : []),
  ];
  const result: StandardFormulaResult = {
    ...job,
    command: "standard-formula",
    warnings: [
      ...(nested ?? job).warnings,
      ...new Set([...answer.warnings, ...(bridged?.answer.warnings ?? [])]),
      ...inconclusiveWarnings(checks, { paths }, noisy?.name),
    ],
    ...balance,
    checks: worstOfEach([...checks, ...(nested?.checks ?? [])]),
    ...chosen,
    ...rulesUsed(subject, simulation.seed),
    ...(funds && { funds }),
    comparison: nested && { 2016: figures[0], 2027: figures[1], nested: nestedFigures(nested) },
    ...(without && { measures: without.answer.measures }),
    ...(bridged && { bridge: bridged.answer.steps }),
    ...(nested && {
      internal_model: internalModel(subject, chosen, answer.jackknife[regimes.indexOf(regime)], nested),
    }),
    precision,
    work: {
      inner_paths: further.reduce((all, run) => all + run.innerPaths, innerPaths) + (nested?.work.inner_paths ?? 0),
    },
  };
  const broken = agreement(result).flatMap(({ rule, agree }) =>
    agree ? [] : `The templates break the rule ${rule}. Do not file them.`,
  );
  return {
    result: { ...result, warnings: [...result.warnings, ...broken] },
    tables: { ...balanceSheetTables(balance), ...fundTables(funds), ...ringFencingTables(chosen.ring_fencing) },
  };
}

function nestedFigures(result: RunResult) {
  const { own_funds, scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis, one_year } = result;
  const { risks, real_world_table } = result;
  return {
    own_funds,
    scr,
    solvency_ratio,
    solvency_ratio_standard_error,
    solvency_ratio_basis,
    one_year,
    risks,
    ...(real_world_table && { real_world_table }),
  };
}
