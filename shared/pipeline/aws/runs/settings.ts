import { checkSettings } from "../../../commands/common/check-settings.ts";
import type { Command } from "../../../commands/common/command.ts";
import { filterSettings } from "../../../commands/common/setting.ts";
import { acceptedBy, DISTRIBUTED_COMMANDS } from "../../../commands/list.ts";
import { quote, refuse } from "../../../io/diagnostics.ts";

/** Checks the settings of a run on AWS. `name` spells a key as the user typed it. */
export function checkRunSettings(command: Command, settings: object, name = (key: string) => `settings.${key}`) {
  return checkSettings(
    filterSettings(acceptedBy(command), (one) => !one.only),
    settings,
    name,
  );
}

export function checkCommand(command: string, key: string): Command {
  const names = DISTRIBUTED_COMMANDS.map(({ name }) => name);
  return (
    DISTRIBUTED_COMMANDS[names.indexOf(command)] ??
    refuse({ key }, `${quote(command)} is not a command that simulates.`, `Give one of ${names.join(", ")}.`)
  );
}

/** A command takes one study for each of its arguments. */
export function checkStudyCount(command: Command, count: number, key: string): void {
  const usage = Object.keys(command.arguments);
  if (count !== usage.length)
    refuse(
      { key },
      `${command.name} takes ${usage.join(" ")}, but the number of studies is ${count}.`,
      `Give ${usage.length} in all.`,
    );
}
