import { SIMULATION_LIMITS as LIMITS, SCR_METHODS } from "../../capital/simulation.ts";
import { block, choice, number } from "../../io/yaml/fields.ts";
import * as q from "../common/quantities.ts";

export const simulationSchema = block("Defaults for the command's flags.", {
  seed: number(q.whole(LIMITS.seed), "Seed of the random numbers."),
  method: choice(SCR_METHODS, "How the SCR is estimated."),
  tolerance: number(
    { unit: "decimal", allowed: LIMITS.tolerance },
    "adaptive: half-width of the interval over the SCR.",
  ),
  max_paths: number(q.whole(LIMITS.max_paths), "adaptive: the most inner paths that the run may project."),
  outer: number(q.whole(LIMITS.outer), "nested, accelerated and lsmc: outer scenarios."),
  inner: number(q.whole(LIMITS.inner), "nested, accelerated and lsmc: inner paths for each outer scenario."),
  paths: number(q.whole(LIMITS.paths), "value: risk-neutral paths."),
  threads: number(q.whole(LIMITS.threads), "Worker threads."),
}).partial();
