import { allocate } from "../../allocation/fund/method.ts";
import { DEFAULT_FRONTIER } from "../../allocation/fund/problem.ts";
import type { Method } from "../../capital/method.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { refuse } from "../../io/diagnostics.ts";
import { riskTables, riskWarnings } from "../../report/risks.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { isProgrammeStudy } from "../../study/programme/is-programme.ts";
import type { ProgrammeSnapshot } from "../../study/programme/read.ts";
import { readStudy } from "../../study/read-study.ts";
import { assessmentSettings, noisiest, ratioScope, standingOf } from "../common/assessment.ts";
import type { Input, Outcome } from "../common/command.ts";
import type { Job, Study } from "../common/job.ts";
import { programmeOutcome } from "./programme-method.ts";
import type { AllocateResult, ProgrammeResult } from "./result.ts";
import { allocationTables } from "./tables.ts";
import { imprecision, shortfalls } from "./warnings.ts";

export async function read([{ path, files }]: readonly Input[]): Promise<Study> {
  if (!(await isProgrammeStudy(path, files))) return readStudy(path, files);
  return (await import("../../study/programme/read.ts")).readProgrammeStudy(path, files);
}

export function* method(
  study: Snapshot | ProgrammeSnapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome<AllocateResult | ProgrammeResult>> {
  if ("programme" in study) return programmeOutcome(study.programme, job);
  if ("funds" in study) refuse({ key: "funds" }, "This command takes one fund.", "Give each fund a study of its own.");
  const { objective = "expected_return", ratio, frontier = DEFAULT_FRONTIER } = job.settings;
  const settings = { ...assessmentSettings(simulation, job), objective, ratio, frontier };
  const { answer, innerPaths, rounds } = yield* withRunStats(allocate(study, study.allocation?.limits, settings));
  const named = ratioScope(study, job);
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...inconclusiveWarnings(answer.checks, job.settings, noisiest(named)),
    ...shortfalls(answer.allocation),
    ...imprecision(answer.allocation),
    ...riskWarnings(named.risks),
  ];
  return {
    result: { ...job, command: "allocate", ...named, ...answer, warnings, work: { inner_paths: innerPaths, rounds } },
    tables: { ...allocationTables(answer.allocation), ...riskTables(named.risks) },
  };
}

export const standing = (result: AllocateResult | ProgrammeResult) =>
  "programme" in result ? {} : standingOf(result.allocation.today);
