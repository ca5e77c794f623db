import { CHECKS } from "./checks/all.ts";
import type { DraftSnapshot } from "./checks/check.ts";
import { readDocument } from "./document.ts";
import { isBlock } from "./fields.ts";
import type { StudyFiles } from "./files.ts";
import { fillTables } from "./fill-tables.ts";
import { Findings, refuse } from "./findings.ts";
import { LIMITS } from "./limits.ts";
import { Reading } from "./reading.ts";
import { FORMAT, studySchema } from "./schema.ts";
import type { PreparedStudy, Snapshot } from "./snapshot.ts";
import { validate } from "./validate.ts";

async function draftSnapshot(keys: Record<string, unknown>, reading: Reading): Promise<DraftSnapshot | null> {
  if (keys.kind !== undefined) {
    const { snapshotSchema } = await import("./snapshot-schema.ts");
    const stored = validate(snapshotSchema, keys, reading.report);
    return stored && { ...stored, format: FORMAT };
  }
  const study = validate(studySchema, keys, reading.report);
  return study && fillTables(study, reading);
}

/** Reads and checks a study with its tables, or a stored snapshot. Throws an `InputError` that lists every problem. */
export async function readStudy(path: string, files: StudyFiles): Promise<PreparedStudy> {
  const findings = new Findings();
  const bytes = await files.read(path, LIMITS.snapshotBytes);
  const document = readDocument(bytes, path, findings);
  const keys = document.value;
  if (!isBlock(keys)) {
    refuse({ file: path }, "The file holds no study.", `Give a YAML file of keys that starts with format: ${FORMAT}.`);
  }
  if (Number.isInteger(Number(keys.format)) && Number(keys.format) > FORMAT) {
    const message = `The study is in format ${keys.format}, and this version reads format ${FORMAT}.`;
    refuse(document.placeOf(["format"]), message, "Please upgrade nestcap.");
  }

  const reading = new Reading(path, files, document, findings);
  reading.record(path.replace(/^.*[\\/]/, ""), bytes);
  const draft = await draftSnapshot(keys, reading);
  if (draft) for (const check of CHECKS) check(draft, reading.report);
  findings.conclude();
  // With no error reported, the draft holds no null.
  const snapshot = draft as Snapshot;
  const priced = snapshot.models.credit || snapshot.assets.bonds.some((bond) => bond.market_value !== undefined);
  if (priced) (await import("./checks/prices.ts")).checkPrices(snapshot, reading.report);
  return { snapshot, inputs: reading.inputs, warnings: findings.conclude() };
}
