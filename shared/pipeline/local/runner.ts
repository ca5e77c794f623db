import { secondsPerPath } from "../../capital/tasks.ts";
import { adoptCentral, type Traced } from "../../capital/trace.ts";
import { pauseForAbort, stopIfAborted } from "../../commands/common/abort.ts";
import type { Job, JobResult, Submission } from "../../commands/common/job.ts";
import { fingerprint } from "../job.ts";
import { Run, type TaskSizing } from "../run.ts";
import { keys } from "../storage.ts";
import { OutFolder } from "./out-folder.ts";
import { Pool } from "./pool.ts";
import { type Progress, ProgressLedger } from "./progress.ts";
import { MemoryStore } from "./stores.ts";

export interface LocalOptions {
  readonly threads: number;
  readonly out?: string;
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run at its next task. The finished ones stay in `out`. */
  readonly signal?: AbortSignal;
  /** Also starts the workers at once, however small the run. */
  readonly sizing?: TaskSizing;
}

/** Seconds of work, in one round or in all so far, under which starting a worker costs more than it saves. */
const WORTH_WORKERS = { round: 0.1, run: 0.3 };

/** Characters: a policy file of some 50,000 rows. */
const LARGE_SNAPSHOT = 2 ** 20;

/** The standard formula tries its life shocks on every row before it has a task to give. A worker has time for the central scenario. */
const plansAtLength = ({ command, settings }: Job): boolean =>
  command === "standard-formula" && !("pooling" in settings && settings.pooling === "off");

/** Drives the stages of a run over this machine's threads. */
export async function runLocally(submission: Submission, options: LocalOptions): Promise<JobResult> {
  const { threads, sizing = { count: 64 * threads, leastSeconds: 0.002, mostSeconds: 0.25 } } = options;
  const id = fingerprint(submission.job);
  const out = options.out === undefined ? undefined : new OutFolder(options.out, id);
  const objects = out?.work ?? new MemoryStore();
  const resumed = (await objects.get(keys.plan(id, 0))) !== undefined;
  const storage = { objects, ledger: new ProgressLedger(options.onProgress, resumed) };

  const pool = new Pool(threads, submission.snapshot);
  // Each thread pools a policy file for itself, and does so while this one plans.
  const isLarge = submission.snapshot.length > LARGE_SNAPSHOT;
  try {
    let opened: Run | undefined;
    const adopt = (central: Traced) => opened && adoptCentral(opened.snapshot, central);
    if (isLarge) pool.start(plansAtLength(submission.job) ? adopt : undefined);
    const run = await Run.prepare(storage, id, submission);
    opened = run;
    for (let round = 0, seconds = 0; ; round++) {
      await pauseForAbort(options.signal);
      const planned = await run.plan(round, sizing);
      if (!planned) {
        const result = await run.publish(round, out?.published);
        out?.tidy();
        return result;
      }
      const ahead = planned.paths * secondsPerPath(run.snapshot);
      seconds += ahead;
      if (options.sizing || ahead > WORTH_WORKERS.round || seconds > WORTH_WORKERS.run) pool.start();
      const work: Parameters<Pool["run"]>[1] = (index, compute) => {
        stopIfAborted(options.signal);
        return run.value(round, index, compute);
      };
      await pool.run(planned.tasks, work, isLarge);
      await run.reduce(round);
    }
  } finally {
    await pool.close();
  }
}
