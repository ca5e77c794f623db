import { counted, labelOf, points } from "./english.ts";
import type { Translated } from "./language.ts";

const NAMES: Partial<Record<string, string>> = {
  leakage: "No value leaks",
  central_leakage: "Nor in the central scenario",
  book_identity: "Books balance on every path",
  ratio_precision: "The ratio is precise enough",
  feasible: "A mix meets the constraints",
  fresh_ruin: "It does so on fresh scenarios",
};

/** For a check that is named on its own, without the one above it. */
const ALONE: Partial<Record<string, string>> = {
  central_leakage: "None leaks in the central scenario",
  fresh_ruin: "The mix meets the constraints on fresh scenarios",
};

const name = (check: string) => NAMES[check] ?? labelOf(check);

const en = {
  checks: "Checks",
  warnings: "Warnings",
  both: "Checks and warnings",
  name,
  points,
  head: ["Check", "Found", "Limit", "Verdict"],
  againstLimit: (found: string, limit: string) => `${found}, against a limit of ${limit}`,
  tally: (passed: number, all: number, warnings: number) =>
    `${passed} of ${all} passed, with ${counted(warnings, "warning")}`,
  doNotUse: (failed: readonly string[]) =>
    `Do not use these figures. Failed: ${failed.map((check) => `“${ALONE[check] ?? name(check)}”`).join(", ")}.`,
};

export const CHECKS: Translated<typeof en> = { en };
