import { balanceSheet } from "../capital/balance-sheet.ts";
import { type Method, pathsIn } from "../capital/method.ts";
import { valuation } from "../capital/opening.ts";
import { DEFAULT_SIMULATION, type Simulation } from "../capital/simulation.ts";
import { capitalMethod, solvency } from "../capital/solvency.ts";
import type { Insurer } from "../capital/standard-formula/assumptions.ts";
import { standardFormula } from "../capital/standard-formula/method.ts";
import { REGIMES, regimeOn } from "../capital/standard-formula/parameters.ts";
import type { Result, RunResult, StandardFormulaResult } from "../report/result.ts";
import { standardFormulaWorkbook } from "../report/standard-formula-workbook.ts";
import { balanceSheetTables, solvencyTables } from "../report/tables.ts";
import type { Command, Job } from "./job.ts";

export interface Outcome {
  readonly result: Result;
  /** By file name. Each is made only when it is to be stored. */
  readonly tables: Readonly<Record<string, () => string | Uint8Array>>;
}

const COMMANDS: Record<Command, (subject: Insurer, simulation: Simulation, job: Job) => Method<Outcome>> = {
  *value(subject, { paths }, job) {
    const { answer, bookGap, innerPaths } = yield* metered(valuation(paths));
    const sheet = balanceSheet(subject, answer, bookGap);
    return {
      result: { ...job, command: "value", ...sheet, work: { inner_paths: innerPaths } },
      tables: balanceSheetTables(sheet),
    };
  },

  *run(subject, simulation, job) {
    const { answer, bookGap, innerPaths, rounds } = yield* metered(capitalMethod(subject, simulation));
    const sheet = balanceSheet(subject, answer.opening, bookGap);
    const { figures, scenarios } = solvency(subject, answer);
    const work = {
      inner_paths: innerPaths,
      outer_scenarios: answer.outerScenarios,
      valued_scenarios: scenarios.length,
      rounds,
    };
    const warnings = [...job.warnings, ...answer.warnings];
    return {
      result: { ...job, command: "run", warnings, ...sheet, ...figures, work },
      tables: { ...balanceSheetTables(sheet), ...solvencyTables(figures, scenarios) },
    };
  },

  *"standard-formula"(subject, simulation, job) {
    const { regime = regimeOn(job.valuation_date), compare } = job.settings;
    const regimes = compare ? REGIMES : [regime];
    const { answer, innerPaths } = yield* metered(standardFormula(subject, regimes, simulation.paths));
    const nested = compare ? ((yield* COMMANDS.run(subject, simulation, job)).result as RunResult) : undefined;
    const { sheet, regimes: figures } = answer;
    const result: StandardFormulaResult = {
      ...job,
      command: "standard-formula",
      warnings: [...(nested ?? job).warnings, ...answer.warnings],
      ...sheet,
      checks: sheet.checks.map((check, i) =>
        check.passed && nested?.checks[i].passed === false ? nested.checks[i] : check,
      ),
      ...figures[regimes.indexOf(regime)],
      comparison: nested && { 2016: figures[0], 2027: figures[1], nested: nestedFigures(nested) },
      work: { inner_paths: innerPaths + (nested?.work.inner_paths ?? 0) },
    };
    return { result, tables: { ...balanceSheetTables(sheet), "results.xlsx": () => standardFormulaWorkbook(result) } };
  },
};

function nestedFigures({ own_funds, scr, solvency_ratio, one_year }: RunResult) {
  return { own_funds, scr, solvency_ratio, one_year };
}

/** The method that carries out a job. */
export function methodOf(job: Job, subject: Insurer): Method<Outcome> {
  return COMMANDS[job.command](subject, { ...DEFAULT_SIMULATION, ...job.settings, seed: job.seed }, job);
}

/** Runs a method, and notes its work and the worst book gap on any of its paths. */
function* metered<Answer>(
  method: Method<Answer>,
): Method<{ answer: Answer; bookGap: number; innerPaths: number; rounds: number }> {
  let [bookGap, innerPaths, rounds] = [0, 0, 0];
  let step = method.next();
  while (!step.done) {
    const means = yield step.value;
    bookGap = Math.max(bookGap, ...means.map((batch) => batch.bookGap));
    innerPaths += pathsIn(step.value.batches);
    rounds++;
    step = method.next(means);
  }
  return { answer: step.value, bookGap, innerPaths, rounds };
}
