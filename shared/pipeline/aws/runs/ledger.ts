import { statusOf } from "../../../capital/checks.ts";
import type { Result } from "../../../commands/results.ts";
import { basisOf } from "../../../report/ratio-names.ts";
import type { RunLedger } from "../../storage.ts";
import { firstWarnings } from "../common/failures.ts";
import type { Figures } from "../common/resources.ts";
import { table } from "../storage/table.ts";
import { noteDone } from "./progress.ts";
import { runKey } from "./runs.ts";

/** What any command's result may hold. */
interface Reported {
  readonly own_funds?: { readonly value: number };
  /** The standard formula's, on which its ratio rests. */
  readonly eligible_own_funds?: number;
  readonly scr?: number | { readonly value: number; readonly low?: number; readonly high?: number };
  readonly solvency_ratio?: number | null;
  readonly solvency_ratio_standard_error?: number | null;
  readonly one_year?: { readonly quantiles: Readonly<Figures["quantiles"]> };
}

function figuresOf(reported: Reported): Figures {
  const { own_funds, eligible_own_funds, scr, solvency_ratio, solvency_ratio_standard_error, one_year } = reported;
  const capital = typeof scr === "number" ? { value: scr } : scr;
  return {
    own_funds: eligible_own_funds ?? own_funds?.value ?? null,
    scr: capital ? { value: capital.value, low: capital.low ?? null, high: capital.high ?? null } : null,
    solvency_ratio: solvency_ratio ?? null,
    solvency_ratio_standard_error: solvency_ratio_standard_error ?? null,
    solvency_ratio_basis: capital ? basisOf(reported) : null,
    quantiles: [...(one_year?.quantiles ?? [])],
  };
}

/** The figures of the fund as it stands, and not those of a moved copy or of a mix that it does not hold. */
function standing(result: Result): Reported {
  if (result.command !== "sensitivity" && result.command !== "allocate") return result;
  if ("programme" in result) return {};
  const { own_funds, eligible_own_funds, scr, solvency_ratio } =
    "base" in result ? result.base : result.allocation.today;
  return {
    own_funds,
    eligible_own_funds: eligible_own_funds?.value,
    scr,
    solvency_ratio: solvency_ratio?.value,
    solvency_ratio_standard_error: solvency_ratio?.standard_error,
  };
}

/** Every attempt finds the same rounds and the same result, so it does not matter which one writes them. */
async function note(run: string, set: Record<string, unknown>): Promise<void> {
  await table.update(runKey(run), { set, whenOneOf: { id: [run] } });
}

export const ledger: RunLedger = {
  roundPlanned: (run, summary) => note(run, { [`rounds.${summary.round}`]: summary }),

  taskDone: (run, round, task) => noteDone({ run, round, task }),

  published(run, result: Result) {
    const { checks } = result;
    return note(run, {
      figures: {
        ...figuresOf(standing(result)),
        inconclusive_checks: checks.filter((check) => statusOf(check) === "inconclusive").map((check) => check.name),
      },
      failed_checks: checks.filter((check) => !check.passed).map((check) => check.name),
      warnings: firstWarnings(result.warnings),
    });
  },
};
