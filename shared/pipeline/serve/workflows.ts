// The two state machines of `infra/`, step for step, over this machine's threads.

import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { RunError } from "../../errors.ts";
import type { Caught } from "../aws/common/failures.ts";
import { CLOUD_LIMITS } from "../aws/common/limits.ts";
import type { Attempt, Position } from "../aws/runs/positions.ts";
import { inParallel } from "../in-parallel.ts";
import type { Folder } from "./folder.ts";
import type { FolderTable } from "./folder-table.ts";
import type { Threads } from "./threads.ts";

export interface Means {
  readonly folder: Folder;
  readonly table: FolderTable;
  /** For the steps that only change records, which must not wait behind a task. */
  readonly writers: Threads;
  readonly workers: Threads;
  readonly log: (line: string) => void;
}

interface BatchInput {
  readonly batch: string;
  /** True if the workflow had been through every fund before a restart. */
  readonly dispatched?: boolean;
}

/** One fund's tasks fill the threads, and a second's use them between its rounds. */
const FUNDS_AT_ONCE = 2;

const caught = ({ name, message }: Error): Caught => ({ Error: name, Cause: message });
const errorOf = (work: Promise<unknown>) => work.then(() => undefined, caught);

export class Workflows {
  private readonly means: Means;
  private readonly executions = new Map<string, { ended: Promise<boolean>; stopper: AbortController }>();
  private readonly awaitingCurve = new Set<() => void>();

  constructor(means: Means) {
    this.means = means;
  }

  /** Starts an execution, unless one has that name. Resolves at its end, to whether it succeeded. */
  start(workflow: "RUNS" | "BATCHES", name: string, input: object): Promise<boolean> {
    // A curve that comes into force always starts a batch.
    if (workflow === "BATCHES") for (const wake of this.awaitingCurve) wake();
    const known = this.executions.get(name);
    if (known) return known.ended;
    const stopper = new AbortController();
    setMaxListeners(0, stopper.signal);
    const ended = workflow === "RUNS" ? this.run(input as Attempt, stopper.signal) : this.batch(input as BatchInput);
    this.executions.set(name, { ended, stopper });
    return ended;
  }

  /** Only a run is ever stopped, and its record has its ending by then. */
  stop(name: string): void {
    this.executions.get(name)?.stopper.abort();
  }

  /** An ending must be recorded, so a step that cannot write, as on a full disk, is tried until it can. */
  private async insist<T>(id: string, step: () => Promise<T>): Promise<T> {
    for (let seconds = 1; ; seconds = Math.min(2 * seconds, 60)) {
      try {
        return await step();
      } catch (error) {
        this.means.log(`The end of ${id} is not recorded yet. ${(error as Error).message}`);
        await sleep(1000 * seconds, undefined, { ref: false });
      }
    }
  }

  private async run(at: Attempt, signal: AbortSignal): Promise<boolean> {
    const { writers, folder, table } = this.means;
    const error = await errorOf(this.rounds(at, signal));
    return this.insist(at.run, async () => {
      const { succeeded } = await writers.run("settleRun", { ...at, error });
      if (succeeded) {
        // What S3 and DynamoDB would let expire. The means of each round stay.
        for (const work of ["tasks", "maps/items"]) folder.remove(`${work}/${at.run}`);
        await table.drop(`TASKS#${at.run}#`);
      }
      return succeeded;
    });
  }

  private async rounds(attempt: Attempt, signal: AbortSignal): Promise<void> {
    const { workers, folder } = this.means;
    let at = await workers.run("prepare", attempt, signal);
    for (;;) {
      const planned = await workers.run("plan", at, signal);
      if (!("items" in planned)) break;
      const { length } = JSON.parse(String(folder.read(planned.items as string)));
      await inParallel(length, workers.most, (task) => this.task(at, task, signal));
      at = await workers.run("reduce", at, signal);
    }
    await workers.run("publish", at, signal);
  }

  private async task(at: Position, task: number, signal: AbortSignal): Promise<void> {
    const { workers, writers } = this.means;
    try {
      await workers.run("value", { ...at, task }, signal);
    } catch (error) {
      if (!signal.aborted) await writers.run("settleTask", { ...at, task, error: caught(error as Error) });
      throw error;
    }
  }

  private async batch({ batch, dispatched }: BatchInput): Promise<boolean> {
    const error = dispatched ? undefined : await errorOf(this.funds(batch));
    await this.insist(batch, () => this.means.writers.run("settleBatch", { batch, error }));
    return !error;
  }

  private async funds(batch: string): Promise<void> {
    const { members, workersEach } = await this.opened(batch);
    await inParallel(members.length, FUNDS_AT_ONCE, (index) => this.fund(batch, members[index], workersEach));
  }

  private async opened(batch: string) {
    for (;;) {
      let wake = () => {};
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      this.awaitingCurve.add(wake);
      const timer = setTimeout(wake, CLOUD_LIMITS.curveLookMinutes * 60_000).unref();
      try {
        const opening = await this.means.writers.run("openBatch", { batch });
        if ("members" in opening) return opening;
        await woken;
      } finally {
        this.awaitingCurve.delete(wake);
        clearTimeout(timer);
      }
    }
  }

  /** Never fails, so that one fund cannot stop the others. */
  private async fund(batch: string, fund: string, workersEach: number): Promise<void> {
    const { workers, writers } = this.means;
    let stage: "movement" | undefined;
    try {
      const enrolled = await workers.run("enrol", { batch, fund, workers: workersEach });
      await this.child(enrolled);
      if (!("movement" in enrolled)) return;
      const movement = await writers.run("enrolMovement", { batch, fund });
      stage = "movement";
      if ("run" in movement) await this.child(movement);
    } catch (error) {
      await this.insist(batch, () => writers.run("settleFund", { batch, fund, stage, error: caught(error as Error) }));
    }
  }

  private async child({ run, execution }: { readonly run?: string; readonly execution?: string }): Promise<void> {
    if (execution && !(await this.start("RUNS", execution, { run, attempt: 1 })))
      throw new RunError(`${run} did not succeed.`);
  }
}
