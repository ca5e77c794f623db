import { quote, refuse } from "../../io/diagnostics.ts";
import type { TableRequest } from "../../study/scenario-table/read.ts";
import type { Request } from "./command.ts";
import type { Values } from "./setting.ts";
import type { SCENARIO_SOURCE } from "./settings.ts";

/** Another generator's scenarios. Undefined if the user names no table. */
export function tableRequest({ settings, name }: Request<Values<typeof SCENARIO_SOURCE>>): TableRequest | undefined {
  const { scenarios: file, steps_per_year: stepsPerYear, paths, seed } = settings;
  if (file === undefined && stepsPerYear === undefined) return undefined;
  if (file === undefined)
    refuse({ key: name("steps_per_year") }, "There is no table to read.", `Name one with ${name("scenarios")}.`);
  if (typeof file !== "string") refuse({ key: name("scenarios") }, `${quote(file)} is not a file.`, "Name a file.");
  if (seed !== undefined) refuse({ key: name("seed") }, "An imported table takes no seed.", "Leave it out.");
  return { file, stepsPerYear, paths, name };
}
