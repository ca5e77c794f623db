import type { TaskSizing } from "../../run.ts";

export const DEFAULTS = { concurrency: 500, maxPaths: 100_000_000 } as const;

/** Lambda gives one vCPU at this size. */
export const WORKER_MEGABYTES = 1769;
/** The most that a new account may ask for. */
export const STAGE_MEGABYTES = 3008;

export const CLOUD_LIMITS = {
  uploadBytes: 256 * 2 ** 20,
  /** Of one policy file or snapshot, which a stage holds unpacked beside its columns. */
  unpackedBytes: 768 * 2 ** 20,
  uploadFiles: 1000,
  tasksInRound: 250_000,
  // An execution's history holds 25,000 events: a batch spends 9 on each look for its curve and about 25 on a fund.
  funds: 300,
  curveWaitDays: 14,
  curveLookMinutes: 15,
  /** The most that an inline Map runs at a time. */
  fundsAtOnce: 40,
} as const;

/** A shorter task would cost more to start than to do. */
export const LEAST_TASK_SECONDS = 2;

/** Four waves even out the workers' loads, and a minute is a fifteenth of what Lambda allows. */
export function sizingFor(concurrency: number, leastSeconds = LEAST_TASK_SECONDS): TaskSizing {
  return { count: 4 * concurrency, leastSeconds, mostSeconds: 60 };
}

/** Divides the stack's workers among the funds of a batch. */
export function shareWorkers(concurrency: number, funds: number): { fundsAtOnce: number; workersEach: number } {
  const fundsAtOnce = Math.max(1, Math.min(funds, concurrency, CLOUD_LIMITS.fundsAtOnce));
  return { fundsAtOnce, workersEach: Math.floor(concurrency / fundsAtOnce) };
}
