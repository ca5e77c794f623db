import { RunError } from "../../../errors.ts";
import { CLOUD_LIMITS, shareWorkers } from "../common/limits.ts";
import { findCurve } from "../curves/curves.ts";
import { variable } from "../storage/environment.ts";
import { objects } from "../storage/layout.ts";
import { changeBatch, findBatch } from "./batches.ts";
import { allFunds } from "./funds.ts";

const NOT_STARTED = ["queued", "waiting"];

/** Looks for a batch's curve. Once it is there, fixes that curve and the list of funds. */
export async function openBatch({ batch }: { readonly batch: string }) {
  let record = await findBatch(batch);
  if (record && NOT_STARTED.includes(record.status)) {
    const curve = await findCurve(record.date, record.curve_hash);
    if (!curve) {
      if (Date.now() - Date.parse(record.created_at) > CLOUD_LIMITS.curveWaitDays * 86_400_000) {
        throw new RunError(
          `The curve of ${record.date} did not come within ${CLOUD_LIMITS.curveWaitDays} days. ` +
            `Copy EIOPA's file to ${objects.incoming("")} in the bucket, and ask for the closing again.`,
        );
      }
      await changeBatch(batch, NOT_STARTED, { status: "waiting" });
      return { batch, ready: false };
    }
    const members = record.fund ? [record.fund] : (await allFunds()).map((fund) => fund.id);
    await changeBatch(batch, NOT_STARTED, { status: "running", curve_hash: curve.hash, members });
    record = await findBatch(batch);
  }
  if (record?.status !== "running")
    throw new RunError(`${batch} is not under way. Start closings through the API.`, { code: "not-under-way" });
  const { members } = record;
  return { batch, ready: true, members, ...shareWorkers(Number(variable("CONCURRENCY")), members.length) };
}
