import { sha256 } from "../../../io/hash.ts";
import type { RoundSummary } from "../../storage.ts";
import { type RunResource, runResource } from "../common/resources.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";
import type { Attempt } from "./positions.ts";

export interface RunRecord extends RunResource {
  /** The hash of what was asked, to tell a repeated request from another with the same key. */
  readonly request: string;
  /** Fixed for the run's life, so that any two plans of a round agree. */
  readonly concurrency: number;
  /** In a batch: the last closing, with which the report compares. */
  readonly previous?: { readonly run: string; readonly date: string };
  readonly rounds: Readonly<Record<string, RoundSummary>>;
  readonly files: readonly string[];
  /** Null until the result is published. */
  readonly failed_checks: readonly string[] | null;
  readonly announced: boolean;
}

type Order = Pick<
  RunRecord,
  | "id"
  | "request"
  | "command"
  | "settings"
  | "study"
  | "further_studies"
  | "from_runs"
  | "between"
  | "previous"
  | "fund"
  | "batch"
  | "basis"
  | "curve"
  | "registered_at"
  | "concurrency"
>;

export const runKey = (run: string) => ({ pk: partitions.run(run), sk: "RUN" });

/** The same key always names the same run. */
export const runIdOf = (key: string): string => `run-${sha256(key).slice(0, 20)}`;

export const executionName = ({ run, attempt }: Attempt): string => `${run}_${attempt}`;

export function attemptNamed(execution: string): Attempt | undefined {
  const parts = /^(run-\w+)_(\d+)$/.exec(execution);
  return parts ? { run: parts[1], attempt: Number(parts[2]) } : undefined;
}

export const findRun = (run: string) => table.get<RunRecord>(runKey(run));

/** Records a run, unless there is one of that id. */
export function createRun(order: Order): Promise<RunRecord> {
  const created_at = new Date().toISOString();
  const record: RunRecord = {
    ...order,
    status: "queued",
    attempt: 1,
    name: null,
    dates: null,
    created_at,
    ended_at: null,
    failure: null,
    figures: null,
    warnings: [],
    rounds: {},
    files: [],
    failed_checks: null,
    announced: false,
  };
  return table.create(runKey(order.id), { ...record, listed_in: "runs", listed_as: `${created_at}#${order.id}` });
}

/** Changes a run only while that attempt is its latest and has one of these statuses. */
export function changeRun(
  { run, attempt }: Attempt,
  statuses: readonly RunRecord["status"][],
  set: Partial<RunRecord>,
): Promise<RunRecord | undefined> {
  return table.update(runKey(run), { set, whenOneOf: { attempt: [attempt], status: statuses } });
}

export function lastRound({ rounds }: RunRecord): RoundSummary | undefined {
  return Object.values(rounds).at(-1);
}

export function showRun(record: RunRecord): RunResource {
  return runResource.parse({ ...record, figures: record.status === "succeeded" ? record.figures : null });
}
