import type { Method } from "../../capital/method.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import { sensitivities } from "../../capital/sensitivity/method.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { riskTables, riskWarnings } from "../../report/risks.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { assessmentSettings, noisiest, ratioScope, standingOf } from "../common/assessment.ts";
import type { Input, Outcome } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import type { Values } from "../common/setting.ts";
import { readWithCases } from "./cases/read.ts";
import type { SensitivityResult } from "./result.ts";
import type { SETTINGS } from "./settings.ts";
import { sensitivityTables } from "./tables.ts";

export const read = ([{ path, files }]: readonly Input[], { moves }: Values<typeof SETTINGS>) =>
  readWithCases(path, files, moves);

export function* method(study: Snapshot, simulation: Simulation, job: Job): Method<Outcome<SensitivityResult>> {
  const cases = sensitivities(study, study.sensitivity_cases ?? [], assessmentSettings(simulation, job));
  const { answer, innerPaths, rounds } = yield* withRunStats(cases);
  const named = ratioScope(study, job);
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...inconclusiveWarnings(answer.checks, job.settings, noisiest(named)),
    ...riskWarnings(named.risks),
  ];
  return {
    result: {
      ...job,
      command: "sensitivity",
      ...named,
      ...answer,
      warnings,
      work: { inner_paths: innerPaths, rounds },
    },
    tables: { ...sensitivityTables(answer), ...riskTables(named.risks) },
  };
}

export const standing = ({ base }: SensitivityResult) => standingOf(base);
