import { sha256 } from "../../../io/hash.ts";
import { hasEnded } from "../common/resources.ts";
import { findRun } from "../runs/runs.ts";
import { type BatchRecord, batchesOf, runOf, startBatch, startRecorded } from "./batches.ts";
import { type FundRecord, inputsOf } from "./funds.ts";

/**
 * Closes a fund on the date of its new positions, if a closing of that date has taken the fund up or if `asked`.
 * A closing that still waits for its curve has taken up none, and will read the new registration itself.
 */
export async function closeOnArrival(fund: FundRecord, asked: boolean): Promise<BatchRecord | undefined> {
  const date = fund.dates.positions;
  const inputs = inputsOf(fund);
  await startRecorded(date);
  const closings = (await batchesOf(date)).filter(({ kind }) => kind === "closing");
  const latest = closings.find((batch) => batch.fund === fund.id || batch.members.includes(fund.id));
  if (!latest && !asked) return undefined;

  if (latest) {
    // The same registration, sent again, starts nothing more unless its closing came to nothing.
    const run = await findRun(runOf(latest.id, fund.id));
    if (run && inputsOf(run) === inputs && (run.status === "succeeded" || !hasEnded(run))) return latest;
    if (!run && latest.inputs === inputs && !hasEnded(latest)) return latest;
  }
  const id = `closing-${sha256(`positions ${fund.id} ${inputs} ${latest?.id}`).slice(0, 20)}`;
  return startBatch({ id, kind: "closing", date, curve_hash: null, fund: fund.id, inputs });
}
