import type { Result } from "../../shared/commands/results.ts";
import type { TableOptions } from "../../shared/commands/value/imported.ts";
import { traceCsv } from "../../shared/commands/value/trace-table.ts";
import { describeProblem, InputError } from "../../shared/errors.ts";
import { runStudy, traceStudy } from "../../shared/pipeline/local/commands.ts";
import { allocationSummary } from "../../shared/report/frontier.ts";
import { programmeSummary } from "../../shared/report/programme.ts";
import { describeFailedChecks } from "../../shared/report/result.ts";
import { sensitivitySummary } from "../../shared/report/sensitivity.ts";
import { standardFormulaSummary } from "../../shared/report/standard-formula.ts";
import { summary } from "../../shared/report/summary.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { withProgressBar } from "../progress-bar.ts";
import { EXIT, print, printJson, say, warn } from "../terminal.ts";

export async function value(
  study: string,
  { trace, scenarios, stepsPerYear, ...flags }: RunFlags & TableOptions & { readonly trace?: unknown },
): Promise<void> {
  const table = { scenarios, stepsPerYear, out: flags.out };
  const imported =
    (scenarios ?? stepsPerYear) !== undefined && (await import("../../shared/commands/value/imported.ts"));
  const settings = settingsOf(flags);
  if (trace === undefined) {
    return imported
      ? finish(await imported.valueOnTable(study, settings, table), flags)
      : simulate("value", study, flags);
  }
  if (flags.out !== undefined) {
    const message = "A trace is printed, not stored.";
    throw new InputError([{ key: "--out", message, remedy: "Leave it out, and redirect the output to a file." }]);
  }
  const { years, warnings } = await (imported
    ? imported.traceOnTable(study, trace, settings, table)
    : traceStudy(study, trace, settings));
  warn(warnings.map(describeProblem));
  if (flags.json) printJson({ years });
  else process.stdout.write(traceCsv(years));
}

export async function simulate(command: Result["command"], study: string, flags: RunFlags): Promise<void> {
  const { out } = flags;
  finish(
    await withProgressBar((onProgress) => runStudy(command, study, settingsOf(flags), { out, onProgress })),
    flags,
  );
}

function finish(result: Result, flags: RunFlags): void {
  showResult(result, flags);
  if (flags.out !== undefined) say(`Written to ${flags.out}`);
}

function summaryOf(result: Result): string[] {
  if (result.command === "standard-formula") return standardFormulaSummary(result);
  if (result.command === "sensitivity") return sensitivitySummary(result);
  if (result.command === "allocate")
    return "programme" in result ? programmeSummary(result) : allocationSummary(result);
  return summary(result);
}

export function showResult(result: Result, { json }: RunFlags): void {
  if (json) printJson(result);
  else print(summaryOf(result));
  warn(result.warnings);
  const failed = result.checks.filter((check) => !check.passed);
  if (failed.length === 0) return;
  say(describeFailedChecks(failed.map((check) => check.name)));
  process.exitCode = EXIT.failed;
}
