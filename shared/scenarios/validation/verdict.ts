import { studentBound } from "../../numerics/statistics.ts";
import { type Verdict, verdictOn } from "../../numerics/verdict.ts";
import type { Probe } from "./probe.ts";

/** It fails if |simulated − target| > limit. */
export interface Comparison extends Verdict {
  readonly name: string;
  readonly simulated: number;
  readonly target: number;
  readonly standard_error: number;
  readonly limit: number;
}

/** It fails if any comparison does, and is inconclusive if half or more are: a far strike or a late year is always noisy. */
export interface ScenarioTest extends Verdict {
  readonly name: string;
  readonly comparisons: readonly Comparison[];
}

/** The chance that a right generator fails any comparison at all, if its replicates' means are normal. */
const FALSE_ALARM = 0.001;

/** The share of its target that a comparison must be able to find. */
const RESOLUTION = 0.1;

/** Bonferroni's rule shares the chance of a false alarm between all the comparisons that have a sampling error. */
export function verdicts(probes: readonly Probe[]): ScenarioTest[] {
  const tests = probes.map((probe) => ({ name: probe.name, diagnostics: probe.diagnostics() }));
  const sampled = tests
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ estimate }) => estimate.variance > 0).length;
  const confidence = 1 - FALSE_ALARM / Math.max(sampled, 1);
  return tests
    .filter(({ diagnostics }) => diagnostics.length > 0)
    .map(({ name, diagnostics }) => {
      const comparisons = diagnostics.map((finding): Comparison => {
        const { name, estimate, target, allowance, forgiven = 0, resolution = RESOLUTION * Math.abs(target) } = finding;
        const error = Math.sqrt(estimate.variance);
        const noise = studentBound(confidence, estimate.freedom) * error;
        const limit = noise + allowance;
        // A target of 0 gives no scale, and noise within the allowance hides nothing that would fail.
        const needed = resolution > 0 ? Math.max(resolution, allowance) : undefined;
        const verdict = verdictOn(Math.abs(estimate.value - target) <= limit, noise + forgiven, needed);
        return { name, ...verdict, simulated: estimate.value, target, standard_error: error, limit };
      });
      const factors = comparisons.map(({ paths_factor = 0 }) => paths_factor).sort((a, b) => a - b);
      const median = factors[Math.floor(factors.length / 2)];
      return {
        name,
        ...verdictOn(
          comparisons.every(({ passed }) => passed),
          Math.sqrt(median),
          1,
        ),
        comparisons,
      };
    });
}
