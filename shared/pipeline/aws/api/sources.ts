// What a run is asked to value: uploaded studies, or the snapshots of earlier runs.

import type { Command } from "../../../commands/common/command.ts";
import { refuse } from "../../../io/diagnostics.ts";
import { findRun, type RunRecord } from "../runs/runs.ts";
import { checkStudyCount } from "../runs/settings.ts";
import { refuseMissingStudy } from "../runs/studies.ts";
import { bucket } from "../storage/bucket.ts";
import { objects } from "../storage/layout.ts";
import { notFound, Refusal } from "./http.ts";
import type { Checked } from "./routes.ts";

type Sources = Pick<RunRecord, "study" | "further_studies" | "from_runs">;

async function succeeded(id: string): Promise<RunRecord> {
  const run = (await findRun(id)) ?? notFound(`run ${id}`);
  if (run.status === "succeeded") return run;
  throw new Refusal(409, `The status of ${id} is ${run.status}, so nothing can start from it.`);
}

export async function sourcesOf(command: Command, body: Checked<"startRun">["body"]): Promise<Sources> {
  const { study, further_studies = [], from_runs } = body;
  if (from_runs) {
    if (study || further_studies.length > 0)
      refuse({ key: "body.from_runs" }, "The request names both uploads and runs.", "Give one or the other.");
    checkStudyCount(command, from_runs.length, "body.from_runs");
    const runs = await Promise.all(from_runs.map(succeeded));
    return { study: runs[runs.length - 1].study, from_runs };
  }
  if (!study) refuse({ key: "body.study" }, "The value is missing.", "Give an upload's hash, or from_runs.");
  checkStudyCount(command, 1 + further_studies.length, "body.further_studies");
  for (const hash of [study, ...further_studies]) if (!(await bucket.has(objects.study(hash)))) refuseMissingStudy();
  return { study, ...(further_studies.length > 0 && { further_studies }) };
}
