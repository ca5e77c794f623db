import { allocate } from "../../allocation/fund/method.ts";
import { DEFAULT_FRONTIER } from "../../allocation/fund/problem.ts";
import type { Method } from "../../capital/method.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { fundNames, fundsOf } from "../../fund/company.ts";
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
import { flatteredJunk, imprecision, shortfalls } from "./warnings.ts";

/** Of a company, the one fund that has an `allocation` block. */
function fundToAllocate(study: Snapshot) {
  if (!("funds" in study)) return { fund: study };
  const names = fundNames(study);
  const stated = names.length === 1 ? names : names.filter((name) => study.funds[name].allocation);
  if (stated.length !== 1) {
    const message = `${stated.length === 0 ? "No fund has" : `${stated.length} funds have`} an allocation block.`;
    refuse({ key: "funds" }, message, "Give one to the fund whose mix is to be chosen, and to no other.");
  }
  return { fund: fundsOf(study)[names.indexOf(stated[0])], within: { company: study, name: stated[0] } };
}

export async function read([{ path, files }]: readonly Input[]): Promise<Study> {
  if (!(await isProgrammeStudy(path, files))) {
    const study = await readStudy(path, files);
    fundToAllocate(study.snapshot);
    return study;
  }
  return (await import("../../study/programme/read.ts")).readProgrammeStudy(path, files);
}

export function* method(
  study: Snapshot | ProgrammeSnapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome<AllocateResult | ProgrammeResult>> {
  if ("programme" in study) return programmeOutcome(study.programme, job);
  const { objective = "expected_return", ratio, frontier = DEFAULT_FRONTIER } = job.settings;
  const settings = { ...assessmentSettings(simulation, job), objective, ratio, frontier };
  const { fund, within } = fundToAllocate(study);
  const { answer, innerPaths, rounds } = yield* withRunStats(allocate(fund, fund.allocation?.limits, settings, within));
  const named = ratioScope(study, job);
  const warnings = [
    ...job.warnings,
    ...(within
      ? [
          `The mix is that of the fund ${JSON.stringify(within.name)}. Own funds, the SCR and the ratio are the company's.`,
        ]
      : []),
    ...answer.warnings,
    ...inconclusiveWarnings(answer.checks, job.settings, noisiest(named)),
    ...shortfalls(answer.allocation),
    ...imprecision(answer.allocation),
    ...flatteredJunk(answer.allocation, fund),
    ...riskWarnings(named.risks),
  ];
  return {
    result: {
      ...job,
      command: "allocate",
      ...named,
      ...answer,
      ...(within && { fund: within.name }),
      warnings,
      work: { inner_paths: innerPaths, rounds },
    },
    tables: { ...allocationTables(answer.allocation), ...riskTables(named.risks) },
  };
}

export const standing = (result: AllocateResult | ProgrammeResult) =>
  "programme" in result ? {} : standingOf(result.allocation.today);
