import { Diagnostics } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { LIMITS } from "../../io/limits.ts";
import { ReadContext } from "../../io/read-context.ts";
import { readDocument } from "../../io/yaml/document.ts";

/** Parses a study's own file, and records it as the first input. Its `keys` are not yet checked. */
export async function openStudy(path: string, files: StudyFiles) {
  const diagnostics = new Diagnostics();
  const bytes = await files.read(path, LIMITS.snapshotBytes);
  const document = readDocument(bytes, path, diagnostics);
  const readContext = new ReadContext(path, files, document, diagnostics);
  readContext.record(path.replace(/^.*[\\/]/, ""), bytes);
  return { keys: document.value, document, readContext, diagnostics };
}
