import { studentBound } from "../../numerics/statistics.ts";
import type { Probe } from "./probe.ts";

/** It passes if |simulated − target| ≤ limit. */
export interface Comparison {
  readonly name: string;
  readonly passed: boolean;
  readonly simulated: number;
  readonly target: number;
  readonly standard_error: number;
  readonly limit: number;
}

export interface ScenarioTest {
  readonly name: string;
  readonly passed: boolean;
  readonly comparisons: readonly Comparison[];
}

/** The chance that a right generator fails any comparison at all, if its replicates' means are normal. */
const FALSE_ALARM = 0.001;

/** Bonferroni's rule shares the chance of a false alarm between all the comparisons that have a sampling error. */
export function verdicts(probes: readonly Probe[]): ScenarioTest[] {
  const tests = probes.map((probe) => ({ name: probe.name, findings: probe.findings() }));
  const sampled = tests.flatMap(({ findings }) => findings).filter(({ estimate }) => estimate.variance > 0).length;
  const confidence = 1 - FALSE_ALARM / Math.max(sampled, 1);
  return tests
    .filter(({ findings }) => findings.length > 0)
    .map(({ name, findings }) => {
      const comparisons = findings.map(({ name, estimate: { value, variance, freedom }, target, allowance }) => {
        const error = Math.sqrt(variance);
        const limit = studentBound(confidence, freedom) * error + allowance;
        return {
          name,
          passed: Math.abs(value - target) <= limit,
          simulated: value,
          target,
          standard_error: error,
          limit,
        };
      });
      return { name, passed: comparisons.every(({ passed }) => passed), comparisons };
    });
}
