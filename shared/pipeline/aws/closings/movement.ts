// A closing can end with each fund's movement from its last signed-off closing. That movement is a run like any other.

import { RunError } from "../../../errors.ts";
import { movementSettings } from "../common/closing-commands.ts";
import type { SignOff } from "../common/resources.ts";
import { createRun, executionName, findRun } from "../runs/runs.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { findBatch, movementOf, runOf } from "./batches.ts";
import { cancelIfStopped } from "./end-batch.ts";

/** The fund's run in the latest sign-off that still holds for a date before this one. */
async function lastSigned(fund: string, before: string): Promise<{ run: string; since: string } | undefined> {
  // They come in order of date and version, so each date keeps its latest.
  const holding = new Map((await table.all<SignOff>(partitions.signOffs)).map((one) => [one.date, one]));
  const signed = [...holding.values()]
    .filter(({ date }) => date < before)
    .flatMap(({ date, funds }) => funds.filter((one) => one.fund === fund).map(({ run }) => ({ run, since: date })));
  return signed.at(-1);
}

/** Records the movement of a fund whose run has succeeded, unless it is indicative or has no sign-off before it. */
export async function enrolMovement({ batch, fund }: { readonly batch: string; readonly fund: string }) {
  const record = await findBatch(batch);
  if (record?.status !== "running") throw new RunError(`${batch} is not under way.`, { code: "not-under-way" });
  const closing = await findRun(runOf(batch, fund));
  const opening = await lastSigned(fund, record.date);
  if (closing?.status !== "succeeded" || closing.basis !== "closing" || !opening) return { batch, fund };

  const { study, concurrency } = closing;
  const id = movementOf(batch, fund);
  // It names no fund, so that it never counts among the fund's own results.
  await createRun({
    ...{ id, request: id, command: "movement", study, concurrency, settings: movementSettings(closing) },
    ...{ fund: null, batch: null, basis: "study", curve: null },
    between: { opening: opening.run, closing: closing.id, since: opening.since },
  });
  await cancelIfStopped(batch);
  return { batch, fund, stage: "movement", run: id, execution: executionName({ run: id, attempt: 1 }) };
}
