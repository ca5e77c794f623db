import { refuse } from "../io/diagnostics.ts";
import type { StudyFiles } from "../io/files.ts";
import type { ReadContext } from "../io/read-context.ts";
import type { StudyDocument } from "../io/yaml/document.ts";
import { isBlock } from "../io/yaml/fields.ts";
import { validate } from "../io/yaml/validate.ts";
import { runChecks } from "./checks.ts";
import type { DraftSnapshot } from "./common/check.ts";
import { openStudy } from "./common/open.ts";
import { FORMAT } from "./common/schema.ts";
import type { FundSnapshot, PreparedStudy } from "./common/snapshot.ts";
import { reconcileFund } from "./fund/read.ts";
import { readTables } from "./read-tables.ts";
import { withScenarios } from "./real-world/read.ts";
import { type DraftStudy, studySchema } from "./schema.ts";

async function draftSnapshot(
  keys: Record<string, unknown>,
  readContext: ReadContext,
): Promise<{ draft: DraftSnapshot | null; study?: DraftStudy }> {
  if (keys.kind !== undefined) {
    const { snapshotSchema } = await import("./snapshot-schema.ts");
    const { sensitivity_cases: _, movement: _opening, ...others } = keys;
    const stored = validate(snapshotSchema, others, readContext.report);
    return { draft: stored && { ...stored, format: FORMAT } };
  }
  const study = validate(studySchema, keys, readContext.report);
  return study ? { draft: await readTables(study, readContext), study } : { draft: null };
}

async function checkedFunds(
  keys: Record<string, unknown>,
  readContext: ReadContext,
): Promise<Pick<ReadStudy, "snapshot" | "study">> {
  if (keys.funds !== undefined) return (await import("./read-company.ts")).checkedCompany(keys, readContext);
  const { draft, study } = await draftSnapshot(keys, readContext);
  if (draft) runChecks(draft, [{ fund: draft, at: [] }], readContext.report);
  readContext.diagnostics.conclude();
  // With no error reported, the draft holds no null.
  return { snapshot: await reconcileFund(draft as FundSnapshot, study, [], readContext.report), study };
}

/** The snapshot of a study's keys, or of a stored snapshot's. Throws an `InputError` that lists every problem. */
export async function checkedSnapshot(
  keys: Record<string, unknown>,
  readContext: ReadContext,
): Promise<Pick<ReadStudy, "snapshot" | "study">> {
  const { snapshot: funds, study } = await checkedFunds(keys, readContext);
  const snapshot = await withScenarios(funds, readContext, study?.tables);
  if (keys.plan === undefined) return { snapshot, study };
  return { snapshot: await (await import("./plan/read.ts")).withPlan(snapshot, study, readContext), study };
}

export interface ReadStudy extends PreparedStudy {
  readonly document: StudyDocument;
  /** The study's keys as they were written. */
  readonly keys: Record<string, unknown>;
  /** The keys with numbers read and defaults filled. Absent for a stored snapshot. */
  readonly study?: DraftStudy;
}

/** A study, and what it takes to read it again with a change. */
export async function readWhole(path: string, files: StudyFiles, by?: string): Promise<ReadStudy> {
  const { keys, document, readContext, diagnostics } = await openStudy(path, files);
  readContext.keptColumn = by;
  if (!isBlock(keys)) {
    refuse({ file: path }, "The file holds no study.", `Give a YAML file of keys that starts with format: ${FORMAT}.`);
  }
  if (Number.isInteger(Number(keys.format)) && Number(keys.format) > FORMAT) {
    const message = `The study is in format ${keys.format}, and this version reads format ${FORMAT}.`;
    refuse(document.placeOf(["format"]), message, "Please upgrade nestcap.");
  }
  if (keys.programme !== undefined)
    refuse({ file: path }, "The study holds an allocation programme, and no fund.", "Give it to nestcap allocate.");
  if (keys.kind === "nestcap-result")
    refuse({ file: path }, "The file holds a result, not a study.", "Give the snapshot.json beside it.");
  if (
    keys.history !== undefined &&
    ["kind", "models", "assets", "liabilities", "funds"].every((key) => keys[key] === undefined)
  )
    refuse({ file: path }, "The file holds a history, and no fund.", "Give it to nestcap calibrate.");

  const read = await checkedSnapshot(keys, readContext);
  return { ...read, document, keys, inputs: readContext.inputs, warnings: diagnostics.conclude() };
}

/** Reads and checks a study with its tables, or a stored snapshot. Throws an `InputError` that lists every problem. */
export async function readStudy(path: string, files: StudyFiles, by?: string): Promise<PreparedStudy> {
  const { snapshot, inputs, warnings } = await readWhole(path, files, by);
  return { snapshot, inputs, warnings };
}
