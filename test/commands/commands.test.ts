import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { withSettings } from "../../cli/flags.ts";
import { checkSettings } from "../../shared/commands/common/check-settings.ts";
import { COMMANDS, commandNamed, RUN_SETTINGS } from "../../shared/commands/list.ts";
import { checkRunSettings, checkStudyCount } from "../../shared/pipeline/aws/runs/settings.ts";
import { nestcap, scratchFolder } from "../support/command.ts";

const library = createRequire(import.meta.url)("../../dist/index.js");
const scratch = scratchFolder();
const A1 = "test/cases/a1.yaml";

test("every folder of a command is in the list", () => {
  const folders = readdirSync("shared/commands").filter((name) => !name.endsWith(".ts") && name !== "common");
  expect(COMMANDS.map(({ name }) => name).sort()).toEqual(folders.sort());
});

test.each(COMMANDS)("$name has the parts that it declares, and its defaults pass its own checks", async (command) => {
  const { read, method, act } = await command.load();
  expect(Boolean(read && method)).toBe(command.distributed === true);
  expect(method ?? act).toBeTypeOf("function");
  if (command.out) expect((await command.view()).view).toBeTypeOf("function");
  const defaults = Object.entries(command.settings).map(([key, one]) => [key, one.default]);
  expect(await checkSettings(command.settings, Object.fromEntries(defaults), String)).toEqual(
    Object.fromEntries(defaults.filter(([, value]) => value)),
  );
});

test("a flag that sizes a move may also be another command's setting", () => {
  const parse = (words) => {
    const settings = { by: { help: "a column", placeholder: "column" }, moves: RUN_SETTINGS.moves };
    return withSettings(new Command(), settings)
      .action(() => {})
      .parse(words.split(" "), { from: "user" })
      .opts();
  };
  expect(parse("--by product")).toEqual({ by: "product" });
  expect(parse("--move curve --by 0.01")).toEqual({ moves: [{ input: "curve", by: 0.01 }] });
});

test("AWS refuses a setting that names a local file, and a wrong number of studies", async () => {
  await expect(checkRunSettings(commandNamed("value"), { scenarios: "a.csv" })).rejects.toThrow(/settings.scenarios/);
  expect(() => checkStudyCount(commandNamed("run"), 2, "studies")).toThrow(/run takes <study>/);
});

test("with --json, a failure prints its code", () => {
  const { status, json } = nestcap("run", A1, "--outer", "3", "--json");
  expect([status, json()]).toMatchObject([2, { code: "invalid-input", problems: [{ key: "--outer" }] }]);
});

describe("a signal", () => {
  const aborted = { name: "RunError", code: "aborted" };

  test("stops a run and frees its folder, from which the run resumes to the same result", async () => {
    const options = { method: "nested", outer: 200, inner: 64, threads: 2 };
    const out = join(scratch, "aborted");
    const controller = new AbortController();
    const onProgress = ({ done }) => done >= 2 && controller.abort();
    await expect(library.run(A1, { ...options, out, onProgress, signal: controller.signal })).rejects.toMatchObject(
      aborted,
    );
    expect(readdirSync(out)).toEqual([".nestcap-work"]);
    expect(readdirSync(out, { recursive: true }).filter((name) => /tasks.*json$/.test(name))).not.toEqual([]);
    expect(await library.run(A1, { ...options, out })).toEqual(await library.run(A1, options));
  });

  test("stops a validation that would take hours", async () => {
    const signal = AbortSignal.timeout(100);
    await expect(library.validate(A1, { paths: 2 ** 28, signal })).rejects.toMatchObject(aborted);
  });

  test.each(["value", "standardFormula", "sensitivity", "allocate", "programme", "calibrate"])(
    "that is already raised stops %s",
    (name) => expect(library[name](A1, { signal: AbortSignal.abort() })).rejects.toMatchObject(aborted),
  );
});
