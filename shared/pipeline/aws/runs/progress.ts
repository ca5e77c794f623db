// Workers never write to a run's own item. Their reports are spread over partitions, each a set of task numbers.

import type { Failure } from "../common/resources.ts";
import { partitions, WORK_DAYS } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { lastRound, type RunRecord } from "./runs.ts";

/** As many as one request can read. */
const SHARDS = 100;

export interface TaskAddress {
  readonly run: string;
  readonly round: number;
  readonly task: number;
}

interface Shard {
  readonly done?: ReadonlySet<number>;
  readonly fault?: Failure & { readonly attempt: number; readonly task: number };
}

const shardOf = ({ run, round, task }: TaskAddress) => ({
  pk: partitions.tasks(run, round, task % SHARDS),
  sk: "TASKS",
});
const expiry = () => ({ expires_at: Math.floor(Date.now() / 1000) + WORK_DAYS * 86_400 });

export async function noteDone(address: TaskAddress): Promise<void> {
  await table.update(shardOf(address), { set: expiry(), include: { done: address.task } });
}

/** A Distributed Map says only that some task failed, so the task says why. */
export async function noteFault(address: TaskAddress, attempt: number, failure: Failure): Promise<void> {
  await table.update(shardOf(address), { set: { ...expiry(), fault: { ...failure, attempt, task: address.task } } });
}

/** How far the run's last round has come, and why one of its tasks failed in this attempt, if one did. */
export async function readProgress(record: RunRecord) {
  const last = lastRound(record);
  if (!last) return { progress: null };
  const { round, label, tasks } = last;
  const shards = await table.getMany<Shard>(
    Array.from({ length: Math.min(tasks, SHARDS) }, (_, task) => shardOf({ run: record.id, round, task })),
  );
  const done = shards.reduce((count, shard) => count + (shard.done?.size ?? 0), 0);
  const fault = shards.find((shard) => shard.fault?.attempt === record.attempt)?.fault;
  return {
    progress: { round: round + 1, label, done, tasks },
    failure: fault && { error: fault.error, message: `Task ${fault.task} of round ${round} failed: ${fault.message}` },
  };
}
