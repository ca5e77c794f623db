// The program of each of the server's threads: what the stack's Lambda functions do.

import { type HttpRequest, serve } from "../aws/api/http.ts";
import { reads } from "../aws/api/reads.ts";
import { writes } from "../aws/api/writes.ts";
import type { BatchRecord } from "../aws/closings/batches.ts";
import { settleBatch, settleFund, settleRun } from "../aws/closings/end-batch.ts";
import { enrol } from "../aws/closings/enrol.ts";
import { ingest } from "../aws/closings/ingest.ts";
import { enrolMovement } from "../aws/closings/movement.ts";
import { openBatch } from "../aws/closings/open-batch.ts";
import { type Caught, failureOf } from "../aws/common/failures.ts";
import { hasEnded } from "../aws/common/resources.ts";
import type { TaskPosition } from "../aws/runs/positions.ts";
import { prepare } from "../aws/runs/prepare.ts";
import { noteFault } from "../aws/runs/progress.ts";
import { executionName, type RunRecord } from "../aws/runs/runs.ts";
import { plan, publish, reduce, value } from "../aws/runs/stages.ts";
import { log, offered, startExecution, table } from "./stand-ins.ts";

const isUnfinished = (record: RunRecord | BatchRecord): boolean => !(hasEnded(record) && record.announced);

/** Starts again the workflows that a stop or a kill cut short. Every step bears repeating, so each starts at its top. */
async function recover(): Promise<void> {
  const oldestFirst = async <T extends RunRecord | BatchRecord>(list: "runs" | "batches") =>
    (await table.list<T>(list, {})).items.filter(isUnfinished).reverse();
  for (const { id: run, attempt, status, batch } of await oldestFirst<RunRecord>("runs")) {
    const awaitsItsBatch = batch && attempt === 1 && status === "queued";
    if (!awaitsItsBatch) await startExecution("RUNS", executionName({ run, attempt }), { run, attempt });
  }
  for (const { id: batch, dispatched } of await oldestFirst<BatchRecord>("batches"))
    await startExecution("BATCHES", batch, { batch, dispatched });
}

const stages = {
  api: (request: HttpRequest) =>
    serve({ ...reads, ...writes }, request, (fault) => {
      void log(`Request ${request.requestContext.requestId} failed. ${fault.stack}`);
    }),
  settleTask: ({ attempt, error, ...task }: TaskPosition & { readonly error: Caught }) =>
    noteFault(task, attempt, failureOf(error)),
  prepare,
  plan,
  value,
  reduce,
  publish,
  settleRun,
  openBatch,
  enrol,
  enrolMovement,
  settleFund,
  settleBatch,
  ingest,
  recover,
};

export type Stages = typeof stages;

Object.assign(offered, stages);
