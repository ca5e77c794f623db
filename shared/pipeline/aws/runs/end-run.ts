import { describeFailedChecks } from "../../../report/result.ts";
import { type Caught, failureOf } from "../common/failures.ts";
import { type Failure, hasEnded, historyEntry, type RunResource } from "../common/resources.ts";
import { announce } from "../storage/announce.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import type { Attempt } from "./positions.ts";
import { readProgress } from "./progress.ts";
import { changeRun, findRun, type RunRecord, showRun } from "./runs.ts";

export interface Ending {
  readonly status: Exclude<RunResource["status"], "queued" | "running">;
  readonly failure: Failure | null;
}

/** Each run has an entry of its own, so a later one never replaces an earlier one. */
async function addToHistory({ id, fund, dates, figures, ...run }: RunResource): Promise<void> {
  if (!fund || !dates || !figures?.scr) return;
  const date = dates.curve ?? dates.positions;
  const entry = historyEntry.parse({ ...run, ...figures, run: id, dates, date });
  await table.put({ pk: partitions.history(fund), sk: `${date}#${run.created_at}#${id}` }, entry);
}

/** Ends an attempt. The first ending stands, and a repeated call finishes what an interrupted one left undone. */
export async function endRun(
  at: Attempt,
  ending: Ending,
  afterHistory: (record: RunRecord) => Promise<void>,
): Promise<RunRecord | undefined> {
  const ended = await changeRun(at, ["queued", "running"], { ...ending, ended_at: new Date().toISOString() });
  const record = ended ?? (await findRun(at.run));
  if (record?.attempt !== at.attempt) return undefined;
  if (hasEnded(record) && !record.announced) {
    await addToHistory(showRun(record));
    await afterHistory(record);
    await announce("run", showRun(record));
    await changeRun(at, [record.status], { announced: true });
  }
  return record;
}

export async function endingOf(record: RunRecord, error: Caught | undefined): Promise<Ending> {
  if (error) return { status: "failed", failure: (await readProgress(record)).failure ?? failureOf(error) };
  if (!record.failed_checks) throw new Error(`${record.id} has published nothing.`);
  if (record.failed_checks.length === 0) return { status: "succeeded", failure: null };
  const message = `${describeFailedChecks(record.failed_checks)} The run's reports show by how much.`;
  return { status: "failed", failure: { error: "ChecksFailed", message } };
}
