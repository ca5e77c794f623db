import type { StudyFiles } from "../io/files.ts";
import { readStudy } from "../study/read-study.ts";
import type { RunSettings } from "../study/standard-formula/settings.ts";
import type { Command, Study } from "./job.ts";

/** Reads a study as a command needs it. Only `sensitivity` pays for its moved copies. */
export async function readFor(
  command: Command,
  path: string,
  files: StudyFiles,
  { moves }: RunSettings,
): Promise<Study> {
  if (command === "sensitivity")
    return (await import("../commands/sensitivity/cases/read.ts")).readWithCases(path, files, moves);
  if (
    command === "allocate" &&
    (await (await import("../study/programme/is-programme.ts")).isProgrammeStudy(path, files))
  )
    return (await import("../study/programme/read.ts")).readProgrammeStudy(path, files);
  return readStudy(path, files);
}
