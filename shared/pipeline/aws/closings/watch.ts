// An execution that is stopped, runs out of time or breaks cannot record its own end.

import * as z from "zod";
import { failureOf } from "../common/failures.ts";
import type { Ending } from "../runs/end-run.ts";
import { attemptNamed } from "../runs/runs.ts";
import { variable } from "../storage/environment.ts";
import { endBatch, finishRun } from "./end-batch.ts";

export const statusChange = z.object({
  detail: z.object({
    stateMachineArn: z.string(),
    name: z.string(),
    status: z.enum(["FAILED", "TIMED_OUT", "ABORTED"]),
    error: z.string().nullish(),
    cause: z.string().nullish(),
  }),
});

export async function markEnded({ detail }: z.infer<typeof statusChange>) {
  const endings: Record<typeof detail.status, Ending> = {
    FAILED: { status: "failed", failure: failureOf({ Error: detail.error, Cause: detail.cause }) },
    TIMED_OUT: { status: "timed_out", failure: { error: "TimedOut", message: "The execution ran out of time." } },
    ABORTED: { status: "cancelled", failure: { error: "Cancelled", message: "The execution was stopped." } },
  };
  if (detail.stateMachineArn === variable("BATCHES")) {
    await endBatch(detail.name, endings[detail.status]);
    return { batch: detail.name };
  }
  const attempt = attemptNamed(detail.name);
  if (attempt) await finishRun(attempt, endings[detail.status]);
  return attempt;
}
