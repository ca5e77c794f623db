import { type Method, pathsIn, type Round, type Totals } from "../capital/method.ts";
import { secondsPerPath, type Task, TaskGrid } from "../capital/tasks.ts";
import type { Outcome } from "../commands/common/command.ts";
import type { Job, JobResult, Submission } from "../commands/common/job.ts";
import { commandNamed } from "../commands/list.ts";
import { RunError } from "../errors.ts";
import { sha256 } from "../io/hash.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import { engineBuild } from "../version.ts";
import { type Compute, computeOn } from "./compute.ts";
import { inParallel } from "./in-parallel.ts";
import { methodOf } from "./job.ts";
import { publish } from "./publish.ts";
import { getRecord, putRecord } from "./records.ts";
import { keys, type ObjectStore, type Publisher, type RoundSummary, type RunLedger } from "./storage.ts";

export interface Storage {
  readonly objects: ObjectStore;
  readonly ledger: RunLedger;
}

/** How a runner likes its tasks: about `count` a round, within these durations. Results do not depend on it. */
export interface TaskSizing {
  readonly count: number;
  readonly leastSeconds: number;
  readonly mostSeconds: number;
}

export type { Compute };

interface Plan extends Round {
  readonly taskPaths: number;
}

type Finished = Outcome<JobResult>;

const PARALLEL_READS = 64;

/** The paths in each task of a round. It reads no clock, so that two plans of one round agree. */
export function taskPathsFor(snapshot: Snapshot, paths: number, sizing: TaskSizing): number {
  const perPath = secondsPerPath(snapshot);
  const seconds = Math.min(Math.max((paths * perPath) / sizing.count, sizing.leastSeconds), sizing.mostSeconds);
  return Math.ceil(seconds / perPath);
}

/** Why this engine may not go on with a run that `build` began, if it may not. */
export function engineChange(run: string, build: string | undefined): string | undefined {
  if (build === engineBuild()) return undefined;
  const first = build ? `build ${build.slice(0, 12)}` : "an earlier build";
  return (
    `Run ${run} was started by ${first} of nestcap, and this is build ${engineBuild().slice(0, 12)}. ` +
    "A run never mixes two engines: start it again, or close its date again."
  );
}

/**
 * The stages of one run: `prepare`; then `plan`, `value` for each task and `reduce`, until `plan` finds nothing to do;
 * then `publish`. They meet only in storage, so each may run in another process, and again after a failure.
 */
export class Run {
  readonly id: string;
  readonly job: Job;
  readonly snapshot: Snapshot;
  private readonly snapshotText: string;
  private readonly storage: Storage;
  // What follows only spares work when one process runs several stages.
  private replay?: { readonly method: Method<Finished>; round: number; step: IteratorResult<Round, Finished> };
  private planned?: { readonly round: number; readonly plan: Plan; readonly grid: TaskGrid };
  private here?: Compute;
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(storage: Storage, id: string, { job, snapshot }: Submission) {
    this.storage = storage;
    this.id = id;
    this.job = job;
    this.snapshotText = snapshot;
    this.snapshot = JSON.parse(snapshot);
  }

  static async prepare(storage: Storage, id: string, submission: Submission): Promise<Run> {
    await storage.objects.put(keys.snapshot(submission.job.snapshot_hash), submission.snapshot);
    await putRecord(storage.objects, keys.job(id), { ...submission.job, engine_build: engineBuild() });
    return new Run(storage, id, submission);
  }

  /** Opens a run that was prepared earlier. */
  static async open(storage: Storage, id: string): Promise<Run> {
    const stored = await getRecord<Job & { engine_build?: string }>(storage.objects, keys.job(id));
    if (!stored) throw new RunError(`Run ${id} was never prepared.`, { code: "record-lost" });
    // The build stays out of the job, and so out of the result, which is the same on builds that compute alike.
    const { engine_build, ...job } = stored;
    const change = engineChange(id, engine_build);
    if (change) throw new RunError(change, { code: "engine-changed" });
    const snapshot = await storage.objects.get(keys.snapshot(job.snapshot_hash));
    if (!snapshot || sha256(snapshot) !== job.snapshot_hash)
      throw new RunError(`The snapshot of run ${id} is lost or damaged.`, { code: "record-lost" });
    return new Run(storage, id, { job, snapshot });
  }

  /** How many rounds are finished, and so where a resumed run goes on. */
  async reducedRounds(): Promise<number> {
    let round = 0;
    while (await getRecord(this.storage.objects, keys.means(this.id, round))) round++;
    return round;
  }

  /** Asks the method for a round's work. Undefined if it has its answer. */
  async plan(round: number, sizing: TaskSizing): Promise<RoundSummary | undefined> {
    const { objects, ledger } = this.storage;
    const step = await this.stepAt(round);
    if (step.done) return undefined;

    const { label, batches, scr } = step.value;
    const paths = pathsIn(batches);
    // An earlier plan stands, so that its finished tasks still fit.
    let plan = await getRecord<Plan>(objects, keys.plan(this.id, round));
    if (!plan) {
      plan = { label, batches, taskPaths: taskPathsFor(this.snapshot, paths, sizing) };
      await putRecord(objects, keys.plan(this.id, round), plan);
    } else if (JSON.stringify(plan.batches) !== JSON.stringify(batches)) {
      throw new RunError(
        `Round ${round} of run ${this.id} was planned by another build of nestcap. Start the run afresh.`,
        { code: "engine-changed" },
      );
    }
    this.planned = { round, plan, grid: new TaskGrid(batches, plan.taskPaths) };

    const summary = { round, label, tasks: this.planned.grid.count, paths, ...(scr && { scr }) };
    await ledger.roundPlanned(this.id, summary);
    return summary;
  }

  /** Carries out one task, unless its result is already stored. */
  async value(round: number, index: number, compute: Compute = this.computeHere): Promise<void> {
    const { objects, ledger } = this.storage;
    const { plan, grid } = await this.planOf(round);
    if (index < 0 || index >= grid.count) throw new RunError(`Round ${round} of run ${this.id} has no task ${index}.`);
    const task = grid.task(index);
    if (!(await this.sumsOf(round, index, task))) {
      const sums = await compute(this.job.seed, plan.batches[task.batch], task);
      await putRecord(objects, keys.task(this.id, round, index), { task, sums });
    }
    await ledger.taskDone(this.id, round, index);
  }

  /** Turns a round's sums into means. Fails if any task is missing: there is never a figure from part of the work. */
  async reduce(round: number): Promise<void> {
    const { grid } = await this.planOf(round);
    const sums = new Array<Totals>(grid.count);
    await inParallel(grid.count, PARALLEL_READS, async (index) => {
      const found = await this.sumsOf(round, index, grid.task(index));
      if (!found)
        throw new RunError(`Task ${index} of round ${round} left no result. Resume the run.`, {
          code: "run-incomplete",
        });
      sums[index] = found;
    });
    await putRecord(this.storage.objects, keys.means(this.id, round), grid.reduce(sums));
  }

  /** Gives the result after `rounds` rounds, and stores it in `target` with its snapshot and tables, itself last. */
  async publish(rounds: number, target?: Publisher): Promise<JobResult> {
    const step = await this.stepAt(rounds);
    if (!step.done) throw new RunError(`Run ${this.id} still has work to do.`, { code: "run-incomplete" });
    const result = await publish(
      commandNamed(this.job.command),
      { ...step.value, snapshot: this.snapshotText },
      target,
      this.job.lang,
      this.snapshot,
    );
    await this.storage.ledger.published(this.id, result);
    return result;
  }

  private readonly computeHere: Compute = (seed, batch, task) => {
    this.here ??= computeOn(this.snapshot);
    return this.here(seed, batch, task);
  };

  /** What the method does after `round` rounds. Calls take turns, or two could feed it one round's means twice. */
  private stepAt(round: number): Promise<IteratorResult<Round, Finished>> {
    const step = this.turn.then(() => this.replayTo(round));
    this.turn = step.catch(() => {});
    return step;
  }

  /** Replays the method on the stored means of `round` rounds. */
  private async replayTo(round: number): Promise<IteratorResult<Round, Finished>> {
    if (!this.replay || this.replay.round > round) {
      const method = await methodOf(this.job, this.snapshot);
      this.replay = { method, round: 0, step: method.next() };
    }
    const { replay } = this;
    while (replay.round < round) {
      const means = await getRecord<Totals[]>(this.storage.objects, keys.means(this.id, replay.round));
      if (!means)
        throw new RunError(`Round ${replay.round} of run ${this.id} was not reduced. Resume the run.`, {
          code: "run-incomplete",
        });
      // A method that throws is spent, and must not be taken up again.
      this.replay = undefined;
      replay.step = replay.method.next(means);
      replay.round++;
      this.replay = replay;
    }
    return replay.step;
  }

  private async planOf(round: number): Promise<{ plan: Plan; grid: TaskGrid }> {
    if (this.planned?.round === round) return this.planned;
    const plan = await getRecord<Plan>(this.storage.objects, keys.plan(this.id, round));
    if (!plan)
      throw new RunError(`Round ${round} of run ${this.id} was not planned. Resume the run.`, {
        code: "run-incomplete",
      });
    this.planned = { round, plan, grid: new TaskGrid(plan.batches, plan.taskPaths) };
    return this.planned;
  }

  /** A task's stored sums, if they are those of this very task. */
  private async sumsOf(round: number, index: number, task: Task): Promise<Totals | undefined> {
    const stored = await getRecord<{ task: Task; sums: Totals }>(
      this.storage.objects,
      keys.task(this.id, round, index),
    );
    return stored && JSON.stringify(stored.task) === JSON.stringify(task) ? stored.sums : undefined;
  }
}
