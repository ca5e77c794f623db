import { asksForMove } from "../../../commands/what-if/settings.ts";
import { canonicalJson, sha256 } from "../../../io/hash.ts";
import { engineChange } from "../../run.ts";
import { findBatch, startBatch } from "../closings/batches.ts";
import { reinstate, withdraw } from "../closings/curve-changes.ts";
import { finishRun, followFunds } from "../closings/end-batch.ts";
import { allFunds, fundKey } from "../closings/funds.ts";
import { takeIn } from "../closings/ingest.ts";
import { hasEnded } from "../common/resources.ts";
import { findCurve } from "../curves/curves.ts";
import {
  changeRun,
  createRun,
  executionName,
  findRun,
  type RunRecord,
  runIdOf,
  runKey,
  showRun,
} from "../runs/runs.ts";
import { checkCommand, checkRunSettings } from "../runs/settings.ts";
import { uploadedBytes } from "../runs/studies.ts";
import { bucket, LINK_SECONDS } from "../storage/bucket.ts";
import { variable } from "../storage/environment.ts";
import { startExecution, stopExecution } from "../storage/executions.ts";
import { objects } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { audited } from "./audit.ts";
import { signOff } from "./figures.ts";
import { notFound, Refusal } from "./http.ts";
import { checkClosingDate, checkStudy, registerFund } from "./register.ts";
import type { WRITES } from "./routes.ts";
import { sourcesOf } from "./sources.ts";

const KEY_TAKEN = "This idempotency key was used for another request. Give a new one.";

const attemptOf = ({ id, attempt }: RunRecord) => ({ run: id, attempt });

/** A run is recorded before it is started, so a request that broke off between the two is finished by its repeat. */
async function launch(record: RunRecord) {
  if (record.status === "queued") await startExecution("RUNS", executionName(attemptOf(record)), attemptOf(record));
  return showRun(record);
}

async function existingCurve({ date, hash }: { readonly date: string; readonly hash: string }) {
  return (await findCurve(date, hash)) ?? notFound(`curve of ${date} with the hash ${hash}`);
}

/** The run's next attempt, unless one is already waiting to start. */
async function nextAttempt(record: RunRecord): Promise<RunRecord> {
  const { id, status } = record;
  if (status === "queued") return record;
  if (status === "succeeded" || !hasEnded(record))
    throw new Refusal(409, `The status of ${id} is ${status}, so there is nothing to resume.`);
  // A run has its dates once an engine has frozen its study.
  const change = record.dates && engineChange(id, record.engine_build);
  if (change) throw new Refusal(409, change);
  const next = { status: "queued", attempt: record.attempt + 1, ended_at: null, failure: null } as const;
  const resumed = await changeRun(attemptOf(record), [status], { ...next, announced: false });
  return resumed ?? ((await findRun(id)) as RunRecord);
}

export const writes = audited<keyof typeof WRITES>({
  async uploadStudy({ body: { sha256: study, bytes } }) {
    return { study, ...(await bucket.uploadLink(objects.study(study), study, bytes)), expires_in: LINK_SECONDS };
  },

  checkStudy,

  registerFund,

  async removeFund({ params: { fund } }) {
    return (await table.delete(fundKey(fund))) ? { id: fund } : notFound(`fund ${fund}`);
  },

  async startRun({ headers, body }) {
    const command = checkCommand(body.command, "body.command");
    const settings = await checkRunSettings(command, body.settings);
    const order = { ...(await sourcesOf(command, body)), command: command.name, settings };
    const request = sha256(canonicalJson(order));
    const record = await createRun({
      ...order,
      id: runIdOf(`request ${headers["idempotency-key"]}`),
      request,
      fund: null,
      batch: null,
      basis: "study",
      curve: null,
      concurrency: Number(variable("CONCURRENCY")),
    });
    if (record.request !== request) throw new Refusal(409, KEY_TAKEN);
    if (body.from_runs && command.name === "what-if" && !asksForMove(settings)) {
      const [id] = body.from_runs;
      await table.update(runKey(id), { set: { proxy_run: record.id }, whenOneOf: { id: [id] } });
    }
    return launch(record);
  },

  async cancelRun({ params: { run } }) {
    const attempt = attemptOf((await findRun(run)) ?? notFound(`run ${run}`));
    const failure = { error: "Cancelled", message: "The run was cancelled on request." };
    const record = await finishRun(attempt, { status: "cancelled", failure });
    if (record?.status !== "cancelled") throw new Refusal(409, `${run} ended before it could be cancelled.`);
    await stopExecution("RUNS", executionName(attempt));
    return showRun(record);
  },

  async resumeRun({ params: { run } }) {
    const record = await nextAttempt((await findRun(run)) ?? notFound(`run ${run}`));
    // A batch starts its runs' first attempts itself, and would count one that it found started as a failure.
    const batch = record.batch && record.attempt === 1 ? await findBatch(record.batch) : undefined;
    if (batch && !hasEnded(batch) && !batch.dispatched) return showRun(record);
    const shown = await launch(record);
    if (record.batch) await followFunds(record.batch);
    return shown;
  },

  async startClosing({ headers, body: { date, curve_hash: hash, movement = false } }) {
    checkClosingDate(date, "body.date");
    const id = `closing-${sha256(headers["idempotency-key"]).slice(0, 20)}`;
    if ((await allFunds()).length === 0) throw new Refusal(409, "No fund is registered.");
    if (hash && !(await findBatch(id)) && (await existingCurve({ date, hash })).withdrawn)
      throw new Refusal(409, `That curve of ${date} is withdrawn. Reinstate it, or name another.`);
    const batch = await startBatch({
      id,
      kind: "closing",
      date,
      curve_hash: hash ?? null,
      named_curve: hash,
      ...(movement && { movement }),
    });
    if (batch.date !== date || batch.named_curve !== hash || Boolean(batch.movement) !== movement)
      throw new Refusal(409, KEY_TAKEN);
    return batch;
  },

  async addCurve({ body: { upload, file } }) {
    const { batch, ...curve } = await takeIn(
      file,
      await uploadedBytes(upload, "body.upload"),
      new Date().toISOString(),
    );
    return { ...(await existingCurve(curve)), batch: batch ?? null };
  },

  async withdrawCurve({ params, body: { reason } }, caller) {
    await withdraw(await existingCurve(params), { by: caller.name, at: new Date().toISOString(), reason });
    return existingCurve(params);
  },

  async reinstateCurve({ params }) {
    await reinstate(await existingCurve(params));
    return existingCurve(params);
  },

  signOff,
});
