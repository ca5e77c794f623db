// The stages of `Run`, as the run workflow calls them.

import { RunError } from "../../../errors.ts";
import { amount } from "../../../report/format.ts";
import { CLOUD_LIMITS, sizingFor } from "../common/limits.ts";
import { bucket } from "../storage/bucket.ts";
import { variable } from "../storage/environment.ts";
import { FORMAT, objects } from "../storage/layout.ts";
import type { Attempt, Position, TaskPosition } from "./positions.ts";
import { changeRun, findRun, type RunRecord } from "./runs.ts";
import { warmRun } from "./warm-runs.ts";

export function superseded({ run, attempt }: Attempt): never {
  throw new RunError(`Attempt ${attempt} of ${run} is not under way. Start and resume runs through the API.`, {
    code: "not-under-way",
  });
}

async function underWay(at: Attempt): Promise<RunRecord> {
  const record = await findRun(at.run);
  return record?.attempt === at.attempt && record.status === "running" ? record : superseded(at);
}

export async function plan(at: Position) {
  const { concurrency, rounds } = await underWay(at);
  const sizing = sizingFor(concurrency, Number(variable("LEAST_TASK_SECONDS")));
  const planned = await (await warmRun(at.run)).plan(at.round, sizing);
  if (!planned) return { ...at, done: true };

  const earlier = Object.values(rounds).filter(({ round }) => round < at.round);
  const paths = earlier.reduce((sum, round) => sum + round.paths, planned.paths);
  const budget = Number(variable("MAX_PATHS"));
  if (paths > budget) {
    throw new RunError(
      `The run needs at least ${amount(paths)} inner paths, over the stack's budget of ${amount(budget)}. ` +
        "Ask for fewer, or deploy with a higher maxPaths and resume.",
      { code: "limit-exceeded" },
    );
  }
  if (planned.tasks > CLOUD_LIMITS.tasksInRound) {
    throw new RunError(
      `One round needs ${amount(planned.tasks)} tasks, over the limit of ${amount(CLOUD_LIMITS.tasksInRound)}. ` +
        "Ask for fewer paths, or group the model points.",
      { code: "limit-exceeded" },
    );
  }
  // Finished tasks are listed too: only a task's stored result can tell that it is finished, and its worker looks.
  const items = objects.items(at.run, at.round);
  await bucket.put(
    items,
    JSON.stringify(Array.from({ length: planned.tasks }, (_, task) => ({ format: FORMAT, task }))),
  );
  return { ...at, done: false, items, concurrency };
}

export async function value({ run, round, task }: TaskPosition) {
  await (await warmRun(run)).value(round, task);
  return { task };
}

export async function reduce(at: Position): Promise<Position> {
  await (await warmRun(at.run)).reduce(at.round);
  return { ...at, round: at.round + 1 };
}

export async function publish(at: Position): Promise<Position> {
  const files: string[] = [];
  const put = (name: string, contents: string | Uint8Array): Promise<void> => {
    files.push(name);
    return bucket.put(objects.report(at.run, name), contents);
  };
  await (await warmRun(at.run)).publish(at.round, { put });
  await changeRun(at, ["running"], { files });
  return at;
}
