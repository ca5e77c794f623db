// The time and cost model. docs/operator/aws-cost.md gives its sources and says what it leaves out.

import { type Batch, pathsIn, type Round } from "../../../capital/method.ts";
import { TaskGrid } from "../../../capital/tasks.ts";
import type { Snapshot } from "../../../study/common/snapshot.ts";
import { taskPathsFor } from "../../run.ts";
import { LEAST_TASK_SECONDS, STAGE_MEGABYTES, shareWorkers, sizingFor, WORKER_MEGABYTES } from "../common/limits.ts";

/** List prices in us-east-1, in dollars. */
const PRICE = {
  gigabyteSecond: 0.0000133334,
  invocation: 0.2e-6,
  transition: 25e-6,
  put: 5e-6,
  get: 0.4e-6,
  tableWrite: 0.625e-6,
  logGigabyte: 0.5,
};

/** Guesses on the slow side, since nothing was timed on AWS. */
const ASSUMED = {
  /** A Lambda vCPU against the core that was measured. */
  slowdown: 1.5,
  /** A task's cold start, reads and writes. */
  taskSeconds: 1.5,
  /** prepare, plan, reduce, publish or settle. */
  stageSeconds: 3,
  /** Starting a Distributed Map and collecting its results. */
  mapSeconds: 5,
  readsPerSecond: 500,
  logBytesPerTask: 1000,
};

/** Quotas: a map starts 100 Standard children a second, and a function gains 100 workers a second. */
const STARTS_PER_SECOND = 100;

/** A task is a child's start, its one state and its end. */
const TRANSITIONS_PER_TASK = 3;
const STORAGE_PER_TASK =
  PRICE.put + 5 * PRICE.get + 4 * PRICE.tableWrite + (ASSUMED.logBytesPerTask / 2 ** 30) * PRICE.logGigabyte;

/** How fast one core does a batch's tasks. */
export interface Speed {
  /** To load the funds into the kernel. Each task is taken to do so. */
  readonly loadSeconds: number;
  readonly secondsPerPath: number;
}

/** What a run asks for, and how fast one core does it. */
export interface Workload {
  readonly snapshot: Snapshot;
  readonly rounds: readonly Round[];
  readonly speedOf: (batch: Batch) => Speed;
  /** To read and freeze the study, once. */
  readonly readSeconds: number;
  /** To check and parse the snapshot and pool its policies, which each function does when it first meets the run. */
  readonly openSeconds: number;
}

/** Dollars a minute when every worker is busy with tasks of the least planned length, which cost the most to start. */
export function dollarsAMinute(concurrency: number) {
  const tasks = (60 * concurrency) / LEAST_TASK_SECONDS;
  const lambda = ((60 * concurrency * WORKER_MEGABYTES) / 1024) * PRICE.gigabyteSecond + tasks * PRICE.invocation;
  const [step_functions, storage] = [tasks * TRANSITIONS_PER_TASK * PRICE.transition, tasks * STORAGE_PER_TASK];
  return { lambda, step_functions, storage, total: lambda + step_functions + storage };
}

export interface CostEstimate {
  readonly funds: number;
  readonly concurrency: number;
  /** For one fund. */
  readonly rounds: number;
  readonly tasks: number;
  readonly inner_paths: number;
  readonly measured_seconds_per_path: number;
  readonly longest_task_seconds: number;
  /** For all funds. */
  readonly seconds: number;
  readonly dollars: {
    readonly lambda: number;
    readonly step_functions: number;
    readonly storage: number;
    readonly total: number;
  };
  /** With every worker busy, and all services counted. */
  readonly dollars_a_minute: number;
}

/** A closing of `funds` funds like this one, cut into tasks as the stack would cut it. */
export function estimate(
  { snapshot, rounds, speedOf, readSeconds, openSeconds }: Workload,
  funds: number,
  concurrency: number,
): CostEstimate {
  const { fundsAtOnce, workersEach } = shareWorkers(concurrency, funds);
  const stages = 2 * rounds.length + 5;
  let [tasks, paths, longest, workerSeconds, stageSeconds, mapSeconds] = [0, 0, 0, 0, stages * ASSUMED.stageSeconds, 0];
  // plan, reduce and publish each open the run.
  stageSeconds += (readSeconds + 3 * openSeconds) * ASSUMED.slowdown;
  let [warmWorkers, pathSeconds] = [0, 0];

  for (const { batches } of rounds) {
    const grid = new TaskGrid(batches, taskPathsFor(snapshot, pathsIn(batches), sizingFor(workersEach)));
    let [busy, slowest] = [0, 0];
    for (let index = 0; index < grid.count; index++) {
      const task = grid.task(index);
      const { loadSeconds, secondsPerPath } = speedOf(batches[task.batch]);
      const projecting = task.valuations * task.paths * secondsPerPath;
      // Any task may land on any of the stack's workers, which opens the run if it has not met it yet.
      const isCold = warmWorkers < Math.min(concurrency, fundsAtOnce * grid.count);
      if (isCold) warmWorkers++;
      const seconds = ((isCold ? openSeconds : 0) + loadSeconds + projecting) * ASSUMED.slowdown + ASSUMED.taskSeconds;
      pathSeconds += projecting;
      busy += seconds;
      slowest = Math.max(slowest, seconds);
    }
    // However tasks are dealt to free workers, the last one starts before the mean load is done.
    const lastStart = Math.max(grid.count > workersEach ? busy / workersEach : 0, grid.count / STARTS_PER_SECOND);
    mapSeconds += ASSUMED.mapSeconds + lastStart + slowest;
    stageSeconds += grid.count / ASSUMED.readsPerSecond;
    workerSeconds += busy;
    longest = Math.max(longest, slowest);
    tasks += grid.count;
    paths += pathsIn(batches);
  }

  const gigabyteSeconds = (workerSeconds * WORKER_MEGABYTES + stageSeconds * STAGE_MEGABYTES) / 1024;
  const lambda = funds * (gigabyteSeconds * PRICE.gigabyteSecond + (tasks + stages) * PRICE.invocation);
  const step_functions = funds * (TRANSITIONS_PER_TASK * tasks + 2 * stages + 10) * PRICE.transition;
  const storage = funds * (tasks + 4 * stages) * STORAGE_PER_TASK;
  return {
    funds,
    concurrency,
    rounds: rounds.length,
    tasks,
    inner_paths: paths,
    measured_seconds_per_path: pathSeconds / paths,
    longest_task_seconds: longest,
    seconds: concurrency / STARTS_PER_SECOND + Math.ceil(funds / fundsAtOnce) * (stageSeconds + mapSeconds),
    dollars: { lambda, step_functions, storage, total: lambda + step_functions + storage },
    dollars_a_minute: dollarsAMinute(concurrency).total,
  };
}
