import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { withProgressBar } from "../../cli/progress-bar.ts";
import { show } from "../../cli/show.ts";
import * as library from "../../dist/index.js";
import { pathsToExplain } from "../../shared/capital/solvency/attribution.ts";
import { pathsToShare } from "../../shared/capital/solvency/risk-shares.ts";
import { commandNamed } from "../../shared/commands/list.ts";
import { toCsv } from "../../shared/io/csv.ts";
import { COMMAND, nestcap, scratchFolder } from "../support/command.ts";
import { EXPECTED, expectAgreement, scrFigure } from "../support/engine.ts";
import { EIOPA, hasEiopaFiles } from "../support/study.ts";

const A1 = "examples/a1/study.yaml";
const scratch = scratchFolder();

/** A copy of fund A1, with some of its files' text replaced. */
function changedStudy(name, edits) {
  const folder = join(scratch, name);
  cpSync("test/cases", folder, { recursive: true });
  for (const [file, from, to] of edits) {
    const text = readFileSync(join(folder, file), "utf8");
    expect(text).toContain(from);
    writeFileSync(join(folder, file), text.replace(from, to));
  }
  return join(folder, "a1.yaml");
}

describe("run", () => {
  test.each(["a1", "a2", "b1", "b2"])("gives example %s its SCR as JSON, and says nothing else", (name) => {
    const { status, stderr, json } = nestcap("run", `examples/${name}/study.yaml`, "--json", "--tolerance", "0.01");
    const result = json();
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expectAgreement(scrFigure(result.scr), EXPECTED[name].scr);
    expect(result.solvency_ratio).toBe(result.own_funds.value / result.scr.value);
  });

  test("prints the balance sheet, the SCR with its interval, the ratio and the checks", () => {
    const { status, stdout } = nestcap("run", A1);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Assets +576,245,191\n/);
    expect(stdout).toMatch(/SCR +12,\d{3},\d{3} +95% interval 12,\d{3},\d{3} to 12,\d{3},\d{3}/);
    expect(stdout).toMatch(/Market-risk solvency ratio +3[34]\d\.\d%/);
    expect(stdout.match(/passed/g)).toHaveLength(3);
  });

  test("takes its defaults from the study, lets flags go first, and warns of one that does nothing", () => {
    const study = changedStudy("defaults", [
      ["a1.yaml", "tax:", "simulation: { method: nested, outer: 1000, inner: 8, seed: 5 }\ntax:"],
    ]);
    const { json, stderr } = nestcap("run", study, "--inner", "4", "--tolerance", "0.1", "--json");
    expect(json()).toMatchObject({ seed: 5, settings: { method: "nested", outer: 1000, inner: 4 } });
    expect(json().work.inner_paths).toBe(1000 * 4 + 16 * 64 + 16 * 4 + pathsToExplain(2) + pathsToShare(2, false));
    expect(stderr).toContain("tolerance has no effect on the nested method");
  });

  test("resumes after it was killed", async () => {
    const out = join(scratch, "killed");
    const words = ["run", A1, "--method", "nested", "--outer", "1000", "--json"];
    const child = spawn(process.execPath, [COMMAND, ...words, "--out", out, "--threads", "1"]);
    const closed = once(child, "close");
    const started = () =>
      existsSync(out) &&
      readdirSync(out, { recursive: true }).some((name) => name.endsWith("1.json") && name.includes("tasks"));
    while (!started()) await setTimeout(5);
    child.kill("SIGKILL");
    await closed;
    expect(readdirSync(out)).not.toContain("result.json");
    expect(nestcap(...words, "--out", out).stdout).toBe(nestcap(...words).stdout);
    expect(readdirSync(out)).toContain("result.json");
  });
});

describe("value", () => {
  test("--trace central prints the yearly accounts as CSV", () => {
    const cells = (text) =>
      text
        .trim()
        .split(/\r?\n/)
        .map((line, row) => line.split(",").map((cell) => (row ? Number(cell) : cell)));
    expect(cells(nestcap("value", A1, "--trace", "central").stdout)).toEqual(
      cells(readFileSync("test/cases/a1-trace.csv", "utf8")),
    );
  });

  test("--trace N follows the very paths that it values", async () => {
    // In a one-year fund the deflator is known, so the traces' mean can be set against the valuation.
    const study = changedStudy("short", [["a1.yaml", "horizon: 20", "horizon: 1"]]);
    const flows = await Promise.all(
      Array.from({ length: 64 }, async (_, path) => (await library.trace(study, path, { seed: 3 }))[0].shareholder),
    );
    const { own_funds } = nestcap("value", study, "--paths", "64", "--seed", "3", "--json").json();
    expect(flows.reduce((a, b) => a + b) / 64 / 1.043).toBeCloseTo(own_funds.value, 4);
    expect(nestcap("value", study, "--trace", "40", "--seed", "3", "--json").json().years[0].shareholder).toBe(
      flows[40],
    );
  });
});

describe("curve", () => {
  test("prints a CSV that it reads back", () => {
    const file = join(scratch, "shocked.csv");
    writeFileSync(file, nestcap("curve", "test/cases/flat-curve.csv", "--shock", "up").stdout);
    expect(nestcap("curve", file, "--json").json().rates[0]).toBe(0.0731);
  });

  test.skipIf(!hasEiopaFiles)("reads EIOPA's zip, for a country and with the volatility adjustment", () => {
    const { date, rates } = nestcap(
      "curve",
      `${EIOPA}/EIOPA_RFR_20251231.zip`,
      "--country",
      "France",
      "--va",
      "--json",
    ).json();
    expect([date, rates.length, rates[9]]).toEqual(["2025-12-31", 150, 0.03003]);
  });
});

describe("bad input exits 2", () => {
  const study = changedStudy("bad", [
    ["a1.yaml", "new_bond_term", "new_bond_trem"],
    ["a1.yaml", "th00-02.csv", "th00.csv"],
    ["a1.yaml", "horizon: 20", "horizon: 20\nsimulation: { tolerance: 5 }"],
    ["bonds-a1.csv", "GOV3,52200000,0.039", "GOV3,52200000,3.9"],
    ["model-points.csv", "loading", "charges"],
  ]);

  test.each(["run", "value", "check"])("and %s lists every problem with its place", (command) => {
    const { status, stdout, stderr } = nestcap(command, study);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    for (const place of [
      /a1\.yaml, row \d+, management\.new_bond_trem.*new_bond_term/,
      /th00\.csv/,
      /simulation\.tolerance/,
      /bonds-a1\.csv, row 4, column coupon/,
      /model-points\.csv.*loading/,
    ]) {
      expect(stderr).toMatch(place);
    }
  });

  test("and check --json gives the problems as data", () => {
    expect(nestcap("check", study, "--json").json().problems).toContainEqual(
      expect.objectContaining({ row: 4, column: "coupon" }),
    );
  });

  test.each([
    [["run", A1, "--outer", "many", "--method", "fast"], /--method[\s\S]*--outer|--outer[\s\S]*--method/],
    [["run", A1, "--threads", "0"], /--threads/],
    [["run", A1, "--tolerence", "0.1"], /--tolerance/],
    [["run", A1, "--out", "package.json"], /is a file, not a folder/],
    [["value", A1, "--trace", "1.5"], /--trace/],
    [["run", "absent.yaml"], /absent\.yaml/],
    [["runs", A1], /run/],
  ])("for %j", (words, message) => {
    expect(nestcap(...words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});

test("a failed check is shown, and makes the exit status 1", async () => {
  const result = await library.value(A1, { paths: 64, threads: 1 });
  const [out, errors] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true),
  );
  await show(commandNamed("value"), { ...result, checks: [{ ...result.checks[0], passed: false }] }, false);
  const seen = [process.exitCode, out.mock.calls.join(), errors.mock.calls.join()];
  vi.restoreAllMocks();
  process.exitCode = 0;
  expect(seen).toEqual([1, expect.stringContaining("FAILED"), expect.stringContaining("Do not use these figures")]);
});

test("the progress bar is drawn on a terminal, and wiped at the end", async () => {
  let drawn = "";
  vi.spyOn(process, "stderr", "get").mockReturnValue({
    isTTY: true,
    columns: 80,
    write: (text) => {
      drawn += text;
    },
  });
  vi.stubEnv("TERM", "xterm");
  await withProgressBar(async (onProgress) => onProgress({ round: 2, label: "tail", done: 0, tasks: 8 }));
  vi.restoreAllMocks();
  expect(drawn).toMatch(/░+ +0% +round 2: tail/);
  expect(drawn.endsWith("\r\x1b[K")).toBe(true);
});

test("users' text stays text, in a terminal and in a CSV", () => {
  const study = changedStudy("name", [["a1.yaml", "Savings fund A1", '"Fund \\e[2J"']]);
  const { stdout, stderr } = nestcap("check", study);
  expect(stdout + stderr).toContain("Fund ");
  expect(stdout + stderr).not.toContain("\x1b");
  expect(toCsv([{ id: '=cmd("a",1)', amount: -1 }])).toBe('id,amount\n"\'=cmd(""a"",1)",-1\n');
});

describe("the library", () => {
  test("gives what the command prints", async () => {
    expect(await library.run(A1, { tolerance: 0.02, seed: 4, maxPaths: 50_000 })).toEqual(
      nestcap("run", A1, "--tolerance", "0.02", "--seed", "4", "--max-paths", "50000", "--json").json(),
    );
    expect({ valid: true, ...(await library.check(A1)) }).toEqual(nestcap("check", A1, "--json").json());
    expect((await library.curve("test/cases/flat-curve.csv")).rates[0]).toBe(0.043);
  });

  test("refuses a bad or unknown option by its own name", async () => {
    const error = await library.run(A1, { maxPaths: 3, sead: 1 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(library.InputError);
    expect(error.problems.map((problem) => problem.key).sort()).toEqual(["maxPaths", "sead"]);
  });
});
