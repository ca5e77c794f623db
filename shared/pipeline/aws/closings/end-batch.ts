import { RunError } from "../../../errors.ts";
import { type Caught, clipped, failureOf } from "../common/failures.ts";
import { UNDER_WAY } from "../common/resources.ts";
import { type Ending, endRun } from "../runs/end-run.ts";
import { announce } from "../storage/announce.ts";
import { bucket } from "../storage/bucket.ts";
import { FORMAT, objects } from "../storage/layout.ts";
import { changeBatch, findBatch, noteEnrolment, reportOf } from "./batches.ts";

const WELL = ["succeeded", "recalibrated", "skipped"];

/** Records why a fund's step failed. A run that recorded its own cause keeps it. */
export async function settleFund({ batch, fund, error }: { batch: string; fund: string; error: Caught }) {
  const failure = failureOf(error);
  const { run } = await noteEnrolment(batch, fund, { status: "failed", reason: failure.message });
  if (run) await endRun({ run, attempt: 1 }, { status: "failed", failure });
  return { fund };
}

/** Ends a batch, then stores and announces its report. The first ending stands. */
export async function endBatch(batch: string, ending: Ending): Promise<void> {
  const ended = await changeBatch(batch, UNDER_WAY, { ...ending, ended_at: new Date().toISOString() });
  const record = ended ?? (await findBatch(batch));
  if (!record || record.announced) return;
  const report = await reportOf(record);
  // A batch that was cut short may have recorded a run and never started it.
  const stranded = report.funds.flatMap(({ run, status }) => (run && status === "queued" ? [run] : []));
  for (const run of stranded) await endRun({ run, attempt: 1 }, { status: "cancelled", failure: record.failure });
  const { funds, ...summary } = stranded.length > 0 ? await reportOf(record) : report;

  await bucket.put(objects.batchReport(batch), JSON.stringify({ format: FORMAT, ...summary, funds }, null, 2));
  const indicative = funds.filter((fund) => fund.basis === "indicative").length;
  const failed = funds.filter((fund) => !WELL.includes(fund.status)).length;
  await announce("batch", { ...summary, counts: { funds: funds.length, failed, indicative } });
  await changeBatch(batch, [record.status], { announced: true });
}

/** The batch workflow's last step. */
export async function settleBatch({ batch, error }: { batch: string; error?: Caught }) {
  const record = await findBatch(batch);
  if (!record)
    throw new RunError(`There is no batch ${batch}. Start closings through the API.`, { code: "not-under-way" });
  const failed = (await reportOf(record)).funds.filter((fund) => !WELL.includes(fund.status)).map(({ fund }) => fund);
  const message = clipped(`${failed.length} of ${record.members.length} funds did not succeed: ${failed.join(", ")}.`);
  const failure = error ? failureOf(error) : failed.length > 0 ? { error: "FundsFailed", message } : null;
  await endBatch(batch, { status: failure ? "failed" : "succeeded", failure });
  return { batch };
}
