import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Batch, Totals } from "../../capital/method.ts";
import type { Task } from "../../capital/tasks.ts";
import { RunError, type RunErrorCode } from "../../errors.ts";
import type { Compute } from "../run.ts";

export interface Order {
  readonly seed: number;
  readonly batch: Batch;
  readonly task: Task;
}
export type Answer =
  { readonly ready: true } | { readonly sums: Totals } | { readonly failure: string; readonly code: RunErrorCode };

/** Tasks that a worker holds at once, so that it has the next to hand while the calling thread is busy with its own. */
const DEPTH = 2;

/** Shares tasks between the calling thread and workers. A worker joins in once started: a short run never waits for one. */
export class Pool {
  private workers: readonly PoolWorker[] = [];
  private readonly threads: number;
  private readonly snapshot: string;

  constructor(threads: number, snapshot: string) {
    this.threads = threads;
    this.snapshot = snapshot;
  }

  /** Until this is called, the calling thread works alone. */
  start(): void {
    if (this.workers.length === 0)
      this.workers = Array.from({ length: this.threads - 1 }, () => new PoolWorker(this.snapshot));
  }

  /** Calls `work` for tasks 0 to count − 1, with a worker's `compute`, or with none for this thread's turn. */
  async run(count: number, work: (index: number, compute?: Compute) => Promise<void>): Promise<void> {
    let next = 0;
    const failures: unknown[] = [];
    const lane = async (compute?: Compute, reserve = 0): Promise<void> => {
      try {
        while (next + reserve < count && failures.length === 0) {
          await work(next++, compute);
          if (!compute) await setImmediate();
        }
      } catch (error) {
        failures.push(error);
      }
    };

    const lanes: Promise<void>[] = [];
    const join = ({ compute }: PoolWorker): void => {
      // The last tasks are left to threads that can start them at once.
      for (let place = 0; place < DEPTH; place++) lanes.push(lane(compute, place));
    };
    for (const worker of this.workers) worker.whenReady(join);
    await setImmediate();
    await lane();
    await Promise.all(lanes);
    if (failures.length > 0) throw failures[0];
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.close()));
  }
}

class PoolWorker {
  private readonly worker: Worker;
  private readonly waiting: { resolve(sums: Totals): void; reject(error: unknown): void }[] = [];
  private ready = false;
  private onReady?: (worker: PoolWorker) => void;
  private failure?: Error;

  constructor(snapshot: string) {
    // The caller's own flags, such as --input-type, may not suit a worker.
    this.worker = new Worker(createRequire(import.meta.url).resolve("#worker"), { workerData: snapshot, execArgv: [] });
    this.worker.on("message", (answer: Answer) => {
      if ("sums" in answer) this.waiting.shift()?.resolve(answer.sums);
      else if ("failure" in answer) this.waiting.shift()?.reject(new RunError(answer.failure, { code: answer.code }));
      else this.becomeReady();
    });
    this.worker.on("error", (cause) => {
      this.failure = new RunError(`A worker thread failed: ${cause.message}. Try fewer threads.`, {
        cause,
        code: "worker-failed",
      });
      for (const { reject } of this.waiting.splice(0)) reject(this.failure);
      // One that could not even start takes a task too, so that its failure is heard.
      if (!this.ready) this.becomeReady();
    });
  }

  readonly compute: Compute = (seed, batch, task) =>
    new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting.push({ resolve, reject });
      this.worker.postMessage({ seed, batch, task } satisfies Order);
    });

  whenReady(listener: (worker: PoolWorker) => void): void {
    if (this.ready) listener(this);
    else this.onReady = listener;
  }

  close(): Promise<number> {
    return this.worker.terminate();
  }

  private becomeReady(): void {
    this.ready = true;
    this.onReady?.(this);
  }
}
