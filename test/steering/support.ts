import { parse, stringify } from "yaml";
import { applyEdits } from "../../shared/capital/edits.ts";
import { checkSettings } from "../../shared/commands/common/check-settings.ts";
import { acceptedBy, commandNamed } from "../../shared/commands/list.ts";
import { readFor, submission } from "../../shared/pipeline/job.ts";
import { runLocally } from "../../shared/pipeline/local/runner.ts";
import { caseText, memoryFiles } from "../support/study.ts";

/** The files of fund B2 over five years and without its caps, with some keys changed by dotted path. */
export function smallStudy(changes = {}, tables = {}) {
  const all = { horizon: 5, "assets.caps": [], ...changes };
  const edits = Object.entries(all).map(([key, value]) => ({ at: key.split("."), value }));
  return memoryFiles({ "study.yaml": stringify(applyEdits(parse(caseText("b2.yaml")), edits)), ...tables });
}

const checked = (command, options) => checkSettings(acceptedBy(commandNamed(command)), options, String);

export const read = async (command, files, options = {}, path = "study.yaml") =>
  readFor(command, [{ path, files }], await checked(command, options));

export async function carryOut(command, files, options = {}, path = "study.yaml") {
  const study = await read(command, files, options, path);
  return runLocally(submission(study, command, await checked(command, options)), { threads: 1 });
}
