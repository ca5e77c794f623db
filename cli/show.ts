import type { Command } from "../shared/commands/common/command.ts";
import type { JobResult } from "../shared/commands/common/job.ts";
import { describeProblem, type Problem } from "../shared/errors.ts";
import { describeFailedChecks } from "../shared/report/result.ts";
import { toText } from "../shared/report/text.ts";
import type { Language } from "../shared/report/wording/language.ts";
import { EXIT, print, printJson, say, warn } from "./terminal.ts";

interface Shown extends Partial<Pick<JobResult, "checks">> {
  readonly warnings?: readonly (string | Problem)[];
}

/** Prints a command's result, and sets the exit status. */
export async function show(command: Command, result: Shown, json: boolean, language: Language = "en"): Promise<void> {
  const own = (await command.load()).printout?.(result, json) ?? {};
  if (json) printJson(own.json ?? result);
  else if (own.csv !== undefined) process.stdout.write(own.csv);
  else if (command.view) print(toText((await command.view()).view({ result: result as never }, language)));

  const warnings = own.warnings ?? result.warnings ?? [];
  warn(warnings.map((warning) => (typeof warning === "string" ? warning : describeProblem(warning))));
  if (own.note) say(own.note);
  const failed = result.checks?.filter((check) => !check.passed) ?? [];
  if (failed.length > 0) say(describeFailedChecks(failed.map((check) => check.name)));
  if (failed.length > 0 || own.failed) process.exitCode = EXIT.failed;
}
