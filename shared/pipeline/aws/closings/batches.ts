import { clipped } from "../common/failures.ts";
import { type BatchReport, type BatchResource, batchReport, type Dates, hasEnded } from "../common/resources.ts";
import { type RunRecord, runIdOf, runKey, showRun } from "../runs/runs.ts";
import { startExecution } from "../storage/executions.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export interface BatchRecord extends BatchResource {
  /** The funds that were registered when the curve was found. */
  readonly members: readonly string[];
  readonly announced: boolean;
  /** The curve that the request named, to tell a repeated request from another with the same key. */
  readonly named_curve?: string;
  /** Of the registration that started a closing of one fund. */
  readonly inputs?: string;
  /** True once the workflow has been through every fund. From then on the status follows the funds' runs. */
  readonly dispatched?: boolean;
}

type Order = Pick<BatchRecord, "id" | "kind" | "date" | "curve_hash" | "fund" | "named_curve" | "inputs" | "movement">;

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

export const runOf = (batch: string, fund: string): string => runIdOf(`batch ${batch} ${fund}`);

export const movementOf = (batch: string, fund: string): string => runIdOf(`movement ${batch} ${fund}`);

/** The runs that may be a batch's movements. */
export const movementsOf = ({ id, members, movement }: BatchRecord): string[] =>
  movement ? members.map((fund) => movementOf(id, fund)) : [];

export const scheduledClosing = (date: string): string => `closing-${date}`;

/** A date's batches, the latest first. The scheduled closing is found even if it was stored without a listing. */
export async function batchesOf(date: string): Promise<BatchRecord[]> {
  const listed = await table.all<{ id: string }>(partitions.byDate, `${date}#`);
  const ids = new Set([scheduledClosing(date), ...listed.map(({ id }) => id)]);
  const batches = await table.getMany<BatchRecord>([...ids].map(batchKey));
  return batches.filter((batch) => batch.date === date).sort((a, b) => (a.created_at < b.created_at ? 1 : -1));
}

async function launch({ id, status }: BatchRecord): Promise<void> {
  if (status === "queued") await startExecution("BATCHES", id, { batch: id });
}

/** For a request that broke off between recording a batch and starting it: its repeat may no longer ask for that batch. */
export async function startRecorded(date: string): Promise<void> {
  for (const batch of await batchesOf(date)) await launch(batch);
}

/** Records a batch and starts its workflow. Asked again, it starts nothing more. */
export async function startBatch(order: Order) {
  const { id } = order;
  const created_at = new Date().toISOString();
  const fresh = { ...order, status: "queued", created_at, ended_at: null, failure: null } as const;
  const listing = { listed_in: "batches", listed_as: `${created_at}#${id}` };
  await table.put({ pk: partitions.byDate, sk: `${order.date}#${id}` }, { id });
  const batch = await table.create<BatchRecord>(batchKey(id), { ...fresh, ...listing, members: [], announced: false });
  await launch(batch);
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
  const runs = await table.getMany<RunRecord>(batch.members.map((fund) => runKey(runOf(batch.id, fund))));
  const movements = await table.getMany<RunRecord>(movementsOf(batch).map(runKey));
  const funds = batch.members.map((fund) => {
    const moved = movements.find(({ id }) => id === movementOf(batch.id, fund));
    const enrolment = enrolments.find(({ sk }) => sk === `${MEMBER}${fund}`);
    const record = runs.find((run) => run.fund === fund);
    const run = record && showRun(record);
    const reason = run ? run.failure?.message : enrolment?.reason;
    return {
      fund,
      status: run?.status ?? enrolment?.status ?? (hasEnded(batch) ? "cancelled" : "queued"),
      run: run?.id ?? null,
      basis: run?.basis ?? null,
      dates: run?.dates ?? enrolment?.dates ?? null,
      figures: run?.figures ?? null,
      reason: reason ? clipped(reason, 1000) : null,
      ...(batch.movement && {
        movement: moved ? { run: moved.id, status: moved.status, since: moved.between?.since } : null,
      }),
    };
  });
  return batchReport.parse({ ...batch, funds });
}
