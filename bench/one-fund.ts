import type { StudyFiles } from "../shared/io/files.ts";
import { readStudy } from "../shared/study/read-study.ts";

/** Reads a study that a benchmark goes on to change as one fund. */
export async function readOneFund(path: string, files: StudyFiles) {
  const { snapshot, ...study } = await readStudy(path, files);
  if ("funds" in snapshot) throw new RangeError(`${path} holds several funds.`);
  return { ...study, snapshot };
}
