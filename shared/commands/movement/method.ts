import type { Method } from "../../capital/method.ts";
import { movement } from "../../capital/movement/method.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { riskTables, riskWarnings } from "../../report/risks.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { noisiest, ratioScope, standingOf } from "../common/assessment.ts";
import type { Outcome } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import type { Values } from "../common/setting.ts";
import { orderOf } from "./read.ts";
import type { MovementResult } from "./result.ts";
import { type SETTINGS, SHAPLEY } from "./settings.ts";
import { movementTables } from "./tables.ts";

export { read } from "./read.ts";

export function* method(
  { movement: frozen, ...closing }: Snapshot,
  simulation: Simulation,
  job: Job<Values<typeof SETTINGS>>,
): Method<Outcome<MovementResult>> {
  if (!frozen) throw new RangeError("The snapshot holds no opening.");
  const { scr = "standard-formula", regime, order } = job.settings;
  const { exact_up_to = SHAPLEY.exact_up_to, samples = SHAPLEY.samples } = job.settings;
  const settings = { ...simulation, scr, regime, exact_up_to, samples, order: orderOf(order) };
  const { answer, innerPaths, rounds } = yield* withRunStats(movement(closing, frozen, settings));
  const named = ratioScope(closing, job);
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...(answer.solvency_ratio === null ? ["The SCR is not positive at every step, so the ratio has no movement."] : []),
    ...inconclusiveWarnings(answer.checks, job.settings, noisiest(named)),
    ...riskWarnings(named.risks),
  ];
  return {
    result: { ...job, command: "movement", ...named, ...answer, warnings, work: { inner_paths: innerPaths, rounds } },
    tables: { ...movementTables(answer, frozen), ...riskTables(named.risks) },
  };
}

export const standing = ({ own_funds, eligible_own_funds, scr, solvency_ratio }: MovementResult) =>
  standingOf({
    own_funds: own_funds.closing,
    eligible_own_funds: eligible_own_funds?.closing,
    scr: scr?.closing,
    solvency_ratio: solvency_ratio?.closing,
  });
