import { Diagnostics } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import { openStudy } from "../common/open.ts";

/** Whether a study holds an allocation programme, in place of a fund. If it cannot be read, its reader will say why. */
export async function isProgrammeStudy(path: string, files: StudyFiles): Promise<boolean> {
  const study = await new Diagnostics().attempt(() => openStudy(path, files));
  return isBlock(study?.keys) && study.keys.programme !== undefined;
}
