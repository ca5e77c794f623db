import type { Input } from "../../../commands/common/command.ts";
import type { Job } from "../../../commands/common/job.ts";
import { lastClosing } from "../../../commands/common/previous.ts";
import { InputError, RunError } from "../../../errors.ts";
import { refuse } from "../../../io/diagnostics.ts";
import type { Snapshot } from "../../../study/common/snapshot.ts";
import { engineBuild } from "../../../version.ts";
import { readFor, submission } from "../../job.ts";
import { getRecord } from "../../records.ts";
import { Run } from "../../run.ts";
import { keys } from "../../storage.ts";
import { clipped, firstWarnings } from "../common/failures.ts";
import { bucket } from "../storage/bucket.ts";
import { objects } from "../storage/layout.ts";
import type { Attempt, Position } from "./positions.ts";
import { changeRun, type RunRecord } from "./runs.ts";
import { checkCommand, checkRunSettings } from "./settings.ts";
import { superseded } from "./stages.ts";
import { datesOf, fetchUpload, readUploaded } from "./studies.ts";
import { storage } from "./warm-runs.ts";

/** The snapshot that a run published, which is kept for good. */
function snapshotOfRun(run: string): Input {
  const read = async () => {
    const bytes = await bucket.bytes(objects.report(run, "snapshot.json"));
    if (!bytes) throw new RunError(`The snapshot of ${run} is no longer stored.`, { code: "record-lost" });
    return bytes;
  };
  return { path: "snapshot.json", files: { resolve: (_, name) => name, read } };
}

/** A last closing that cannot be compared costs the report its comparison, and never fails the run. */
async function withLastClosing(
  job: Job,
  snapshot: Snapshot,
  { run, date }: { run: string; date: string },
): Promise<Job> {
  const read = async (name: string) =>
    (await bucket.bytes(objects.report(run, name))) ?? refuse({ file: name }, "It is no longer stored.", "");
  try {
    return { ...job, previous: await lastClosing(job, snapshot, "result.json", { resolve: (_, name) => name, read }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const warning = `The last closing, of ${date}, is not compared: its ratio, currency or unit is not this one's, or its result cannot be read.`;
    return { ...job, warnings: [...job.warnings, warning] };
  }
}

async function freeze(record: RunRecord): Promise<Run> {
  const { command, between, further_studies = [] } = record;
  const stored = between ? [between.opening, between.closing] : record.from_runs;
  const settings = await checkRunSettings(checkCommand(command, "command"), record.settings);
  // Only a batch gives a run a stored curve, and it asks for the SCR alone.
  const inputs = async () =>
    stored?.map(snapshotOfRun) ?? Promise.all([record.study, ...further_studies].map(fetchUpload));
  const study = record.curve ? await readUploaded(record) : await readFor(command, await inputs(), settings);
  const { job, snapshot } = submission(study, command, settings);
  const compared = record.previous && (await withLastClosing(job, study.snapshot as Snapshot, record.previous));
  return Run.prepare(storage, record.id, { job: compared ?? job, snapshot });
}

/** Reads, calibrates and freezes the study. A resumed run keeps its snapshot, and goes on from its open round. */
export async function prepare(at: Attempt): Promise<Position> {
  const record = (await changeRun(at, ["queued", "running"], { status: "running" })) ?? superseded(at);
  const prepared = await getRecord(storage.objects, keys.job(at.run));
  const run = prepared ? await Run.open(storage, at.run) : await freeze(record);
  await changeRun(at, ["running"], {
    engine_build: engineBuild(),
    name: clipped(run.job.name, 500),
    dates: datesOf(run.snapshot, record.curve?.date ?? null),
    warnings: firstWarnings(run.job.warnings),
  });
  return { ...at, round: await run.reducedRounds() };
}
