import type { Subject } from "../../capital/method.ts";
import { checkSimulation } from "../../study/check-simulation.ts";
import { quote, refuse } from "../../study/findings.ts";
import { methodOf } from "../commands.ts";
import type { Command, Job } from "../job.ts";

export const checkSettings = (settings: object) => checkSimulation(settings, (key) => `settings.${key}`);

/** Asks the pipeline itself, so that a new command needs no change here. A method does nothing until it is stepped. */
export function checkCommand(command: string, key: string): Command {
  try {
    if (typeof methodOf({ command } as Job, {} as Subject).next === "function") return command as Command;
  } catch {}
  return refuse({ key }, `${quote(command)} is not a command that simulates.`, "Give one such as run or value.");
}
