import { spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { calibrate, validate, value } from "../../shared/index.ts";
import { COMMAND, scratchFolder } from "../support/command.ts";

const STUDY = "test/cases/a1.yaml";
const scratch = scratchFolder();
const valueInto = (out, seed = 1) => value(STUDY, { paths: 64, threads: 1, seed, out });
const hidden = (folder) => readdirSync(folder).filter((name) => name.startsWith("."));

function markedFolder(name, pid, host) {
  const out = join(scratch, name);
  const marker = join(out, `.nestcap-lock-1-${pid}-1-abc-${encodeURIComponent(host)}`);
  mkdirSync(out);
  writeFileSync(marker, "");
  return { out, marker };
}

describe("a folder in use", () => {
  test("refuses a second run, and keeps the first one's result", async () => {
    const out = join(scratch, "twice");
    const [first, second] = await Promise.allSettled([
      value(STUDY, { paths: 8192, threads: 2, out }),
      valueInto(out, 2),
    ]);
    expect(second.reason.problems).toMatchObject([{ file: out, message: expect.stringMatching(/Another run/) }]);
    expect(JSON.parse(readFileSync(join(out, "result.json"), "utf8"))).toEqual(first.value);
    expect(hidden(out)).toEqual([]);
  });

  test("refuses every command that writes, while the process lives", async () => {
    const { out } = markedFolder("alive", process.ppid, hostname());
    const commands = [valueInto(out), calibrate(STUDY, { out }), validate(STUDY, { out })];
    await Promise.all(commands.map((command) => expect(command).rejects.toThrow(`process ${process.ppid}`)));
  });

  test("is free again once its run was killed, even if this process has that run's number", async () => {
    for (const pid of [spawnSync(process.execPath, ["--version"]).pid, process.pid]) {
      const { out } = markedFolder(`killed-${pid}`, pid, hostname());
      await valueInto(out);
      expect(hidden(out)).toEqual([]);
    }
  });

  test("on another machine is free once its marker is no longer renewed", async () => {
    const { out, marker } = markedFolder("elsewhere", 1, "another-machine");
    await expect(valueInto(out)).rejects.toThrow(/process 1 on another-machine/);
    utimesSync(marker, 0, 0);
    expect((await valueInto(out)).command).toBe("value");
  });
});

test("bad input leaves no folder behind", async () => {
  await expect(value("no-such-study.yaml", { out: join(scratch, "never", "made") })).rejects.toThrow(/no-such-study/);
  expect(existsSync(join(scratch, "never"))).toBe(false);
});

describe.skipIf(process.platform !== "linux")("a full disk gets one line", () => {
  const words = [COMMAND, "validate", STUDY, "--paths", "64"];

  test("for standard output", () => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = spawnSync(process.execPath, [...words, "--json"], { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect(status).toBe(1);
    expect(String(stderr).replace(/^Warning: .*\n/gm, "")).toMatch(
      /^The run failed. Standard output could not be written: the disk is full. Free.*\n$/,
    );
  });

  test("that names the file, and the earlier results stay whole", async () => {
    const out = join(scratch, "full");
    await validate(STUDY, { paths: 64, seed: 2, out });
    const published = () => readdirSync(out).map((name) => readFileSync(join(out, name), "utf8"));
    const before = published();
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 20; exec "$@"', "bash", process.execPath, ...words, "--out", out];
    const { status, stderr } = spawnSync("bash", limited, { encoding: "utf8" });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^The run failed. \S+full\/\w+\.\w+ could not be written: .* Raise that limit.*\n$/);
    expect(published()).toEqual(before);
  });
});
