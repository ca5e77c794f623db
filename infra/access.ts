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
const { funds: FUNDS, curves: CURVES, byDate: BY_DATE, signOffs: SIGN_OFFS, audit: AUDIT } = partitions;

/** Whoever ends a run may find that it has succeeded, and then brings its history, sign-off and batch up to date. */
const ENDS_RUNS = {
  write: [objects.batchReport("*")],
  table: {
    GetItem: [RUN, BATCH],
    BatchGetItem: [RUN],
    Query: [BATCH, SIGN_OFFS, CURVES, HISTORY],
    UpdateItem: [RUN, BATCH],
    PutItem: [HISTORY],
  },
  announces: true,
} as const satisfies Access;

function endsRunsAnd({ write = [], table = {}, ...more }: Access): Access {
  const merged: Partial<Record<string, readonly string[]>> = { ...ENDS_RUNS.table };
  for (const [action, patterns] of Object.entries(table))
    merged[action] = [...new Set([...(merged[action] ?? []), ...patterns])];
  return { ...ENDS_RUNS, ...more, write: [...ENDS_RUNS.write, ...write], table: merged };
}

export const ACCESS = {
  prepare: {
    read: [
      STUDY,
      CURVE,
      JOB,
      SNAPSHOT,
      MEANS,
      objects.report("*", "snapshot.json"),
      objects.report("*", "result.json"),
    ],
    write: [SNAPSHOT, JOB],
    table: { UpdateItem: [RUN] },
  },
  plan: {
    read: [JOB, SNAPSHOT, PLAN, MEANS],
    write: [PLAN, objects.items("*", "*")],
    table: { GetItem: [RUN], UpdateItem: [RUN] },
  },
  value: { read: [JOB, SNAPSHOT, PLAN, TASK], write: [TASK], table: { UpdateItem: [TASKS] } },
  reduce: { read: [JOB, SNAPSHOT, PLAN, TASK], write: [MEANS] },
  publish: { read: [JOB, SNAPSHOT, MEANS], write: [REPORT], table: { UpdateItem: [RUN] } },
  "settle-task": { table: { UpdateItem: [TASKS] } },
  "settle-run": endsRunsAnd({ table: { BatchGetItem: [TASKS] } }),

  "open-batch": { table: { GetItem: [BATCH], Query: [CURVES, FUNDS], UpdateItem: [BATCH] } },
  enrol: endsRunsAnd({
    read: [STUDY, CURVE],
    write: [SNAPSHOT],
    table: { GetItem: [FUNDS], PutItem: [BATCH, RUN], UpdateItem: [FUNDS] },
  }),
  "settle-fund": endsRunsAnd({ table: { PutItem: [BATCH] } }),
  "settle-batch": ENDS_RUNS,
  watch: ENDS_RUNS,

  "quarter-end": { table: { Query: [FUNDS], PutItem: [BATCH, BY_DATE], GetItem: [BATCH] } },
  ingest: {
    read: [INCOMING],
    readVersions: [INCOMING],
    write: [CURVE, objects.rejected("*", "*")],
    table: {
      BatchGetItem: [BATCH],
      Query: [CURVES, SIGN_OFFS, HISTORY, BY_DATE],
      PutItem: [CURVES, BATCH, BY_DATE],
      GetItem: [CURVES, BATCH],
      UpdateItem: [CURVES],
    },
    announces: true,
  },
  poll: { write: [objects.incoming("polled/*")] },

  "api-read": {
    read: [REPORT, CURVE, SNAPSHOT],
    table: {
      GetItem: [RUN, BATCH, FUNDS],
      BatchGetItem: [RUN, TASKS],
      Query: [FUNDS, CURVES, HISTORY, BATCH, SIGN_OFFS, AUDIT],
    },
    lists: true,
  },
  "api-write": endsRunsAnd({
    read: [STUDY, CURVE],
    write: [STUDY, CURVE],
    table: {
      GetItem: [SIGN_OFFS, CURVES],
      BatchGetItem: [BATCH],
      Query: [FUNDS, BY_DATE],
      PutItem: [RUN, BATCH, FUNDS, CURVES, BY_DATE, SIGN_OFFS, AUDIT],
      UpdateItem: [CURVES],
      DeleteItem: [FUNDS],
    },
  }),
} as const satisfies Record<string, Access>;

export type FunctionName = keyof typeof ACCESS;
