import type { CalibrationResult } from "../report/calibration.ts";
import { type Result, resultJson } from "../report/result.ts";
import type { Publisher } from "./storage.ts";

export interface Outcome<R = Result> {
  readonly result: R;
  /** By file name. Each is made only when it is to be stored. */
  readonly tables: Readonly<Record<string, () => string | Uint8Array>>;
}

/** Gives the result as it is stored. With a `target`, stores it there with its snapshot and tables, itself last. */
export async function publish<R extends Result | CalibrationResult>(
  { result, tables }: Outcome<R>,
  snapshot: string,
  target?: Publisher,
): Promise<R> {
  const text = resultJson(result);
  if (target) {
    await target.put("snapshot.json", snapshot);
    for (const [name, table] of Object.entries(tables)) await target.put(name, table());
    await target.put(result.command === "calibrate" ? "calibration.json" : "result.json", text);
  }
  return JSON.parse(text);
}
