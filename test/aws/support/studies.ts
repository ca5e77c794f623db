import { strToU8, zipSync } from "fflate";
import { parse, stringify } from "yaml";
import { caseText } from "../../support/study.ts";

export const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]),
    ),
  );

/** The files of fund B2, with some of the study's top keys replaced. */
export function studyFiles(changes = {}) {
  const tables = ["bonds-b2.csv", "flat-curve.csv", "model-points.csv", "th00-02.csv"].map((name) => [
    name,
    caseText(name),
  ]);
  return { "study.yaml": stringify({ ...parse(caseText("b2.yaml")), ...changes }), ...Object.fromEntries(tables) };
}
