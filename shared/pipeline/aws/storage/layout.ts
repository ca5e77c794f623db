// Where things are kept. The stack's policies are written from the same names, and docs/operator/aws-api.md lists them.

/** The version of every item, event and object that this folder stores. */
export const FORMAT = 1;

/** Keys in the bucket, besides those of `../storage.ts`. With `*` for each part, one gives its IAM pattern. */
export const objects = {
  study: (hash: string) => `studies/${hash}.zip`,
  incoming: (name: string) => `incoming/${name}`,
  rejected: (hash: string, name: string) => `rejected/${hash}/${name}`,
  curve: (date: string, hash: string) => `curves/${date}/${hash}`,
  /** The list that the Distributed Map reads. */
  items: (run: string, round: number | "*") => `maps/items/${run}/${round}.json`,
  mapResults: "maps/results",
  report: (run: string, name: string) => `reports/${run}/${name}`,
  batchReport: (batch: string) => `batches/${batch}.json`,
};

const MEDIA_TYPES: Partial<Record<string, string>> = {
  json: "application/json",
  csv: "text/csv; charset=utf-8",
  html: "text/html; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export const mediaTypeOf = (key: string): string => MEDIA_TYPES[key.replace(/^.*\./, "")] ?? "application/octet-stream";

/** Partition keys in the table. */
export const partitions = {
  run: (run: string) => `RUN#${run}`,
  tasks: (run: string, round: number | "*", shard: number | "*") => `TASKS#${run}#${round}#${shard}`,
  batch: (batch: string) => `BATCH#${batch}`,
  history: (fund: string) => `HISTORY#${fund}`,
  funds: "FUNDS",
  curves: "CURVES",
  byDate: "BATCHES-BY-DATE",
  signOffs: "SIGN-OFFS",
  audit: "AUDIT",
};

/** The index that lists runs and batches by age. */
export const LIST_INDEX = "lists";

/** Days for which task results and progress are kept. A run resumed later repeats its last round. */
export const WORK_DAYS = 90;

export const EVENT_SOURCE = "nestcap";
/** The events that are always alerts. */
export const ALERTS = {
  rejected: "Curve File Rejected",
  ignored: "Curve File Ignored",
  replaced: "Curve Replaced",
  withdrawn: "Curve Withdrawn",
  signedOff: "Signed Off",
  outdated: "Sign-Off Outdated",
} as const;
export const EVENTS = { run: "Run Ended", batch: "Batch Ended", ...ALERTS } as const;
