import { validateStudy } from "../../shared/commands/validate/validate.ts";
import type { TableOptions } from "../../shared/commands/value/imported.ts";
import { validationSummary } from "../../shared/report/validation.ts";
import { type RunFlags, settingsOf } from "../flags.ts";
import { EXIT, print, printJson, say, warn } from "../terminal.ts";

export async function validate(study: string, { scenarios, stepsPerYear, ...flags }: RunFlags & TableOptions) {
  const result = await validateStudy(study, settingsOf(flags), { scenarios, stepsPerYear, out: flags.out });
  if (flags.json) printJson(result);
  else print(validationSummary(result));
  warn(result.warnings);
  if (flags.out !== undefined) say(`Written to ${flags.out}`);
  if (!result.passed) process.exitCode = EXIT.failed;
}
