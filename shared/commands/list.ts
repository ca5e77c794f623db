import { command as allocate } from "./allocate/command.ts";
import { command as calibrate } from "./calibrate/command.ts";
import { command as check } from "./check/command.ts";
import type { Command } from "./common/command.ts";
import { filterSettings, type Settings } from "./common/setting.ts";
import { command as curve } from "./curve/command.ts";
import { command as estimate } from "./estimate/command.ts";
import { command as movement } from "./movement/command.ts";
import { command as plan } from "./plan/command.ts";
import { command as roll } from "./roll/command.ts";
import { command as run } from "./run/command.ts";
import { command as scenarios } from "./scenarios/command.ts";
import { command as sensitivity } from "./sensitivity/command.ts";
import { command as standardFormula } from "./standard-formula/command.ts";
import { command as validate } from "./validate/command.ts";
import { command as value } from "./value/command.ts";
import { command as whatIf } from "./what-if/command.ts";

/** Every command, in the order of the help. The command line, the library, the API and AWS know of no other list. */
export const COMMANDS: readonly Command[] = [
  run,
  value,
  standardFormula,
  sensitivity,
  whatIf,
  allocate,
  movement,
  plan,
  roll,
  scenarios,
  validate,
  calibrate,
  check,
  curve,
  estimate,
];

export const DISTRIBUTED_COMMANDS = COMMANDS.filter((command) => command.distributed);

/** For a name that is already checked. */
export function commandNamed(name: string): Command {
  const found = COMMANDS.find((command) => command.name === name);
  if (!found) throw new RangeError(`There is no command ${name}.`);
  return found;
}

/** The settings of any distributed command. Where two share a key, the first command's declaration stands. */
export const RUN_SETTINGS: Settings = Object.fromEntries(
  DISTRIBUTED_COMMANDS.flatMap(({ settings }) => Object.entries(settings)).filter(
    ([key, { only }], place, all) => !only && all.findIndex(([other]) => other === key) === place,
  ),
);

/** The settings of either command that a closing may run. */
export const CLOSING_SETTINGS: Settings = filterSettings(
  { ...run.settings, ...standardFormula.settings },
  ({ only }) => !only,
);

/** A command's own settings and, so that one set of options may serve several commands, those of any run. */
export const acceptedBy = ({ settings }: Command): Settings => ({ ...RUN_SETTINGS, ...settings });
