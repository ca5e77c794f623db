import type { Command } from "../shared/commands/common/command.ts";
import { byKey, flagName } from "../shared/commands/common/setting.ts";
import { InputError, RunError } from "../shared/errors.ts";
import { carryOut } from "../shared/pipeline/local/commands.ts";
import type { Language } from "../shared/report/wording/language.ts";
import { withProgressBar } from "./progress-bar.ts";
import { show } from "./show.ts";
import { printJson, say } from "./terminal.ts";

interface Flags {
  readonly json?: boolean;
  readonly out?: string;
  readonly lang?: Language;
}

export async function carryOutAndShow(command: Command, args: readonly string[], { json = false, ...flags }: Flags) {
  // A command that stores no result may have a setting of that name.
  const out = command.out && flags.out;
  const settings = byKey({ ...flags, ...(command.out && { out: undefined }) });
  const call = { args, accepted: command.settings, settings, name: flagName, out };
  try {
    await show(
      command,
      await withProgressBar((onProgress) => carryOut(command, { ...call, onProgress })),
      json,
      flags.lang,
    );
  } catch (error) {
    if (json && (error instanceof InputError || error instanceof RunError)) {
      const detail = error instanceof InputError ? { problems: error.problems } : { message: error.message };
      printJson({ ...command.json?.failure, code: error.code, ...detail });
    }
    throw error;
  }
  if (out !== undefined) say(`Written to ${out}`);
}
