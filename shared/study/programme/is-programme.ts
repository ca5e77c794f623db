import { Diagnostics } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { LIMITS } from "../../io/limits.ts";
import { readDocument } from "../../io/yaml/document.ts";
import { isBlock } from "../../io/yaml/fields.ts";

/** Whether a study holds an allocation programme, in place of a fund. If it cannot be read, its reader will say why. */
export async function isProgrammeStudy(path: string, files: StudyFiles): Promise<boolean> {
  const diagnostics = new Diagnostics();
  const document = await diagnostics.attempt(async () =>
    readDocument(await files.read(path, LIMITS.snapshotBytes), path, diagnostics),
  );
  return isBlock(document?.value) && document.value.programme !== undefined;
}
