// The package's examples, each made into a folder that stands alone.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const PACKAGE = dirname(createRequire(import.meta.url).resolve("nestcap/package.json"));
const EXAMPLES = join(PACKAGE, "examples");

/** By name, each with its study's title. */
export function listExamples(): Map<string, string> {
  const study = (name: string) => join(EXAMPLES, name, "study.yaml");
  const title = (name: string) => /^name: *["']?(.*?)["']?\r?$/m.exec(readFileSync(study(name), "utf8"))?.[1] ?? name;
  const names = readdirSync(EXAMPLES).filter((name) => existsSync(study(name)));
  return new Map(names.sort().map((name) => [name, title(name)]));
}

/** An example's studies and tables, with those that it borrows from other examples and the schema for editors. */
export function starterFiles(example: string): Map<string, string | Buffer> {
  const folder = join(EXAMPLES, example);
  const own = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.endsWith(".mjs") && statSync(join(folder, name)).isFile())
    .sort();
  const sources = new Map(own.map((name) => [name, join(folder, name)]));
  const borrow = (path: string, lender: string, file: string): string => {
    if (file === "study.yaml") return `the ${lender} example`;
    const source = join(folder, path);
    const name = (sources.get(file) ?? source) === source ? file : `${lender}-${file}`;
    sources.set(name, source);
    return name;
  };
  const files = new Map<string, string | Buffer>();
  // What a study borrows joins the map, and so this loop.
  for (const [name, source] of sources) {
    const bytes = readFileSync(source);
    const study = name.endsWith(".yaml");
    files.set(name, study ? bytes.toString().replace(/(?:\.\.\/)+([\w-]+)\/([\w.-]*\w)/g, borrow) : bytes);
  }
  return files;
}
