import { refuse } from "../../../io/diagnostics.ts";
import { canonicalJson, sha256 } from "../../../io/hash.ts";
import { startBatch } from "../closings/batches.ts";
import { allFunds, fundKey } from "../closings/funds.ts";
import { hasEnded } from "../common/resources.ts";
import { isMonthEnd } from "../curves/curves.ts";
import { endRun } from "../runs/end-run.ts";
import { changeRun, createRun, executionName, findRun, type RunRecord, runIdOf, showRun } from "../runs/runs.ts";
import { checkCommand, checkRunSettings, checkStudyCount } from "../runs/settings.ts";
import { refuseMissingStudy } from "../runs/studies.ts";
import { bucket, LINK_SECONDS } from "../storage/bucket.ts";
import { variable } from "../storage/environment.ts";
import { startExecution, stopExecution } from "../storage/executions.ts";
import { objects } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import { notFound, Refusal } from "./http.ts";
import { registerFund } from "./register.ts";
import type { Handlers, WRITES } from "./routes.ts";

const KEY_TAKEN = "This idempotency key was used for another request. Give a new one.";

const attemptOf = ({ id, attempt }: RunRecord) => ({ run: id, attempt });

/** A run is recorded before it is started, so a request that broke off between the two is finished by its repeat. */
async function launch(record: RunRecord) {
  if (record.status === "queued") await startExecution("RUNS", executionName(attemptOf(record)), attemptOf(record));
  return showRun(record);
}

export const writes: Handlers<keyof typeof WRITES> = {
  async uploadStudy({ body: { sha256: study, bytes } }) {
    return { study, ...(await bucket.uploadLink(objects.study(study), study, bytes)), expires_in: LINK_SECONDS };
  },

  registerFund,

  async removeFund({ params: { fund } }) {
    return (await table.delete(fundKey(fund))) ? { id: fund } : notFound(`fund ${fund}`);
  },

  async startRun({ headers, body }) {
    const { study, further_studies } = body;
    const studies = [study, ...(further_studies ?? [])];
    const command = checkCommand(body.command, "body.command");
    checkStudyCount(command, studies.length, "body.further_studies");
    const settings = await checkRunSettings(command, body.settings);
    const order = { study, ...(studies.length > 1 && { further_studies }), command: command.name, settings };
    for (const hash of studies) if (!(await bucket.has(objects.study(hash)))) refuseMissingStudy();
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
    return launch(record);
  },

  async cancelRun({ params: { run } }) {
    const attempt = attemptOf((await findRun(run)) ?? notFound(`run ${run}`));
    const failure = { error: "Cancelled", message: "The run was cancelled on request." };
    const record = await endRun(attempt, { status: "cancelled", failure });
    if (record?.status !== "cancelled") throw new Refusal(409, `${run} ended before it could be cancelled.`);
    await stopExecution("RUNS", executionName(attempt));
    return showRun(record);
  },

  async resumeRun({ params: { run } }) {
    const record = (await findRun(run)) ?? notFound(`run ${run}`);
    if (record.status === "queued") return launch(record);
    if (record.status === "succeeded" || !hasEnded(record)) {
      throw new Refusal(409, `The status of ${run} is ${record.status}, so there is nothing to resume.`);
    }
    const next = { status: "queued", attempt: record.attempt + 1, ended_at: null, failure: null } as const;
    const resumed = await changeRun(attemptOf(record), [record.status], { ...next, announced: false });
    return launch(resumed ?? ((await findRun(run)) as RunRecord));
  },

  async startClosing({ headers, body: { date } }) {
    const place = { key: "body.date" };
    if (!isMonthEnd(date)) refuse(place, `${date} is not a month end.`, "Give the last day of a month.");
    if (Date.parse(date) > Date.now()) refuse(place, `${date} has not come yet.`, "Ask on that day or later.");
    if ((await allFunds()).length === 0) throw new Refusal(409, "No fund is registered.");
    const id = `closing-${sha256(headers["idempotency-key"]).slice(0, 20)}`;
    const batch = await startBatch({ id, kind: "closing", date, curve_hash: null });
    if (batch.date !== date) throw new Refusal(409, KEY_TAKEN);
    return batch;
  },
};
