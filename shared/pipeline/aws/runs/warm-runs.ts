import { Run } from "../../run.ts";
import { bucket } from "../storage/bucket.ts";
import { ledger } from "./ledger.ts";

export const storage = { objects: bucket, ledger };

/** A run holds its snapshot, its method's replay and a kernel's memory, so only a few are kept. */
const KEPT = 4;
const recent = new Map<string, Run>();

/** Opens a run, or takes it from an earlier invocation. */
export async function warmRun(id: string): Promise<Run> {
  const run = recent.get(id) ?? (await Run.open(storage, id));
  recent.delete(id);
  recent.set(id, run);
  for (const oldest of [...recent.keys()].slice(0, -KEPT)) recent.delete(oldest);
  return run;
}
