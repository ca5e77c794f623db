import { type Command, submission } from "../job.ts";
import { getRecord } from "../records.ts";
import { Run } from "../run.ts";
import { keys } from "../storage.ts";
import { clipped, firstWarnings } from "./failures.ts";
import type { Attempt, Position } from "./positions.ts";
import { changeRun, type RunRecord } from "./runs.ts";
import { checkSettings } from "./settings.ts";
import { superseded } from "./stages.ts";
import { datesOf, readUploaded } from "./studies.ts";
import { storage } from "./warm-runs.ts";

async function freeze(record: RunRecord): Promise<Run> {
  const frozen = submission(await readUploaded(record), record.command as Command, checkSettings(record.settings));
  return Run.prepare(storage, record.id, frozen);
}

/** Reads, calibrates and freezes the study. A resumed run keeps its snapshot, and goes on from its open round. */
export async function prepare(at: Attempt): Promise<Position> {
  const record = (await changeRun(at, ["queued", "running"], { status: "running" })) ?? superseded(at);
  const prepared = await getRecord(storage.objects, keys.job(at.run));
  const run = prepared ? await Run.open(storage, at.run) : await freeze(record);
  await changeRun(at, ["running"], {
    name: clipped(run.job.name, 500),
    dates: datesOf(run.snapshot, record.curve?.date ?? null),
    warnings: firstWarnings(run.job.warnings),
  });
  return { ...at, round: await run.reducedRounds() };
}
