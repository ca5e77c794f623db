import type { Result } from "../commands/results.ts";
import { InputError } from "../errors.ts";
import type { Illustrations, Reported } from "../report/html/source.ts";
import { resultJson } from "../report/result.ts";
import { sha256 } from "./records.ts";
import type { Publisher } from "./storage.ts";

export interface Outcome<R = Result> extends Illustrations {
  readonly result: R;
  /** By file name. Each is made only when it is to be stored. */
  readonly tables: Readonly<Record<string, () => string | Uint8Array>>;
}

/** A user's folder may hold files already, and even the study's own. */
interface Target extends Publisher {
  held?(name: string): { readonly path: string; readonly bytes: Uint8Array } | undefined;
  putAll?(files: Iterable<readonly [name: string, contents: string | Uint8Array]>): Promise<void>;
}

const RESULT_FILES: Partial<Record<string, string>> = { calibrate: "calibration.json", validate: "validation.json" };

/** Refuses to put a table in place of one of the files that the result was made from. */
function spareInputs(result: Reported, tables: Outcome["tables"], target: Target): void {
  const inputs = new Set(result.inputs.map((input) => input.sha256));
  const problems = Object.entries(tables).flatMap(([name, table]) => {
    const held = target.held?.(name);
    const hash = held && sha256(held.bytes);
    if (!hash || !inputs.has(hash) || hash === sha256(table())) return [];
    const message = "The study reads this file, and a table of results would replace it.";
    return [{ file: held.path, message, remedy: "Name another folder for the results." }];
  });
  if (problems.length > 0) throw new InputError(problems);
}

/** Gives the result as it is stored. With a `target`, stores it there with its snapshot, tables and page, itself last. */
export async function publish<R extends Reported>(
  { result, tables, ...illustrations }: Outcome<R>,
  snapshot: string | undefined,
  target?: Target,
): Promise<R> {
  const text = resultJson(result);
  const stored: R = JSON.parse(text);
  if (target) {
    spareInputs(result, tables, target);
    const resultFile = RESULT_FILES[result.command] ?? "result.json";
    const files = [resultFile, ...(snapshot === undefined ? [] : ["snapshot.json"]), ...Object.keys(tables)];
    const { reportPage } = await import("../report/html/page.ts");
    function* contents(): Generator<[string, string | Uint8Array]> {
      if (snapshot !== undefined) yield ["snapshot.json", snapshot];
      for (const [name, table] of Object.entries(tables)) yield [name, table()];
      yield [
        "report.html",
        reportPage({ ...illustrations, files, result: stored, snapshot: snapshot && JSON.parse(snapshot) }),
      ];
      yield [resultFile, text];
    }
    if (target.putAll) await target.putAll(contents());
    else for (const [name, content] of contents()) await target.put(name, content);
  }
  return stored;
}
