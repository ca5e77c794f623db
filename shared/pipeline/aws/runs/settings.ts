import { quote, refuse } from "../../../io/diagnostics.ts";
import { checkRunSettings } from "../../../study/standard-formula/settings.ts";
import { COMMAND_NAMES } from "../../commands.ts";
import type { Command } from "../../job.ts";

export const checkSettings = (settings: object) => checkRunSettings(settings, (key) => `settings.${key}`);

export function checkCommand(command: string, key: string): Command {
  return (
    COMMAND_NAMES.find((name) => name === command) ??
    refuse({ key }, `${quote(command)} is not a command that simulates.`, `Give one of ${COMMAND_NAMES.join(", ")}.`)
  );
}
