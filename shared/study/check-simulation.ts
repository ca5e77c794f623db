import { isBlock } from "./fields.ts";
import { Findings, type Report } from "./findings.ts";
import { simulationSchema } from "./schemas/simulation.ts";
import type { Snapshot } from "./snapshot.ts";
import { validate } from "./validate.ts";

/**
 * Checks flags or options, keyed like a study's `simulation` block, against that block's rules. Numbers may be
 * given as text, and an undefined option is absent. `name` spells a key as the user typed it.
 */
export function checkSimulation(options: unknown, name: (key: string) => string): Snapshot["simulation"] {
  const findings = new Findings();
  const report: Report = ([key], fault) => findings.add(key === undefined ? {} : { key: name(String(key)) }, fault);
  const given = isBlock(options)
    ? Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
    : (options ?? {});
  const simulation = validate(simulationSchema, given, report, name);
  findings.conclude();
  return simulation as Snapshot["simulation"];
}
