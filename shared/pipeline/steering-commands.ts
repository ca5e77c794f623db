import { allocate } from "../allocation/fund/method.ts";
import { DEFAULT_FRONTIER } from "../allocation/fund/problem.ts";
import type { Method } from "../capital/method.ts";
import { withRunStats } from "../capital/run-stats.ts";
import { sensitivities } from "../capital/sensitivity/method.ts";
import type { Simulation } from "../capital/simulation.ts";
import { risksOf } from "../capital/solvency/risks.ts";
import { regimeOn } from "../capital/standard-formula/parameters.ts";
import { programmeOutcome } from "../commands/allocate/programme-method.ts";
import { allocationTables } from "../commands/allocate/tables.ts";
import { imprecision, shortfalls } from "../commands/allocate/warnings.ts";
import type { SensitivityResult } from "../commands/sensitivity/result.ts";
import { sensitivityTables } from "../commands/sensitivity/tables.ts";
import { RATIO_NAMES } from "../report/ratio-names.ts";
import type { RatioScope } from "../report/result.ts";
import { riskTables, riskWarnings } from "../report/risks.ts";
import { inconclusiveWarnings } from "../report/verdicts.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import type { ProgrammeSnapshot } from "../study/programme/read.ts";
import type { Job } from "./job.ts";
import type { Outcome } from "./publish.ts";

function assessmentSettings(simulation: Simulation, { settings, valuation_date }: Job) {
  const { scr = "nested", regime = regimeOn(valuation_date) } = settings;
  return { ...simulation, scr, regime };
}

/** Which ratio a result gives and, if that is the nested one, the risks that it leaves out of the fund as it stands. */
function scope(study: Snapshot, { settings: { scr = "nested" } }: Job): RatioScope {
  if (scr === "none") return {};
  return { solvency_ratio_basis: scr, ...(scr === "nested" && { risks: risksOf(study) }) };
}

/** Of the many ratios in a result, the check is on the noisiest, which need not be today's. */
const noisiest = ({ solvency_ratio_basis: basis }: RatioScope): string | undefined =>
  basis && `least precise ${RATIO_NAMES[basis].toLowerCase()}`;

export function* sensitivityCommand(
  study: Snapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome<SensitivityResult>> {
  const method = sensitivities(study, study.sensitivity_cases ?? [], assessmentSettings(simulation, job));
  const { answer, innerPaths, rounds } = yield* withRunStats(method);
  const named = scope(study, job);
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

export function* allocateCommand(
  study: Snapshot | ProgrammeSnapshot,
  simulation: Simulation,
  job: Job,
): Method<Outcome> {
  if ("programme" in study) return programmeOutcome(study.programme, job);
  const { objective = "expected_return", ratio, frontier = DEFAULT_FRONTIER } = job.settings;
  const settings = { ...assessmentSettings(simulation, job), objective, ratio, frontier };
  const { answer, innerPaths, rounds } = yield* withRunStats(allocate(study, study.allocation?.limits, settings));
  const named = scope(study, job);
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
