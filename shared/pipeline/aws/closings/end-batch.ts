import { RunError } from "../../../errors.ts";
import { type Caught, clipped, failureOf } from "../common/failures.ts";
import { type BatchReport, hasEnded, UNDER_WAY } from "../common/resources.ts";
import { type Ending, endingOf, endRun } from "../runs/end-run.ts";
import type { Attempt } from "../runs/positions.ts";
import { findRun, type RunRecord, runKey } from "../runs/runs.ts";
import { announce } from "../storage/announce.ts";
import { bucket } from "../storage/bucket.ts";
import { FORMAT, objects } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import {
  type BatchRecord,
  changeBatch,
  findBatch,
  movementOf,
  movementsOf,
  noteEnrolment,
  reportOf,
  runOf,
} from "./batches.ts";
import { alertIfOutdated } from "./sign-offs.ts";

const WELL = ["succeeded", "recalibrated", "skipped"];
const FUNDS_FAILED = "FundsFailed";

/** Ends an attempt, then brings its batch and its date's sign-off up to date. */
export async function finishRun(at: Attempt, ending: Ending): Promise<RunRecord | undefined> {
  const record = await endRun(at, ending, async ({ status, fund, curve }) => {
    if (status === "succeeded" && fund && curve) await alertIfOutdated(curve.date, fund);
  });
  if (record?.batch) await followFunds(record.batch);
  return record;
}

/** The run workflow's last step, after `publish` or after any error. */
export async function settleRun({ error, ...at }: Attempt & { readonly error?: Caught }) {
  const found = await findRun(at.run);
  const record = found && (await finishRun(at, await endingOf(found, error)));
  return { ...at, succeeded: record?.status === "succeeded" };
}

/** Records why a fund's step failed. A run that recorded its own cause keeps it. */
export async function settleFund(step: { batch: string; fund: string; stage?: "movement"; error: Caught }) {
  const { batch, fund } = step;
  const failure = failureOf(step.error);
  if (step.stage) {
    await finishRun({ run: movementOf(batch, fund), attempt: 1 }, { status: "failed", failure });
    return { fund };
  }
  // The step may have recorded a run, and failed before it could say so.
  const run = await finishRun({ run: runOf(batch, fund), attempt: 1 }, { status: "failed", failure });
  if (!run) await noteEnrolment(batch, fund, { status: "failed", reason: failure.message });
  return { fund };
}

/** Ends the runs that a batch recorded and will never start. */
async function cancelUnstarted(batch: BatchRecord): Promise<void> {
  const { id, members, failure } = batch;
  const runs = await table.getMany<RunRecord>(
    [...members.map((fund) => runOf(id, fund)), ...movementsOf(batch)].map(runKey),
  );
  const cause = failure ?? { error: "NotStarted", message: "Its batch could not start it." };
  // An earlier call may have broken off between ending one and announcing it.
  const left = runs.filter(({ status, attempt, announced }) => attempt === 1 && status !== "running" && !announced);
  for (const { id: run } of left) await finishRun({ run, attempt: 1 }, { status: "cancelled", failure: cause });
}

/**
 * A batch that was stopped during a step did not see the run that the step recorded, and will never start it. Step Functions
 * does not retry the step of a stopped execution, so this tries again by itself.
 */
export async function cancelIfStopped(batch: string, tries = 3): Promise<void> {
  try {
    const record = await findBatch(batch);
    if (record && hasEnded(record)) await cancelUnstarted(record);
  } catch (error) {
    if (tries === 1) throw error;
    await cancelIfStopped(batch, tries - 1);
  }
}

/** Stores and announces the report of a batch that has ended. */
async function report(record: BatchRecord, { funds, ...summary }: BatchReport): Promise<void> {
  await bucket.put(objects.batchReport(record.id), JSON.stringify({ format: FORMAT, ...summary, funds }, null, 2));
  const indicative = funds.filter((fund) => fund.basis === "indicative").length;
  const failed = funds.filter((fund) => !WELL.includes(fund.status)).length;
  await announce("batch", { ...summary, counts: { funds: funds.length, failed, indicative } });
  // If the batch has moved on meanwhile, this report may have overwritten a later one, which must be stored again.
  if (!(await changeBatch(record.id, [record.status], { announced: true })))
    await changeBatch(record.id, ["succeeded", "failed"], { announced: false });
}

function stateOf({ funds }: BatchReport): Pick<BatchRecord, "status" | "failure"> {
  if (funds.some((fund) => fund.run && !hasEnded(fund))) return { status: "running", failure: null };
  const failed = funds.filter((fund) => !WELL.includes(fund.status)).map(({ fund }) => fund);
  if (failed.length === 0) return { status: "succeeded", failure: null };
  const message = clipped(`${failed.length} of ${funds.length} funds did not succeed: ${failed.join(", ")}.`);
  return { status: "failed", failure: { error: FUNDS_FAILED, message } };
}

/**
 * Once the workflow has been through every fund, a batch runs while any of them does, and fails while any has failed.
 * It looks again after each of its writes, so whichever of two callers writes last leaves the truth.
 */
export async function followFunds(batch: string): Promise<void> {
  for (;;) {
    const record = await findBatch(batch);
    const followed =
      record?.failure?.error === FUNDS_FAILED ||
      (record?.dispatched && ["running", "succeeded"].includes(record.status));
    if (!record || !followed) return;
    const seen = await reportOf(record);
    const state = stateOf(seen);
    if (state.status !== record.status || state.failure?.message !== record.failure?.message) {
      const ended_at = hasEnded(state) ? new Date().toISOString() : null;
      await changeBatch(batch, [record.status], { ...state, ended_at, dispatched: true, announced: false });
    } else if (hasEnded(record) && !record.announced) await report(record, seen);
    else return;
  }
}

/** Ends a batch that was cut short. The first ending stands. */
export async function endBatch(batch: string, ending: Ending): Promise<void> {
  const ended = await changeBatch(batch, UNDER_WAY, { ...ending, ended_at: new Date().toISOString() });
  const record = ended ?? (await findBatch(batch));
  if (!record || record.announced || !hasEnded(record)) return;
  await cancelUnstarted(record);
  await report(record, await reportOf(record));
  await followFunds(batch);
}

/** The batch workflow's last step. A fund that was resumed meanwhile keeps the batch running until its run ends. */
export async function settleBatch({ batch, error }: { batch: string; error?: Caught }) {
  const record = await findBatch(batch);
  if (!record)
    throw new RunError(`There is no batch ${batch}. Start closings through the API.`, { code: "not-under-way" });
  if (error) await endBatch(batch, { status: "failed", failure: failureOf(error) });
  else {
    await cancelUnstarted(record);
    await changeBatch(batch, ["running"], { dispatched: true });
    await followFunds(batch);
  }
  return { batch };
}
