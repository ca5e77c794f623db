import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { RunError } from "../../errors.ts";
import { connect, type Functions, type Setup } from "./messages.ts";
import type { Stages } from "./worker.ts";

export interface Crew {
  readonly setup: Setup;
  readonly env: Record<string, string>;
  /** What the threads may ask of the main one. */
  readonly services: Functions;
}

/** A thread keeps its latest runs in memory, so one that is idle for this long is ended. */
const IDLE_MILLISECONDS = 120_000;
const NEVER = new Promise<never>(() => {});

class Thread {
  readonly worker: Worker;
  private readonly call: ReturnType<typeof connect>;
  private fail?: (error: Error) => void;
  alive = true;
  retirement?: NodeJS.Timeout;

  constructor({ setup, env, services }: Crew) {
    const program = join(dirname(createRequire(import.meta.url).resolve("#worker")), "serve", "worker.js");
    this.worker = new Worker(program, { workerData: setup, env, execArgv: [] });
    this.call = connect(this.worker, services);
    const died = (cause: string) => {
      this.alive = false;
      this.fail?.(new RunError(`A thread stopped: ${cause}`, { code: "worker-failed" }));
    };
    this.worker.on("error", (error) => died(error.message)).on("exit", () => died("it was ended."));
  }

  run<Answer>(stage: string, event: unknown): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.fail = reject;
      this.call<Answer>(stage, event).then(resolve, reject);
    });
  }

  end(): Promise<unknown> {
    this.alive = false;
    return this.worker.terminate();
  }
}

/** Up to `most` threads, started when needed. Each does one stage at a time, in the order of asking. */
export class Threads {
  readonly most: number;
  private readonly crew: Crew;
  private readonly all = new Set<Thread>();
  private readonly idle: Thread[] = [];
  private readonly queue: (() => void)[] = [];
  private busy = 0;
  private closed = false;

  constructor(most: number, crew: Crew) {
    this.most = most;
    this.crew = crew;
  }

  private take(): Thread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      clearTimeout(thread.retirement);
      if (thread.alive) return thread;
    }
    const thread = new Thread(this.crew);
    this.all.add(thread);
    thread.worker.on("exit", () => this.all.delete(thread));
    return thread;
  }

  /** `signal` ends the thread in mid-stage. Once closed, no call returns, so a stop is never recorded as a failure. */
  async run<S extends keyof Stages>(stage: S, event: Parameters<Stages[S]>[0], signal?: AbortSignal) {
    if (this.busy < this.most) this.busy++;
    else await new Promise<void>((resume) => this.queue.push(resume));
    if (this.closed) await NEVER;
    let thread: Thread | undefined;
    const abort = () => void thread?.end();
    try {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", abort);
      thread = this.take();
      return await thread.run<Awaited<ReturnType<Stages[S]>>>(stage, event);
    } finally {
      if (this.closed) await NEVER;
      signal?.removeEventListener("abort", abort);
      if (thread?.alive) {
        thread.retirement = setTimeout(abort, IDLE_MILLISECONDS).unref();
        this.idle.push(thread);
      }
      const next = this.queue.shift();
      if (next) next();
      else this.busy--;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.all].map((thread) => thread.end()));
  }
}
