import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, estimate, value } from "../../shared/index.ts";
import { COMMAND, scratchFolder } from "../support/command.ts";
import { keysIn, lost, offeredBy, RELEASES, storedBy } from "./archive.ts";

const ESTIMATES = ["best_estimate", "guaranteed_benefits", "tax", "own_funds"];
/** Examples whose simulated figures were wrong in a release, and why. Their central scenario must still repeat. */
const CORRECTED = {
  cir: "Its yearly moves were less correlated than stated.",
  credit: "Its yearly moves were less correlated than stated.",
  heston: "Its yearly moves were less correlated than stated.",
};

describe.each(RELEASES)("what release %s stored", (release) => {
  const { commands } = offeredBy(release);
  const stored = storedBy(release);
  const folder = scratchFolder();
  stored.unpack(folder);
  const examples = Object.keys(commands).flatMap((out) => out.match(/^value-(.*)/)?.[1] ?? []);

  test.each(examples)("the snapshot of %s repeats its balance sheet", async (name) => {
    const before = stored.json(`out/value-${name}/result.json`);
    const now = await value(join(folder, `out/value-${name}/snapshot.json`), { paths: 64, threads: 1 });
    expect(lost(keysIn({ ...before, warnings: [] }), keysIn(now))).toEqual([]);
    expect(now.assets).toBeCloseTo(before.assets, 2);
    expect(now.central_own_funds).toBeCloseTo(before.central_own_funds, 2);
    for (const key of CORRECTED[name] ? [] : ESTIMATES) expect(now[key].value, key).toBeCloseTo(before[key].value, 2);
  });

  // The other examples are of the same kinds, and slower to calibrate.
  const studies = ["a1", "closing", "credit", "euro-fund", "history", "hull-white-caps", "inflation", "sensitivity"];
  test.each(studies)("the study of %s is still valid", async (name) => {
    const summary = await check(join(folder, `examples/${name}/study.yaml`));
    expect(summary.name).toBe(stored.json(`out/value-${name}/result.json`).name);
  });

  test("a proxy still estimates", async () => {
    const { own_funds } = await estimate(join(folder, "out/lsmc/result.json"), { equity_return: -0.2 });
    expect(own_funds.before).toBe(stored.json("out/lsmc/result.json").own_funds.value);
    expect(own_funds.after).toBeLessThan(own_funds.before);
  });

  const others = Object.keys(commands).filter((out) => !out.startsWith("value-"));
  test.each(others)("the snapshot of %s gives the same files, keys and columns", (out) => {
    const [before, now] = [join(folder, "out", out), join(folder, "again", out)];
    const [command, , ...flags] = commands[out].split(" ");
    const words = [COMMAND, command, join(before, "snapshot.json"), ...flags, "--out", now];
    const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
    expect(status, stderr).toBe(0);
    expect(readdirSync(before).filter((name) => !existsSync(join(now, name)))).toEqual([]);

    const namesIn = (file) => {
      const text = readFileSync(file, "utf8");
      return file.endsWith(".csv") ? text.split(/\r?\n/)[0].split(",") : keysIn({ ...JSON.parse(text), warnings: [] });
    };
    for (const name of readdirSync(before).filter((name) => /\.(csv|json)$/.test(name) && name !== "snapshot.json")) {
      expect(lost(namesIn(join(before, name)), namesIn(join(now, name))), name).toEqual([]);
    }
  });
});
