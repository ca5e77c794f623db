import { readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { caseSubject } from "../support/engine.ts";
import { caseText, readText } from "../support/study.ts";

export const D = await caseSubject("insurer/d");
export const D_RULES = await caseSubject("insurer/d-rules");
export const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-rules"];

/** Fund D's study with this `rules` block, some other keys changed by `change`, and some tables replaced. */
export function readRuled(rules, change = (_study) => {}, tables = {}) {
  const study = { ...parse(caseText("insurer/d.yaml")), rules };
  change(study);
  const files = ["bonds", "curve", "model-points", "th00-02", "new-business"].map((name) => [
    `${name}.csv`,
    caseText(`insurer/${name}.csv`),
  ]);
  return readText(stringify(study), { ...Object.fromEntries(files), ...tables });
}

/** Fund D's model points, with one more column. */
export function withColumn(name, cellOf) {
  const [header, ...rows] = caseText("insurer/model-points.csv").trim().split(/\r?\n/);
  return [`${header},${name}`, ...rows.map((row, i) => `${row},${cellOf(i, row.split(","))}`)].join("\n");
}

export { restated } from "../../bench/restated-rules.ts";
