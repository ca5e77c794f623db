import type { Illustrations, Reported } from "../report/html/source.ts";
import { type Result, resultJson } from "../report/result.ts";
import type { Publisher } from "./storage.ts";

export interface Outcome<R = Result> extends Illustrations {
  readonly result: R;
  /** By file name. Each is made only when it is to be stored. */
  readonly tables: Readonly<Record<string, () => string | Uint8Array>>;
}

const RESULT_FILES: Partial<Record<string, string>> = { calibrate: "calibration.json", validate: "validation.json" };

/** Gives the result as it is stored. With a `target`, stores it there with its snapshot, tables and page, itself last. */
export async function publish<R extends Reported>(
  { result, tables, ...illustrations }: Outcome<R>,
  snapshot: string | undefined,
  target?: Publisher,
): Promise<R> {
  const text = resultJson(result);
  const stored: R = JSON.parse(text);
  if (target) {
    const { reportPage } = await import("../report/html/page.ts");
    if (snapshot !== undefined) await target.put("snapshot.json", snapshot);
    for (const [name, table] of Object.entries(tables)) await target.put(name, table());
    await target.put(
      "report.html",
      reportPage({ ...illustrations, result: stored, snapshot: snapshot && JSON.parse(snapshot) }),
    );
    await target.put(RESULT_FILES[result.command] ?? "result.json", text);
  }
  return stored;
}
