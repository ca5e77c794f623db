import { allocate } from "../allocation/fund/method.ts";
import { DEFAULT_FRONTIER } from "../allocation/fund/problem.ts";
import { metered } from "../capital/metered.ts";
import type { Method } from "../capital/method.ts";
import { sensitivities } from "../capital/sensitivity/method.ts";
import type { Simulation } from "../capital/simulation.ts";
import { regimeOn } from "../capital/standard-formula/parameters.ts";
import { allocationTables, imprecision, shortfalls } from "../report/frontier.ts";
import type { SensitivityResult } from "../report/result.ts";
import { sensitivityTables } from "../report/sensitivity.ts";
import { inconclusiveWarnings } from "../report/verdicts.ts";
import type { ProgrammeSnapshot } from "../study/programme/read-programme.ts";
import type { Snapshot } from "../study/snapshot.ts";
import type { Job } from "./job.ts";
import { programmeOutcome } from "./programme.ts";
import type { Outcome } from "./publish.ts";

function assessmentSettings(simulation: Simulation, { settings, valuation_date }: Job) {
  const { scr = "nested", regime = regimeOn(valuation_date) } = settings;
  return { ...simulation, scr, regime };
}

export function* sensitivityCommand(
  study: Snapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome<SensitivityResult>> {
  const method = sensitivities(study, study.sensitivity_cases ?? [], assessmentSettings(simulation, job));
  const { answer, innerPaths, rounds } = yield* metered(method);
  const warnings = [...job.warnings, ...answer.warnings, ...inconclusiveWarnings(answer.checks, job.settings)];
  return {
    result: { ...job, command: "sensitivity", ...answer, warnings, work: { inner_paths: innerPaths, rounds } },
    tables: sensitivityTables(answer),
  };
}

export function* allocateCommand(
  study: Snapshot | ProgrammeSnapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome> {
  if ("programme" in study) return programmeOutcome(study.programme, job);
  const { objective = "expected_return", ratio, frontier = DEFAULT_FRONTIER } = job.settings;
  const settings = { ...assessmentSettings(simulation, job), objective, ratio, frontier };
  const { answer, innerPaths, rounds } = yield* metered(allocate(study, study.allocation?.limits, settings));
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...inconclusiveWarnings(answer.checks, job.settings),
    ...shortfalls(answer.allocation),
    ...imprecision(answer.allocation),
  ];
  return {
    result: { ...job, command: "allocate", ...answer, warnings, work: { inner_paths: innerPaths, rounds } },
    tables: allocationTables(answer.allocation),
  };
}
