import { balanceSheet } from "../capital/balance-sheet.ts";
import type { Method } from "../capital/method.ts";
import { valuation } from "../capital/opening.ts";
import { withRunStats } from "../capital/run-stats.ts";
import { DEFAULT_SIMULATION, type Simulation } from "../capital/simulation.ts";
import { noisyRatio, worstOfEach } from "../capital/standard-formula/checks.ts";
import { standardFormula } from "../capital/standard-formula/method.ts";
import { REGIMES, regimeOn } from "../capital/standard-formula/parameters.ts";
import { scrCommand } from "../commands/run/method.ts";
import type { RunResult } from "../commands/run/result.ts";
import type { StandardFormulaResult } from "../commands/standard-formula/result.ts";
import { standardFormulaWorkbook } from "../report/standard-formula-workbook.ts";
import { balanceSheetTables } from "../report/tables.ts";
import { inconclusiveWarnings } from "../report/verdicts.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import type { Command, Job } from "./job.ts";
import type { Outcome } from "./publish.ts";
import { allocateCommand, sensitivityCommand } from "./steering-commands.ts";

const COMMANDS: Record<Command, (subject: Snapshot, simulation: Simulation, job: Job) => Method<Outcome>> = {
  *value(subject, { paths }, job) {
    const { answer, bookGap, innerPaths } = yield* withRunStats(valuation(paths));
    const sheet = balanceSheet(subject, answer, bookGap);
    const warnings = [...job.warnings, ...inconclusiveWarnings(sheet.checks, job.settings)];
    return {
      result: { ...job, command: "value", warnings, ...sheet, work: { inner_paths: innerPaths } },
      tables: balanceSheetTables(sheet),
    };
  },

  run: scrCommand,

  *"standard-formula"(subject, simulation, job) {
    const { regime = regimeOn(job.valuation_date), compare } = job.settings;
    const regimes = compare ? REGIMES : [regime];
    const { answer, innerPaths } = yield* withRunStats(standardFormula(subject, regimes, simulation.paths));
    const nested = compare ? (yield* scrCommand(subject, simulation, job)).result : undefined;
    const { sheet, regimes: figures } = answer;
    const noisy = noisyRatio(figures);
    const checks = [...sheet.checks, ...(noisy ? [noisy.check] : [])];
    const result: StandardFormulaResult = {
      ...job,
      command: "standard-formula",
      warnings: [
        ...(nested ?? job).warnings,
        ...answer.warnings,
        ...inconclusiveWarnings(checks, { paths: simulation.paths }, noisy?.name),
      ],
      ...sheet,
      checks: worstOfEach([...checks, ...(nested?.checks ?? [])]),
      ...figures[regimes.indexOf(regime)],
      comparison: nested && { 2016: figures[0], 2027: figures[1], nested: nestedFigures(nested) },
      work: { inner_paths: innerPaths + (nested?.work.inner_paths ?? 0) },
    };
    return { result, tables: { ...balanceSheetTables(sheet), "results.xlsx": () => standardFormulaWorkbook(result) } };
  },

  sensitivity: sensitivityCommand,

  allocate: allocateCommand,
};

/** The commands that go through the pipeline, and so run on AWS too. */
export const COMMAND_NAMES = Object.keys(COMMANDS) as readonly Command[];

function nestedFigures(result: RunResult) {
  const { own_funds, scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis, one_year } = result;
  return { own_funds, scr, solvency_ratio, solvency_ratio_standard_error, solvency_ratio_basis, one_year };
}

/** The method that carries out a job. */
export function methodOf(job: Job, subject: Snapshot): Method<Outcome> {
  return COMMANDS[job.command](subject, { ...DEFAULT_SIMULATION, ...job.settings, seed: job.seed }, job);
}
