import type { Insurer } from "../../capital/standard-formula/assumptions.ts";
import { quote, refuse } from "../../study/findings.ts";
import { checkRunSettings } from "../../study/standard-formula/settings.ts";
import { methodOf } from "../commands.ts";
import type { Command, Job } from "../job.ts";

export const checkSettings = (settings: object) => checkRunSettings(settings, (key) => `settings.${key}`);

/** Asks the pipeline itself, so that a new command needs no change here. A method does nothing until it is stepped. */
export function checkCommand(command: string, key: string): Command {
  try {
    if (typeof methodOf({ command } as Job, {} as Insurer).next === "function") return command as Command;
  } catch {}
  return refuse({ key }, `${quote(command)} is not a command that simulates.`, "Give run, value or standard-formula.");
}
