// A registered fund's study, with EIOPA's curve of some date in place of its own.

import { stringify } from "yaml";
import { applyEdits, valueAt } from "../../../capital/edits.ts";
import { InputError, type Problem } from "../../../errors.ts";
import { Diagnostics, refuse } from "../../../io/diagnostics.ts";
import type { StudyFiles } from "../../../io/files.ts";
import { sha256 } from "../../../io/hash.ts";
import { LIMITS } from "../../../io/limits.ts";
import { isZip } from "../../../io/text.ts";
import { readDocument } from "../../../io/yaml/document.ts";
import { flag } from "../../../io/yaml/fields.ts";
import type { PreparedStudy } from "../../../study/common/snapshot.ts";
import { readStudy } from "../../../study/read-study.ts";
import type { CurveChoice } from "../common/resources.ts";
import type { Upload } from "../common/upload.ts";

export interface NewCurve extends CurveChoice {
  /** Its name among the result's inputs. */
  readonly file: string;
  readonly bytes: Uint8Array;
}

async function readKeys({ path, files }: Upload) {
  const diagnostics = new Diagnostics();
  const bytes = await files.read(path, LIMITS.snapshotBytes);
  // The study was checked when its fund was registered.
  const keys = readDocument(bytes, path, diagnostics).value as { kind?: string; curve: Record<string, unknown> };
  if (keys.kind !== undefined) {
    refuse(
      { file: path },
      "A snapshot cannot be calibrated on another curve.",
      "Register the study that it came from.",
    );
  }
  return { keys, curve: keys.curve, bytes, warnings: diagnostics.conclude() };
}

/** Which of EIOPA's curves a valid study uses. Undefined for a table of rates, which does not say. */
export async function curveChosenBy(upload: Upload): Promise<CurveChoice | undefined> {
  const { path, files } = upload;
  const { eiopa, country, volatility_adjustment: adjusted } = (await readKeys(upload)).curve;
  if (eiopa === undefined) return undefined;
  if (!isZip(await files.read(files.resolve(path, String(eiopa).trim()), LIMITS.archiveBytes))) return undefined;
  return { country: String(country ?? "Euro"), volatility_adjustment: flag("").parse(adjusted ?? false) };
}

/** An extrapolation holds figures of one date, such as the UFR, so whatever becomes of it is said. */
function extrapolationNotes(file: string, { eiopa, extrapolation }: Record<string, unknown>): Problem[] {
  if (extrapolation === undefined) return [];
  const [message, remedy] =
    eiopa === undefined
      ? ["It is not used: EIOPA's curve is taken as published.", "To keep it, name the study's curve with eiopa."]
      : ["It is applied as it stands to EIOPA's stored curve.", "Check that its figures hold on that curve's date."];
  return [{ file, key: "curve.extrapolation", message, remedy }];
}

/** What a study says of its own curve, and so of no other. */
const OF_OWN_CURVE = [
  "standard_formula.curve.volatility_adjustment",
  "standard_formula.curve.ufr",
  "control_totals.market_assets",
];

/** Reads, and so calibrates, a study on another curve. Its valuation date stays that of its positions. */
export async function readOnCurve(upload: Upload, { file, bytes, ...choice }: NewCurve): Promise<PreparedStudy> {
  const { path } = upload;
  const own = await readKeys(upload);
  const curve = { ...(own.curve.eiopa !== undefined && own.curve), eiopa: file, ...choice };
  const dropped = [
    ...OF_OWN_CURVE.map((key) => key.split(".")),
    ...Object.keys(valueAt(own.keys, ["funds"]) ?? {}).map((name) => [
      "funds",
      name,
      "control_totals",
      "market_assets",
    ]),
  ].filter((at) => valueAt(own.keys, at) !== undefined);
  const keys = applyEdits(
    { ...own.keys, curve },
    dropped.map((at) => ({ at })),
  );
  const droppedNotes = dropped.map((at) => ({
    file: path,
    key: at.join("."),
    message: "It is not used: it holds on the study's own curve, and the run is on EIOPA's stored one.",
    remedy: "To use it, submit the study as it stands.",
  }));
  const rewritten = Buffer.from(stringify(keys, { aliasDuplicateObjects: false }));
  const files: StudyFiles = {
    resolve: (from, name) => (name === file ? file : upload.files.resolve(from, name)),
    read: async (name, most) => (name === path ? rewritten : name === file ? bytes : upload.files.read(name, most)),
  };
  // Rows of the rewritten study would mislead. Its keys are still those of the user's file.
  const placed = (problem: Problem): Problem => (problem.file === path ? { ...problem, row: undefined } : problem);

  const { inputs, warnings, ...study } = await readStudy(path, files).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(error.problems.map(placed)) : error;
  });
  return {
    ...study,
    inputs: inputs.map((input) =>
      input.sha256 === sha256(rewritten) ? { ...input, sha256: sha256(own.bytes) } : input,
    ),
    warnings: [...own.warnings, ...extrapolationNotes(path, own.curve), ...droppedNotes, ...warnings.map(placed)],
  };
}
