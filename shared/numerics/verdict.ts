// A Monte Carlo test passes, fails, or rests on too few paths to say.

export type Status = "passed" | "inconclusive" | "failed";

/** What every test's result holds. */
export interface Verdict {
  /** False only for a failure, which alone sets the exit code. An inconclusive test has not failed. */
  readonly passed: boolean;
  /** Read it with `statusOf`: a stored result may have `passed` alone. */
  readonly status?: Status;
  /** If inconclusive: how many times the paths would settle it, were errors to fall as 1/√paths. */
  readonly paths_factor?: number;
}

export const statusOf = ({ passed, status }: Verdict): Status => (passed ? (status ?? "passed") : "failed");

/** Failed if any has failed, and otherwise inconclusive if any is. */
export function overallStatus(verdicts: readonly Verdict[]): Status {
  const found = verdicts.map(statusOf);
  return found.includes("failed") ? "failed" : found.includes("inconclusive") ? "inconclusive" : "passed";
}

/** A test that has not failed is inconclusive if its sampling `noise` is over what it must resolve. */
export function verdictOn(passed: boolean, noise = 0, resolution = Number.POSITIVE_INFINITY): Verdict {
  if (!passed) return { passed, status: "failed" };
  if (noise <= resolution) return { passed, status: "passed" };
  return { passed, status: "inconclusive", paths_factor: (noise / resolution) ** 2 };
}
