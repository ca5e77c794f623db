import { balanceSheet } from "../capital/balance-sheet.ts";
import { type Method, pathsIn, type Subject } from "../capital/method.ts";
import { valuation } from "../capital/opening.ts";
import { DEFAULT_SIMULATION, type Simulation } from "../capital/simulation.ts";
import { capitalMethod, solvency } from "../capital/solvency.ts";
import type { Result } from "../report/result.ts";
import { balanceSheetTables, solvencyTables, type Tables } from "../report/tables.ts";
import type { Command, Job } from "./job.ts";

export interface Outcome {
  readonly result: Result;
  readonly tables: Tables;
}

const COMMANDS: Record<Command, (subject: Subject, simulation: Simulation, job: Job) => Method<Outcome>> = {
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
};

/** The method that carries out a job. */
export function methodOf(job: Job, subject: Subject): Method<Outcome> {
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
