import { clipped } from "../common/failures.ts";
import { type BatchReport, type BatchResource, batchReport, type Dates, hasEnded } from "../common/resources.ts";
import { type RunRecord, runKey, showRun } from "../runs/runs.ts";
import { startExecution } from "../storage/executions.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export interface BatchRecord extends BatchResource {
  /** The funds that were registered when the curve was found. */
  readonly members: readonly string[];
  readonly announced: boolean;
}

/** What a batch did with a fund. Once there is a run, the run's own record says the rest. */
export interface Enrolment {
  readonly status: "queued" | "recalibrated" | "skipped" | "failed";
  readonly run?: string;
  readonly dates?: Dates;
  readonly reason?: string;
}

const MEMBER = "FUND#";
const batchKey = (batch: string) => ({ pk: partitions.batch(batch), sk: "BATCH" });
const memberKey = (batch: string, fund: string) => ({ pk: partitions.batch(batch), sk: `${MEMBER}${fund}` });

export const findBatch = (batch: string) => table.get<BatchRecord>(batchKey(batch));

/** Records a batch and starts its workflow. Asked again, it starts nothing more. */
export async function startBatch(order: Pick<BatchResource, "id" | "kind" | "date" | "curve_hash">) {
  const { id } = order;
  const created_at = new Date().toISOString();
  const fresh = { ...order, status: "queued", created_at, ended_at: null, failure: null } as const;
  const listing = { listed_in: "batches", listed_as: `${created_at}#${id}` };
  const batch = await table.create<BatchRecord>(batchKey(id), { ...fresh, ...listing, members: [], announced: false });
  if (batch.status === "queued") await startExecution("BATCHES", id, { batch: id });
  return batch;
}

export function changeBatch(batch: string, statuses: readonly string[], set: Partial<BatchRecord>) {
  return table.update<BatchRecord>(batchKey(batch), { set, whenOneOf: { status: statuses } });
}

export const findEnrolment = (batch: string, fund: string) => table.get<Enrolment>(memberKey(batch, fund));

/** The first enrolment of a fund stands. */
export function noteEnrolment(batch: string, fund: string, enrolment: Enrolment): Promise<Enrolment> {
  return table.create(memberKey(batch, fund), enrolment);
}

/** A batch, with each of its funds as it stands now. */
export async function reportOf(batch: BatchRecord): Promise<BatchReport> {
  const enrolments = await table.all<Enrolment & { sk: string }>(partitions.batch(batch.id), MEMBER);
  const runs = await table.getMany<RunRecord>(enrolments.flatMap(({ run }) => (run ? [runKey(run)] : [])));
  const funds = batch.members.map((fund) => {
    const enrolment = enrolments.find(({ sk }) => sk === `${MEMBER}${fund}`);
    const record = runs.find(({ id }) => id === enrolment?.run);
    const run = record && showRun(record);
    const reason = run?.failure?.message ?? enrolment?.reason;
    return {
      fund,
      status: run?.status ?? enrolment?.status ?? (hasEnded(batch) ? "cancelled" : "queued"),
      run: run?.id ?? null,
      basis: run?.basis ?? null,
      dates: run?.dates ?? enrolment?.dates ?? null,
      figures: run?.figures ?? null,
      reason: reason ? clipped(reason, 1000) : null,
    };
  });
  return batchReport.parse({ ...batch, funds });
}
