import { type Estimate, estimateMean } from "../../numerics/statistics.ts";
import { ReplicateSums } from "../replicate-sums.ts";
import type { Trial } from "../trials.ts";

/** What a test finds, and what it should have found. */
export interface Finding {
  readonly name: string;
  readonly estimate: Estimate;
  readonly target: number;
  /** The gap that passes on top of sampling error: rounding, or the error of an approximate target. */
  readonly allowance: number;
  /** The gap that the test must be able to find, for a pass to mean something. A tenth of the target if absent. */
  readonly resolution?: number;
  /** Sampling error that was forgiven within the estimate, and so is not in its variance. */
  readonly forgiven?: number;
}

/** One test of a set of scenarios. It sees each trial once, and keeps none. */
export interface Probe {
  readonly name: string;
  observe(trial: Trial): void;
  diagnostics(): Finding[];
}

/** A quantity whose mean is known. */
export interface Expectation extends Omit<Finding, "estimate"> {
  of(trial: Trial): number;
}

export function meanProbe(name: string, expectations: readonly Expectation[]): Probe {
  const sums = new ReplicateSums(expectations.length);
  return {
    name,
    observe(trial) {
      const totals = sums.of(trial.replicate);
      for (let i = 0; i < expectations.length; i++) totals[i] += expectations[i].of(trial);
    },
    diagnostics: () =>
      expectations.map(({ name, target, allowance }, i) => ({
        name,
        estimate: estimateMean(sums.means(i)),
        target,
        allowance,
      })),
  };
}

/** A figure that is tested as it stands. */
export const exactly = (value: number): Estimate => ({ value, variance: 0, freedom: 1 });
