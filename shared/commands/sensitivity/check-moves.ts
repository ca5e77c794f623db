import type { Report } from "../../io/diagnostics.ts";
import { validate } from "../../io/yaml/validate.ts";
import { checkMoves } from "../../study/sensitivity/checks.ts";
import { sensitivityKeys } from "../../study/sensitivity/schema.ts";

/** Moves that are given as flags or options follow the rules of those in a study. */
export function check(given: unknown, report: Report) {
  const moves = validate(sensitivityKeys().moves, given, report);
  checkMoves(moves, report);
  return moves;
}
