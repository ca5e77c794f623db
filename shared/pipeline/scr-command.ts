import { balanceSheet } from "../capital/balance-sheet.ts";
import { explain, pathsToExplain } from "../capital/drivers.ts";
import { metered } from "../capital/metered.ts";
import type { Method, Subject } from "../capital/method.ts";
import type { Simulation } from "../capital/simulation.ts";
import { capitalMethod, solvency } from "../capital/solvency.ts";
import type { RunResult } from "../report/result.ts";
import { balanceSheetTables, solvencyTables } from "../report/tables.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import type { Job } from "./job.ts";
import type { Outcome } from "./publish.ts";

/** The SCR by nested simulation. */
export function* scrCommand(subject: Subject, simulation: Simulation, job: Job): Method<Outcome<RunResult>> {
  const { answer, bookGap, innerPaths, rounds } = yield* metered(explained(subject, simulation));
  const sheet = balanceSheet(subject, answer.opening, bookGap);
  const { figures, scenarios } = solvency(subject, answer);
  const work = {
    inner_paths: innerPaths,
    outer_scenarios: answer.outerScenarios,
    valued_scenarios: answer.valued.length,
    rounds,
  };
  const warnings = [...job.warnings, ...answer.warnings];
  return {
    result: { ...job, command: "run", warnings, ...sheet, ...figures, drivers: answer.drivers, work },
    scenarios,
    tables: { ...balanceSheetTables(sheet), ...solvencyTables({ ...figures, drivers: answer.drivers }, scenarios) },
  };
}

function* explained(subject: Subject, simulation: Simulation) {
  const model = new EconomicModel(subject);
  const max_paths = simulation.max_paths - pathsToExplain(model.riskFactors.length);
  const estimate = yield* capitalMethod(subject, { ...simulation, max_paths });
  return { ...estimate, drivers: yield* explain(model, estimate, simulation.seed) };
}
