import { balanceSheet } from "../capital/balance-sheet.ts";
import { metered } from "../capital/metered.ts";
import type { Method, Subject } from "../capital/method.ts";
import type { Simulation } from "../capital/simulation.ts";
import { capitalMethod, solvency } from "../capital/solvency.ts";
import type { RunResult } from "../report/result.ts";
import { balanceSheetTables, solvencyTables } from "../report/tables.ts";
import type { Job } from "./job.ts";
import type { Outcome } from "./publish.ts";

/** The SCR by nested simulation. */
export function* scrCommand(subject: Subject, simulation: Simulation, job: Job): Method<Outcome<RunResult>> {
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
}
