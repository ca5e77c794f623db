// What to do about checks that are inconclusive.

import { type Check, statusOf, type Verdict } from "../capital/checks.ts";
import { SIMULATION_LIMITS, type Simulation } from "../capital/simulation.ts";
import { amount, points } from "./format.ts";

type Named = Verdict & { readonly name: string };
/** `rows` are those of a table of real-world scenarios, if the SCR rests on one. */
type Effort = Partial<Simulation> & { readonly rows?: number };

/** The next power of two, at which the paths' points are most even. */
export const pathsNeeded = (paths: number, factor: number): number => 2 ** Math.ceil(Math.log2(paths * factor));

function moreOfTheScr({ tolerance, outer, inner }: Effort, factor: number): string {
  const times = `About ${amount(Math.ceil(factor))} times the paths are needed`;
  if (tolerance !== undefined) {
    // Half of what 1/√paths suggests, since a loose run may have stopped well inside its tolerance.
    const finer = Math.max(tolerance / Math.sqrt(factor) / 2, SIMULATION_LIMITS.tolerance[0]);
    return `${times}: try --tolerance ${Number((100 * finer).toPrecision(1))}%, and raise --max-paths if the run stops short.`;
  }
  if (outer === undefined || inner === undefined) return `${times}.`;
  return `${times}: try --outer ${pathsNeeded(outer, factor)} --inner ${pathsNeeded(inner, factor)}, or --method adaptive.`;
}

/**
 * A warning for each inconclusive check, with the paths that it needs. `settings` are those that the result used:
 * leakage rests on `paths` where there are any, and a ratio on the SCR's `method` where there is one.
 */
export function inconclusiveWarnings(checks: readonly Named[], settings: Effort, ratio = "solvency ratio"): string[] {
  return checks.flatMap((check) => {
    if (statusOf(check) !== "inconclusive") return [];
    const { name, value, limit, conclusive_limit = 0, paths_factor: factor = 1 } = check as Check;
    const { paths, method } = settings;
    const remedy =
      paths !== undefined && (name === "leakage" || method === undefined)
        ? `About ${amount(pathsNeeded(paths, factor))} paths are needed, against ${amount(paths)} here.`
        : moreOfTheScr(settings, factor);
    const more = settings.rows
      ? `About ${amount(Math.ceil(factor) * settings.rows)} real-world scenarios are needed.`
      : remedy;
    return name === "leakage"
      ? `The leakage test is inconclusive: it would miss a leak of ${amount(limit)}, and should find one of ${amount(conclusive_limit)}. ${remedy}`
      : `The ${ratio} is too noisy to use: its standard error is ${points(value)}, and should be under ${points(limit)}. ${more}`;
  });
}
