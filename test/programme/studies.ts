import { readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { readProgrammeStudy } from "../../shared/study/programme/read.ts";
import { memoryFiles } from "../support/study.ts";

const example = (name) => readFileSync(`examples/programme/${name}`, "utf8");

/** Reads an example with some keys of its programme changed, by dotted path, and perhaps other liabilities. */
export function readExample(name, changes = {}, liabilities = example("liabilities.csv")) {
  const study = parse(example(`${name}.yaml`));
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const last = keys.pop();
    let block = study.programme;
    for (const key of keys) block = block[key] ??= {};
    block[last] = value;
  }
  const files = memoryFiles({ "study.yaml": stringify(study), "liabilities.csv": liabilities });
  return readProgrammeStudy("study.yaml", files);
}

export const programmeOf = async (...study) => (await readExample(...study)).snapshot.programme;
