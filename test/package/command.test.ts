import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { program } from "../../cli/program.ts";
import { listExamples, starterFiles } from "../../cli/starter.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { nestcap, scratchFolder } from "../support/command.ts";

const scratch = scratchFolder();

test.each([...listExamples().keys()])("the starter %s holds every file that it names, unchanged", (example) => {
  const files = starterFiles(example);
  const named = (text) =>
    String(text)
      .replace(/(^| )#(?! yaml-language-server).*/gm, "")
      .match(/[\w./-]+\.(csv|json|xlsx|zip)\b/g) ?? [];
  for (const [study, text] of [...files].filter(([name]) => name.endsWith(".yaml"))) {
    const originals = named(readFileSync(join("examples", example, study)));
    const expected = originals.map((path) => readFileSync(join("examples", example, path), "latin1"));
    expect(named(text).map((name) => files.get(name)?.toString("latin1"))).toEqual(expected);
    expect(text).not.toContain("../");
  }
});

test("init makes a study that reads as its example does", async () => {
  const folder = join(scratch, "new", "my fund");
  expect(nestcap("init", folder, "--example", "Hull-White-caps").stdout).toContain(
    `nestcap run "${folder}/study.yaml"`,
  );
  const snapshotOf = async (study) => (await readStudy(study, diskFiles)).snapshot;
  expect(await snapshotOf(join(folder, "study.yaml"))).toEqual(await snapshotOf("examples/hull-white-caps/study.yaml"));
});

test("init writes nothing where one of its files exists", () => {
  const folder = join(scratch, "taken");
  mkdirSync(folder);
  writeFileSync(join(folder, "th00-02.csv"), "mine");
  expect(nestcap("init", folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("th00-02.csv: The file exists"),
  });
  expect([readdirSync(folder), readFileSync(join(folder, "th00-02.csv"), "utf8")]).toEqual([["th00-02.csv"], "mine"]);
});

test("init lists its examples, and refuses any other", () => {
  expect(nestcap("init", "--list").stdout).toMatch(/^euro-fund +Example euro fund$/m);
  const folder = join(scratch, "unknown");
  expect(nestcap("init", folder, "--example", "credt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("credit?"),
  });
  expect(existsSync(folder)).toBe(false);
});

test("every command's help gives examples of it, with flags that it has", () => {
  const family = (command, name) => [
    [name, command],
    ...command.commands.flatMap((child) => family(child, `${name} ${child.name()}`)),
  ];
  const faults = family(program(), "nestcap").flatMap(([name, command]) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    const lines = (help.split("\nExamples:\n")[1] ?? "").split("\n").filter((line) => line.trim().startsWith(name));
    if (lines.length === 0) return [`${name} has no example`];
    const flags = command.commands.length > 0 ? [] : (lines.join(" ").match(/--[\w-]+/g) ?? []);
    const known = [command, command.parent].flatMap((owner) => owner?.options.map((option) => option.long));
    return flags.filter((flag) => !known.includes(flag)).map((flag) => `${name} has no ${flag}`);
  });
  expect(faults).toEqual([]);
});
