import { existsSync, readFileSync } from "node:fs";
import { parse, stringify } from "yaml";
import { InputError } from "../../shared/errors.ts";
import { readStudy } from "../../shared/study/read-study.ts";

/** EIOPA's files may not be redistributed, so the tests that read them skip where they are absent. */
export const EIOPA = "../shared/data/eiopa";
export const hasEiopaFiles = existsSync(EIOPA);

export const caseText = (name) => readFileSync(`test/cases/${name}`, "utf8");

/** The given texts or bytes, and behind them the files of test/cases. */
export function memoryFiles(contents) {
  return {
    resolve: (_from, name) => name,
    async read(file) {
      if (file in contents) return Buffer.from(contents[file]);
      if (existsSync(`test/cases/${file}`)) return Buffer.from(caseText(file));
      throw new InputError([{ file, message: "The file does not exist.", remedy: "Check the path." }]);
    },
  };
}

export const readText = (text, tables = {}) => readStudy("study.yaml", memoryFiles({ "study.yaml": text, ...tables }));

/** Reads fund C with some keys changed, by dotted path (undefined removes one), and some tables replaced. */
export function readChanged(changes = {}, tables = {}) {
  const study = parse(caseText("c.yaml"));
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const last = keys.pop();
    let block = study;
    for (const key of keys) block = block[key] ??= {};
    block[last] = value;
  }
  return readText(stringify(study), tables);
}

/** The problems for which a reading is refused. */
export async function problemsOf(reading) {
  const error = await reading.then(
    () => new Error("The input was accepted."),
    (thrown) => thrown,
  );
  if (error instanceof InputError) return error.problems;
  throw error;
}
