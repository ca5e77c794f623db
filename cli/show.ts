import type { Command } from "../shared/commands/common/command.ts";
import { documentOf } from "../shared/commands/common/document.ts";
import type { JobResult } from "../shared/commands/common/job.ts";
import { describeProblem, type Problem } from "../shared/errors.ts";
import { rankedWarnings } from "../shared/report/ranked-warnings.ts";
import { toText } from "../shared/report/text.ts";
import { CHECKS } from "../shared/report/wording/checks.ts";
import type { Language } from "../shared/report/wording/language.ts";
import { loadStoredTexts } from "../shared/report/wording/stored.ts";
import { EXIT, print, printJson, say } from "./terminal.ts";

interface Shown extends Partial<Pick<JobResult, "checks" | "warning_effects">> {
  readonly warnings?: readonly (string | Problem)[];
}

/** Prints a command's result, and sets the exit status. */
export async function show(command: Command, result: Shown, json: boolean, language: Language = "en"): Promise<void> {
  const own = (await command.load()).printout?.(result, json) ?? {};
  if (json) printJson(own.json ?? result);
  else if (own.csv !== undefined) process.stdout.write(own.csv);
  else if (command.view) print(toText(await documentOf(command, { result }, language, "terminal")));

  await loadStoredTexts(language);
  const warnings = (result.warnings ?? []).map((one) => (typeof one === "string" ? one : describeProblem(one)));
  for (const { stored, said } of rankedWarnings({ ...result, warnings }, language))
    if (own.warnings?.includes(stored) ?? true) say(CHECKS[language].warning(said));
  if (own.note) say(own.note);
  const failed = result.checks?.filter((check) => !check.passed) ?? [];
  if (failed.length > 0) say(CHECKS[language].failure(failed.map((check) => check.name)));
  if (failed.length > 0 || own.failed) process.exitCode = EXIT.failed;
}
