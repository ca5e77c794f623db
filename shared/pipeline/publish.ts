import type { Command, Outcome } from "../commands/common/command.ts";
import { documentOf } from "../commands/common/document.ts";
import { InputError } from "../errors.ts";
import { sha256 } from "../io/hash.ts";
import { type Provenance, resultJson } from "../report/result.ts";
import type { Language } from "../report/wording/language.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import type { Publisher } from "./storage.ts";

/** A user's folder may hold files already, and even the study's own. */
interface Target extends Publisher {
  held?(name: string): { readonly path: string; readonly bytes: Uint8Array } | undefined;
  putAll?(files: Iterable<readonly [name: string, contents: string | Uint8Array]>): Promise<void>;
}

/** Refuses to put a table in place of one of the files that the result was made from. */
function spareInputs({ result, tables }: Outcome, target: Target): void {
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

/** A result with its warnings ranked. Most of the ranking's cost is in loading it, which one with no warning is spared. */
async function withEffects(result: Outcome["result"], snapshot: () => Snapshot | undefined): Promise<object> {
  const { warnings = [] } = result as Partial<Provenance>;
  if (warnings.length === 0) return result;
  const { warningEffects } = await import("../report/warning-effects.ts");
  return { ...result, warning_effects: warningEffects({ ...result, warnings }, snapshot) };
}

/** Gives the result as it is stored. With a `target`, stores it there with its snapshot, tables and page, itself last. */
export async function publish<R extends Outcome["result"]>(
  command: Command,
  { result, tables: ownTables, snapshot, ...illustrations }: Outcome<R>,
  target?: Target,
  language: Language = "en",
  /** The snapshot as the method had it, which spares reading and pooling a large one again. */
  parsed?: object,
): Promise<R> {
  const text = resultJson(await withEffects(result, () => parsed ?? (snapshot && JSON.parse(snapshot))));
  const stored: R = JSON.parse(text);
  if (!target) return stored;
  if (!command.out || !command.view) throw new RangeError(`The command ${command.name} needs an out and a view.`);
  const { file } = command.out;
  const [{ toPage }, { toWorkbook }] = await Promise.all([
    import("../report/html/page.ts"),
    import("../report/workbook.ts"),
  ]);
  const tables = { ...ownTables, "results.xlsx": () => toWorkbook(report) };
  // A command may give a snapshot of its own making, among its tables.
  const opening = "snapshot.json" in tables ? undefined : snapshot;
  const files = [file, ...(opening === undefined ? [] : ["snapshot.json"]), ...Object.keys(tables)];
  const report = await documentOf(
    command,
    { ...illustrations, files, result: stored as never, snapshot: parsed ?? (snapshot && JSON.parse(snapshot)) },
    language,
    "files",
  );
  spareInputs({ result, tables }, target);
  function* contents(): Generator<[string, string | Uint8Array]> {
    if (opening !== undefined) yield ["snapshot.json", opening];
    for (const [name, table] of Object.entries(tables)) yield [name, table()];
    yield ["report.html", toPage(report)];
    yield [file, text];
  }
  if (target.putAll) await target.putAll(contents());
  else for (const [name, content] of contents()) await target.put(name, content);
  return stored;
}
