import { Run } from "../../run.ts";
import { CLOUD_LIMITS, WORKER_MEGABYTES } from "../common/limits.ts";
import { bucket } from "../storage/bucket.ts";
import { ledger } from "./ledger.ts";

export const storage = { objects: bucket, ledger };

/** A run holds its snapshot, its method's replay and a kernel's memory. Half of the function's is left for the next. */
function memoryIsShort(): boolean {
  const megabytes = Number(process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE ?? WORKER_MEGABYTES);
  return process.memoryUsage.rss() > (megabytes / 2) * 2 ** 20;
}

/** Keeps as many runs as a batch has under way, since a worker serves them all. Short of memory, it drops the older half. */
export function keepingRecent<T>(open: (id: string) => Promise<T>, isShort = memoryIsShort) {
  const recent = new Map<string, T>();
  return async (id: string): Promise<T> => {
    if (!recent.has(id)) {
      const kept = isShort() ? Math.floor(recent.size / 2) : CLOUD_LIMITS.fundsAtOnce - 1;
      for (const oldest of [...recent.keys()].reverse().slice(kept)) recent.delete(oldest);
    }
    const run = recent.get(id) ?? (await open(id));
    recent.delete(id);
    recent.set(id, run);
    return run;
  };
}

/** Opens a run, or takes it from an earlier invocation. */
export const warmRun = keepingRecent((id) => Run.open(storage, id));
