import { zipSync } from "fflate";
import { parse, stringify } from "yaml";
import { caseText } from "../../support/study.ts";

/** The zip of these texts or bytes, by name. A zip is left as it is. */
export function zipOf(files) {
  if (files instanceof Uint8Array) return files;
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])));
}

/** The files of fund B2, with some of the study's top keys replaced. */
export function studyFiles(changes = {}) {
  const tables = ["bonds-b2.csv", "flat-curve.csv", "model-points.csv", "th00-02.csv"].map((name) => [
    name,
    caseText(name),
  ]);
  return { "study.yaml": stringify({ ...parse(caseText("b2.yaml")), ...changes }), ...Object.fromEntries(tables) };
}
