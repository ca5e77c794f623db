import { readDocument } from "../document.ts";
import { isBlock } from "../fields.ts";
import type { StudyFiles } from "../files.ts";
import { Findings } from "../findings.ts";
import { LIMITS } from "../limits.ts";

/** Whether a study holds an allocation programme, in place of a fund. If it cannot be read, its reader will say why. */
export async function isProgrammeStudy(path: string, files: StudyFiles): Promise<boolean> {
  const findings = new Findings();
  const document = await findings.attempt(async () =>
    readDocument(await files.read(path, LIMITS.snapshotBytes), path, findings),
  );
  return isBlock(document?.value) && document.value.programme !== undefined;
}
