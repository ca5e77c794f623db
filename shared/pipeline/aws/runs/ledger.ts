import { statusOf } from "../../../capital/checks.ts";
import type { Standing } from "../../../commands/common/command.ts";
import type { JobResult } from "../../../commands/common/job.ts";
import { commandNamed } from "../../../commands/list.ts";
import { basisOf, ratioKindOf } from "../../../report/ratio-names.ts";
import type { RatioScope } from "../../../report/result.ts";
import type { RunLedger } from "../../storage.ts";
import { firstWarnings } from "../common/failures.ts";
import type { Figures } from "../common/resources.ts";
import { table } from "../storage/table.ts";
import { noteDone } from "./progress.ts";
import { runKey } from "./runs.ts";

function figuresOf(reported: Standing, scope: RatioScope): Figures {
  const { own_funds, eligible_own_funds, scr, solvency_ratio, solvency_ratio_standard_error, one_year } = reported;
  const { standard_errors: errors, precision } = reported;
  const capital = typeof scr === "number" ? { value: scr } : scr;
  return {
    own_funds: eligible_own_funds ?? own_funds?.value ?? null,
    own_funds_standard_error: eligible_own_funds === undefined ? own_funds?.standard_error : errors?.eligible_own_funds,
    scr: capital ? { value: capital.value, low: capital.low ?? null, high: capital.high ?? null } : null,
    scr_standard_error: errors?.scr,
    paths: precision?.paths,
    solvency_ratio: solvency_ratio ?? null,
    solvency_ratio_standard_error: solvency_ratio_standard_error ?? null,
    solvency_ratio_basis: capital ? basisOf(reported) : null,
    ratio_kind: capital ? ratioKindOf(scope, reported) : undefined,
    quantiles: [...(one_year?.quantiles ?? [])],
  };
}

/** Every attempt finds the same rounds and the same result, so it does not matter which one writes them. */
async function note(run: string, set: Record<string, unknown>): Promise<void> {
  await table.update(runKey(run), { set, whenOneOf: { id: [run] } });
}

export const ledger: RunLedger = {
  roundPlanned: (run, summary) => note(run, { [`rounds.${summary.round}`]: summary }),

  taskDone: (run, round, task) => noteDone({ run, round, task }),

  async published(run, result: JobResult & Standing & RatioScope) {
    const { standing } = await commandNamed(result.command).load();
    const { checks, currency, reported_unit, thresholds } = result;
    return note(run, {
      figures: {
        ...figuresOf(standing?.(result) ?? result, result),
        ...{ currency, reported_unit, thresholds },
        inconclusive_checks: checks.filter((check) => statusOf(check) === "inconclusive").map((check) => check.name),
      },
      failed_checks: checks.filter((check) => !check.passed).map((check) => check.name),
      warnings: firstWarnings(result.warnings),
    });
  },
};
