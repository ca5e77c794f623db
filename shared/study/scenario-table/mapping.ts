import { type Diagnostics, keyOf, quote, type Report, refuse } from "../../io/diagnostics.ts";
import { diskFiles } from "../../io/disk.ts";
import { LIMITS } from "../../io/limits.ts";
import { readDocument } from "../../io/yaml/document.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import { checkMapping } from "./checks.ts";
import { MAPPING_FORMAT, mappingSchema, type ScenarioMapping } from "./schema.ts";

export async function readMapping(path: string, diagnostics: Diagnostics): Promise<ScenarioMapping> {
  const document = readDocument(await diskFiles.read(path, LIMITS.snapshotBytes), path, diagnostics);
  const { value } = document;
  if (!isBlock(value) || (value.file === undefined) === (value.files === undefined)) {
    const remedy =
      "Give either file, for one table, or files, for one file a variable: see docs/validator/scenarios.md.";
    refuse({ file: path }, "This is not a mapping of scenarios.", remedy);
  }
  const report: Report = (at, fault) => diagnostics.add({ ...document.placeOf(at), key: keyOf(at) }, fault);
  if (value.format !== undefined && String(value.format) !== String(MAPPING_FORMAT)) {
    const message = `The mapping is in format ${quote(value.format)}, and this version reads format ${MAPPING_FORMAT}.`;
    refuse({ file: path }, message, "Please upgrade nestcap.");
  }
  const draft = validate(mappingSchema(), value, report);
  diagnostics.conclude();
  const mapping = draft as ScenarioMapping;

  checkMapping(mapping, report);
  diagnostics.conclude();
  return mapping;
}
