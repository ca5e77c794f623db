import { lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { COMMANDS } from "../shared/commands/list.ts";
import { InputError } from "../shared/errors.ts";
import { refuse } from "../shared/io/diagnostics.ts";
import { fold, suggest } from "../shared/io/suggest.ts";
import { listExamples, PACKAGE, starterFiles } from "./starter.ts";
import { print } from "./terminal.ts";

/** Writes every file, or none. */
function writeNew(folder: string, files: ReadonlyMap<string, string | Buffer>): void {
  const written: string[] = [];
  try {
    const paths = [...files.keys()].map((name) => join(folder, name));
    const taken = paths.filter((path) => lstatSync(path, { throwIfNoEntry: false }));
    const clash = { message: "The file exists, so nothing was written.", remedy: "Name another folder." };
    if (taken.length > 0) throw new InputError(taken.map((file) => ({ file, ...clash })));
    for (const [name, content] of files) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      written.push(path);
      writeFileSync(path, content, { flag: "wx" });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    for (const path of written) rmSync(path, { force: true });
    const message = `A study cannot be written here (${(error as NodeJS.ErrnoException).code}).`;
    refuse({ file: folder }, message, "Name a folder that you may write in, on a disk with room.");
  }
}

export function init(folder: string | undefined, flags: { readonly example: string; readonly list?: boolean }): void {
  const examples = listExamples();
  const names = [...examples.keys()];
  if (flags.list) {
    print([...examples].map(([name, title]) => `${name.padEnd(24)}${title}`));
    return;
  }
  if (!folder) refuse({}, "No folder is named.", "Give one, as in: nestcap init my-fund");
  const example =
    names.find((name) => fold(name) === fold(flags.example)) ??
    refuse(
      { key: "--example" },
      `There is no example ${JSON.stringify(flags.example)}.`,
      suggest(flags.example, names),
    );

  const files = starterFiles(example);
  writeNew(folder, files);
  const text = String(files.get("study.yaml"));
  const next = COMMANDS.findLast(({ blocks }) => blocks?.some((block) => text.includes(`\n${block}:`)))?.name ?? "run";
  const word = (name: string) => (/^[\w./\\:-]+$/.test(folder) ? join(folder, name) : `"${join(folder, name)}"`);
  print([
    `Written to ${folder}: ${[...files.keys()].join(", ")}`,
    "",
    `  nestcap ${next} ${word("study.yaml")} --out ${word("results")}`,
    "",
    `Then put your own figures in, and try them with nestcap check. The manual is in ${join(PACKAGE, "docs")}`,
  ]);
}
