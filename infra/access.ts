// What each function may touch. The tests refuse any call that is not allowed here.

import { objects, partitions } from "../shared/pipeline/aws/storage/layout.ts";
import { keys } from "../shared/pipeline/storage.ts";

export type TableAction = "GetItem" | "BatchGetItem" | "Query" | "PutItem" | "UpdateItem" | "DeleteItem";

export interface Access {
  /** Patterns of keys in the bucket. */
  readonly read?: readonly string[];
  readonly readVersions?: readonly string[];
  readonly write?: readonly string[];
  /** Patterns of partition keys in the table. */
  readonly table?: Partial<Record<TableAction, readonly string[]>>;
  readonly lists?: true;
  readonly announces?: true;
}

const ANY = "*" as never;
const [STUDY, INCOMING, CURVE] = [objects.study("*"), objects.incoming("*"), objects.curve("*", "*")];
const [SNAPSHOT, JOB, REPORT] = [keys.snapshot("*"), keys.job("*"), objects.report("*", "*")];
const [PLAN, TASK, MEANS] = [keys.plan("*", ANY), keys.task("*", ANY, ANY), keys.means("*", ANY)];

const [RUN, BATCH, HISTORY] = [partitions.run("*"), partitions.batch("*"), partitions.history("*")];
const TASKS = partitions.tasks("*", "*", "*");
const { funds: FUNDS, curves: CURVES } = partitions;

const ENDS_BATCHES = {
  write: [objects.batchReport("*")],
  table: { GetItem: [RUN, BATCH], BatchGetItem: [RUN], Query: [BATCH], UpdateItem: [RUN, BATCH], PutItem: [HISTORY] },
  announces: true,
} as const satisfies Access;

// Whoever ends a run may find that it has succeeded, and then finishes recording it in the history.
export const ACCESS = {
  prepare: { read: [STUDY, CURVE, JOB, SNAPSHOT, MEANS], write: [SNAPSHOT, JOB], table: { UpdateItem: [RUN] } },
  plan: {
    read: [JOB, SNAPSHOT, PLAN, MEANS],
    write: [PLAN, objects.items("*", "*")],
    table: { GetItem: [RUN], UpdateItem: [RUN] },
  },
  value: { read: [JOB, SNAPSHOT, PLAN, TASK], write: [TASK], table: { UpdateItem: [TASKS] } },
  reduce: { read: [JOB, SNAPSHOT, PLAN, TASK], write: [MEANS] },
  publish: { read: [JOB, SNAPSHOT, MEANS], write: [REPORT], table: { UpdateItem: [RUN] } },
  "settle-task": { table: { UpdateItem: [TASKS] } },
  "settle-run": {
    table: { GetItem: [RUN], BatchGetItem: [TASKS], UpdateItem: [RUN], PutItem: [HISTORY] },
    announces: true,
  },

  "open-batch": { table: { GetItem: [BATCH], Query: [CURVES, FUNDS], UpdateItem: [BATCH] } },
  enrol: {
    read: [STUDY, CURVE],
    write: [SNAPSHOT],
    table: { GetItem: [BATCH, FUNDS, RUN], Query: [CURVES], PutItem: [BATCH, RUN], UpdateItem: [FUNDS] },
  },
  "settle-fund": { table: { GetItem: [BATCH, RUN], PutItem: [BATCH, HISTORY], UpdateItem: [RUN] }, announces: true },
  "settle-batch": ENDS_BATCHES,
  watch: ENDS_BATCHES,

  "quarter-end": { table: { Query: [FUNDS], PutItem: [BATCH], GetItem: [BATCH] } },
  ingest: {
    read: [INCOMING],
    readVersions: [INCOMING],
    write: [CURVE, objects.rejected("*", "*")],
    table: { Query: [CURVES], PutItem: [CURVES, BATCH], GetItem: [CURVES, BATCH] },
    announces: true,
  },
  poll: { write: [objects.incoming("polled/*")] },

  "api-read": {
    read: [REPORT, CURVE, SNAPSHOT],
    table: { GetItem: [RUN, BATCH, FUNDS], BatchGetItem: [RUN, TASKS], Query: [FUNDS, CURVES, HISTORY, BATCH] },
    lists: true,
  },
  "api-write": {
    read: [STUDY, CURVE],
    write: [STUDY],
    table: {
      GetItem: [RUN, BATCH],
      Query: [FUNDS, CURVES],
      PutItem: [RUN, BATCH, FUNDS, HISTORY],
      UpdateItem: [RUN],
      DeleteItem: [FUNDS],
    },
    announces: true,
  },
} as const satisfies Record<string, Access>;

export type FunctionName = keyof typeof ACCESS;
