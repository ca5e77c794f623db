import type { Programme } from "../../allocation/programme/programme.ts";
import { type ProgrammeAnswer, solveProgramme } from "../../allocation/programme/solve.ts";
import { percent } from "../../report/format.ts";
import type { Provenance } from "../../report/result.ts";
import type { Outcome } from "../common/command.ts";
import type { ProgrammeCheck, ProgrammeResult } from "./result.ts";
import { programmeTables } from "./tables.ts";

/**
 * The best mix sits on the limit in its own scenarios, so fresh ones put it a little over about half of the time.
 * That earns a warning once they show it clearly, and fails once the two samples' errors cannot explain it.
 */
function judge(answer: ProgrammeAnswer): { checks: ProgrammeCheck[]; warnings: string[] } {
  const { best, ruin_limit: limit, scenarios, fresh_scenarios } = answer;
  const value = (best ?? answer.safest ?? answer.solvency_1_best).ruin_probability;
  const feasible: ProgrammeCheck = { name: "feasible", passed: best !== undefined, value, limit };
  if (!best?.fresh || !scenarios || !fresh_scenarios) return { checks: [feasible], warnings: [] };
  const fresh = best.fresh.ruin_probability;
  // The error that a probability on the limit would have: a greater one must not excuse itself by its own.
  const error = fresh.standard_error * Math.sqrt(limit / Math.max(fresh.value, limit));
  const allowed = limit + 3 * error * Math.sqrt(1 + fresh_scenarios / scenarios);
  const warning =
    `On fresh scenarios the best mix is ruined with a probability of ${percent(fresh.value, 3)}, over the limit. ` +
    "Raise programme.scenarios, or lower programme.ruin_limit to keep a margin.";
  return {
    checks: [feasible, { name: "fresh_ruin", passed: fresh.value <= allowed, value: fresh.value, limit: allowed }],
    warnings: fresh.value > limit + 2 * fresh.standard_error ? [warning] : [],
  };
}

/** Solves an allocation programme. It projects no fund, so it asks for no task. */
export function programmeOutcome(programme: Programme, job: Provenance): Outcome<ProgrammeResult> {
  const { algorithm = programme.algorithm } = job.settings;
  const solved = solveProgramme({ ...programme, algorithm }, job.seed);
  const { checks, warnings } = judge(solved.answer);
  return {
    result: {
      ...job,
      command: "allocate",
      warnings: [...job.warnings, ...warnings],
      programme: solved.answer,
      checks,
      work: { inner_paths: 0 },
    },
    tables: programmeTables(solved),
  };
}
