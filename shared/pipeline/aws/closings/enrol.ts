import { describeProblem, RunError } from "../../../errors.ts";
import { canonicalJson, sha256 } from "../../../io/hash.ts";
import { keys } from "../../storage.ts";
import { firstWarnings } from "../common/failures.ts";
import { findCurve, orderAt } from "../curves/curves.ts";
import { createRun, executionName } from "../runs/runs.ts";
import { readUploaded } from "../runs/studies.ts";
import { bucket } from "../storage/bucket.ts";
import { type BatchRecord, type Enrolment, findBatch, findEnrolment, noteEnrolment, runOf } from "./batches.ts";
import { cancelIfStopped } from "./end-batch.ts";
import { findFund, noteCalibration } from "./funds.ts";
import { closingBefore } from "./last-closing.ts";

interface Member {
  readonly batch: string;
  readonly fund: string;
  readonly workers: number;
}

async function decide(batch: BatchRecord, member: Member): Promise<Enrolment> {
  const { date, kind } = batch;
  const fund = await findFund(member.fund);
  if (!fund) return { status: "skipped", reason: "The fund is no longer registered." };
  const { study, command = "run", settings, registered_at } = fund;
  const dates = { ...fund.dates, curve: date };
  if (dates.positions > date) {
    const reason = `The positions are of ${dates.positions}, later than ${date}. Register those of that date to run it.`;
    return { status: kind === "closing" ? "failed" : "skipped", dates, reason };
  }
  // Taken before the curve is read, so that the batch of any later change of curve has a later one.
  const order = orderAt(date, new Date().toISOString());
  const stored = await findCurve(date, batch.curve_hash);
  if (!stored) throw new RunError(`The curve of ${date} is no longer listed.`, { code: "record-lost" });
  if (stored.withdrawn) {
    const reason = `This curve of ${date} was withdrawn before the fund's turn came.`;
    return { status: kind === "closing" ? "failed" : "skipped", dates, reason };
  }
  const curve = { date, hash: stored.hash, ...fund.curve };
  const basis = kind === "closing" && dates.positions === date ? "closing" : "indicative";

  if (kind === "curve") {
    const { snapshot, warnings } = await readUploaded({ study, curve, basis });
    const text = canonicalJson(snapshot);
    await bucket.put(keys.snapshot(sha256(text)), text);
    const calibration = { curve, snapshot_hash: sha256(text), warnings: firstWarnings(warnings.map(describeProblem)) };
    if (stored.status === "in-force") await noteCalibration(fund, order, calibration);
    if (!fund.rerun) return { status: "recalibrated", dates };
  }
  const id = runOf(batch.id, fund.id);
  const run = { id, request: id, command, settings, study, basis, curve, registered_at } as const;
  const last = await closingBefore(fund.id, date);
  const previous = last && { previous: { run: last.run, date: last.date } };
  await createRun({ ...run, ...previous, fund: fund.id, batch: batch.id, concurrency: member.workers });
  return { status: "queued", run: id, dates };
}

/** Takes up one fund of a batch: recalibrates it on a new curve, and records its run if it is to have one. */
export async function enrol(member: Member) {
  const { batch, fund } = member;
  const record = await findBatch(batch);
  if (record?.status !== "running") throw new RunError(`${batch} is not under way.`, { code: "not-under-way" });
  const enrolled = async () =>
    (await findEnrolment(batch, fund)) ?? noteEnrolment(batch, fund, await decide(record, member));
  const { run } = await enrolled().finally(() => cancelIfStopped(batch));
  const started = run && { run, execution: executionName({ run, attempt: 1 }) };
  return { batch, fund, ...started, ...(started && record.movement && { movement: true }) };
}
