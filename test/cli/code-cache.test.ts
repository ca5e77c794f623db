import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { CodeCache } from "../../cli/launch/code-cache.ts";
import { COMMAND, scratchFolder } from "../support/command.ts";

const scratch = scratchFolder();

function nestcap(cache, ...words) {
  const env = { ...process.env, NESTCAP_CODE_CACHE: cache };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], { encoding: "utf8", env });
  return { status, stdout, stderr };
}

const keptIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".bin"))
    .map((name) => join(folder, name));

function start(folder, file) {
  const cache = new CodeCache(folder);
  const script = cache.compile(file);
  const value = script.runInThisContext();
  cache.save();
  return { value, cached: script.cachedDataRejected === false };
}

test("a script that is changed, even to one of the same length, never runs its earlier code", () => {
  const [folder, file] = [join(scratch, "stale"), join(scratch, "level.cjs")];
  writeFileSync(file, "(() => 0.995)()");
  expect(start(folder, file)).toEqual({ value: 0.995, cached: false });
  expect(start(folder, file)).toEqual({ value: 0.995, cached: true });
  writeFileSync(file, "(() => 0.999)()");
  expect(start(folder, file)).toEqual({ value: 0.999, cached: false });
  expect(start(folder, file)).toEqual({ value: 0.999, cached: true });
});

test("code that is damaged anywhere, or cut short, is not used, and is replaced", () => {
  const [folder, file] = [join(scratch, "damaged"), join(scratch, "sum.cjs")];
  writeFileSync(file, "(() => 20 + 22)()");
  start(folder, file);
  const [kept] = keptIn(folder);
  const whole = readFileSync(kept);
  for (let at = 0; at < whole.length; at += 7) {
    for (const damaged of [whole.subarray(0, at), whole.map((byte, i) => (i === at ? byte ^ 1 : byte))]) {
      writeFileSync(kept, damaged);
      expect(start(folder, file)).toEqual({ value: 42, cached: false });
    }
  }
  expect(start(folder, file).cached).toBe(true);
});

test("a command gives the same with its cache empty, filled, off or impossible to write", () => {
  const words = ["value", "test/cases/a1.yaml", "--paths", "1024", "--json"];
  const folder = join(scratch, "value");
  const first = nestcap(folder, ...words);
  expect(first.status).toBe(0);
  const written = () => keptIn(folder).map((file) => statSync(file).ino);
  const before = written();
  expect(before.length).toBeGreaterThan(1);
  writeFileSync(join(scratch, "a-file"), "");
  for (const cache of [folder, "off", join(scratch, "a-file", "below")])
    expect(nestcap(cache, ...words)).toEqual(first);
  expect(written()).toEqual(before);
});

test.each([["--help"], ["init", "--list"]])("%s loads neither zod nor the kernel", (...words) => {
  const folder = join(scratch, words[0]);
  nestcap(folder, ...words);
  const loaded = keptIn(folder).map((kept) => join("dist/command", basename(kept, ".bin")));
  expect(loaded.length).toBeGreaterThan(1);
  for (const file of loaded) expect(readFileSync(file, "utf8"), file).not.toMatch(/ZodType|WebAssembly/);
});
