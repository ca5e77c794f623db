import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import type { Batch, Totals } from "../../capital/method.ts";
import type { Task } from "../../capital/tasks.ts";
import type { Traced } from "../../capital/trace.ts";
import { RunError, type RunErrorCode } from "../../errors.ts";
import type { Compute } from "../run.ts";

export interface Order {
  readonly seed: number;
  readonly batch: Batch;
  readonly task: Task;
}
export interface WorkerData {
  readonly snapshot: string;
  /** Whether to project the central scenario before taking tasks. */
  readonly tracesCentral: boolean;
}
export type Answer =
  | { readonly ready: true; readonly central?: Traced }
  | { readonly sums: Totals }
  | { readonly failure: string; readonly code: RunErrorCode };

/** Tasks that a worker holds at once, so that it has the next to hand while the calling thread is busy with its own. */
const DEPTH = 2;

/** Tasks from `next` up to `end`. */
interface Stretch {
  next: number;
  end: number;
}

/** Gives a finished stretch the later half of the longest. */
function takeHalf(own: Stretch, stretches: readonly Stretch[]): void {
  const longest = stretches.reduce((held, one) => (one.end - one.next > held.end - held.next ? one : held));
  own.end = longest.end;
  own.next = Math.floor((longest.next + longest.end) / 2);
  longest.end = own.next;
}

/** Shares tasks between the calling thread and workers. A worker joins in once started: a short run never waits for one. */
export class Pool {
  private workers: readonly PoolWorker[] = [];
  private readonly threads: number;
  private readonly snapshot: string;

  constructor(threads: number, snapshot: string) {
    this.threads = threads;
    this.snapshot = snapshot;
  }

  /** Until this is called, the calling thread works alone. With `onCentral`, one worker first projects the central scenario. */
  start(onCentral?: (central: Traced) => void): void {
    if (this.workers.length > 0) return;
    this.workers = Array.from(
      { length: this.threads - 1 },
      (_, k) => new PoolWorker(this.snapshot, k === 0 ? onCentral : undefined),
    );
  }

  /**
   * Calls `work` for tasks 0 to count − 1, with a worker's `compute`, or with none for this thread's turn. If `inStretches`, each
   * thread keeps to a stretch of its own while it can, and so has fewer variants to load. This thread's is the last.
   */
  async run(
    count: number,
    work: (index: number, compute?: Compute) => Promise<void>,
    inStretches = false,
  ): Promise<void> {
    const length = inStretches ? this.workers.length + 1 : 1;
    const startOf = (k: number) => Math.floor((k * count) / length);
    const stretches = Array.from({ length }, (_, k) => ({ next: startOf(k), end: startOf(k + 1) }));
    const failures: unknown[] = [];
    let left = count;
    const lane = async (own: Stretch, compute?: Compute, reserve = 0): Promise<void> => {
      try {
        while (left > reserve && failures.length === 0) {
          if (own.next === own.end) takeHalf(own, stretches);
          left--;
          await work(own.next++, compute);
          if (!compute) await setImmediate();
        }
      } catch (error) {
        failures.push(error);
      }
    };

    const lanes: Promise<void>[] = [];
    for (const [k, worker] of this.workers.entries())
      worker.whenReady(({ compute }) => {
        // The last tasks are left to threads that can start them at once.
        for (let place = 0; place < DEPTH; place++) lanes.push(lane(stretches[k % length], compute, place));
      });
    await setImmediate();
    await lane(stretches[length - 1]);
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

  constructor(snapshot: string, onCentral?: (central: Traced) => void) {
    const workerData: WorkerData = { snapshot, tracesCentral: onCentral !== undefined };
    const require = createRequire(import.meta.url);
    // Loaded only now, since a small run starts no worker.
    const threads: typeof import("node:worker_threads") = require("node:worker_threads");
    // The caller's own flags, such as --input-type, may not suit a worker.
    this.worker = new threads.Worker(require.resolve("#worker"), { workerData, execArgv: [] });
    this.worker.on("message", (answer: Answer) => {
      if ("sums" in answer) this.waiting.shift()?.resolve(answer.sums);
      else if ("failure" in answer) this.waiting.shift()?.reject(new RunError(answer.failure, { code: answer.code }));
      else {
        if (answer.central) onCentral?.(answer.central);
        this.becomeReady();
      }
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
