import type { Round } from "../capital/method.ts";
import type { JobResult } from "../commands/common/job.ts";

/** Where snapshots, plans, task results and published files are kept. Keys are paths with `/`. */
export interface ObjectStore {
  /** Undefined if there is no such object. */
  get(key: string): Promise<string | undefined>;
  /** Atomic: a reader finds the whole object or none. */
  put(key: string, text: string): Promise<void>;
}

/** Where a result is published. Unlike a working record, a file may be binary. */
export interface Publisher {
  put(name: string, contents: string | Uint8Array): Promise<void>;
}

export interface RoundSummary extends Pick<Round, "scr"> {
  /** From 0. */
  readonly round: number;
  readonly label: string;
  readonly tasks: number;
  readonly paths: number;
}

/** Where the state of runs is followed. A stage may be delivered twice, so each call must bear repeating. */
export interface RunLedger {
  roundPlanned(run: string, round: RoundSummary): Promise<void>;
  taskDone(run: string, round: number, task: number): Promise<void>;
  published(run: string, result: JobResult): Promise<void>;
}

export const keys = {
  snapshot: (hash: string) => `snapshots/${hash}.json`,
  job: (run: string) => `runs/${run}/job.json`,
  plan: (run: string, round: number) => `runs/${run}/rounds/${round}/plan.json`,
  // Under a prefix of their own, so that S3 can expire them.
  task: (run: string, round: number, task: number) => `tasks/${run}/${round}/${task}.json`,
  means: (run: string, round: number) => `runs/${run}/rounds/${round}/means.json`,
};
