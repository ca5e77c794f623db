import { Diagnostics, type Report } from "../../io/diagnostics.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import type { Snapshot } from "../common/snapshot.ts";
import { simulationSchema } from "./schema.ts";

/**
 * Checks flags or options, keyed like a study's `simulation` block, against that block's rules. Numbers may be
 * given as text, and an undefined option is absent. `name` spells a key as the user typed it.
 */
export function checkSimulation(options: unknown, name: (key: string) => string): Snapshot["simulation"] {
  const diagnostics = new Diagnostics();
  const report: Report = ([key], fault) => diagnostics.add(key === undefined ? {} : { key: name(String(key)) }, fault);
  const given = isBlock(options)
    ? Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
    : (options ?? {});
  const simulation = validate(simulationSchema, given, report, name);
  diagnostics.conclude();
  return simulation as Snapshot["simulation"];
}
