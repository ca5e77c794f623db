import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Valuer } from "../../shared/capital/valuer.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { submission } from "../../shared/pipeline/job.ts";
import { ProgressLedger } from "../../shared/pipeline/local/progress.ts";
import { runLocally } from "../../shared/pipeline/local/runner.ts";
import { MemoryStore } from "../../shared/pipeline/local/stores.ts";
import { Run } from "../../shared/pipeline/run.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { scratchFolder } from "../support/command.ts";
import { readCase } from "../support/engine.ts";

const study = await readCase("b2");
const scratch = scratchFolder();

const JOBS = {
  value: submission(study, "value", { paths: 50_003 }),
  adaptive: submission(study, "run", { tolerance: 0.01 }),
  nested: submission(study, "run", { method: "nested", outer: 300, inner: 333 }),
  accelerated: submission(study, "run", { method: "accelerated", outer: 1000, inner: 601 }),
};
const tasksOf = (seconds) => ({ count: 1, leastSeconds: seconds, mostSeconds: seconds });

test.each(Object.keys(JOBS))("%s is the same to the bit on any threads and with any task size", async (name) => {
  const whole = await runLocally(JOBS[name], { threads: 1, sizing: tasksOf(100) });
  for (const [threads, seconds] of [
    [2, 1e-6],
    [1, 3e-4],
    [3, 0.003],
  ]) {
    expect(await runLocally(JOBS[name], { threads, sizing: tasksOf(seconds) })).toEqual(whole);
  }
});

test("value projects exactly the paths asked, and another seed gives another figure", async () => {
  const [one, other] = await Promise.all(
    [1, 2].map((seed) => runLocally(submission(study, "value", { paths: 1003, seed }), { threads: 1 })),
  );
  expect(one.work.inner_paths).toBe(1003);
  expect(one.own_funds.value).not.toBe(other.own_funds.value);
});

describe("stages that meet only in storage", () => {
  const prepared = async (job) => {
    const storage = { objects: new MemoryStore(), ledger: new ProgressLedger() };
    await Run.prepare(storage, "run", job);
    return () => Run.open(storage, "run");
  };

  test("give the local result when each starts afresh, and tasks come twice and backwards", async () => {
    const open = await prepared(JOBS.adaptive);
    let round = 0;
    for (; ; round++) {
      const planned = await (await open()).plan(round, tasksOf(0.01));
      if (!planned) break;
      for (let index = 2 * planned.tasks - 1; index >= 0; index--) await (await open()).value(round, index >> 1);
      await (await open()).reduce(round);
    }
    expect(await (await open()).publish(round)).toEqual(await runLocally(JOBS.adaptive, { threads: 1 }));
  });

  test("give no figure when a task is lost", async () => {
    const run = await (await prepared(JOBS.nested))();
    const { tasks } = await run.plan(0, tasksOf(0.02));
    for (let index = 0; index < tasks; index++) if (index !== 2) await run.value(0, index);
    await expect(run.reduce(0)).rejects.toThrow(/Task 2 of round 0/);
    await expect(run.publish(1)).rejects.toThrow(/not reduced/);
  });
});

describe("an output folder", () => {
  const taskFiles = (out) =>
    readdirSync(out, { recursive: true })
      .filter((name) => /tasks.*\d+\.json$/.test(name))
      .map((name) => join(out, name));
  const interrupted = (job, out) => {
    const onProgress = ({ round, done }) => {
      if (round === 2 && done === 2) throw new Error("interrupted");
    };
    return expect(runLocally(job, { threads: 1, out, onProgress })).rejects.toThrow("interrupted");
  };

  test("holds the result, its tables and the snapshot, from which the run can be repeated", async () => {
    const out = join(scratch, "whole");
    const result = await runLocally(JOBS.nested, { threads: 2, out });
    const text = (name) => readFileSync(join(out, name), "utf8");
    expect(readdirSync(out)).toEqual(
      expect.arrayContaining(["balance-sheet.csv", "outer-scenarios.csv", "own-funds-quantiles.csv"]),
    );
    expect(readdirSync(out).filter((name) => name.startsWith("."))).toEqual([]);
    expect(JSON.parse(text("result.json"))).toEqual(result);
    expect(result).toMatchObject({
      format: 1,
      seed: 1,
      engine_version: JSON.parse(readFileSync("package.json", "utf8")).version,
    });
    expect(result.snapshot_hash).toBe(createHash("sha256").update(text("snapshot.json")).digest("hex"));
    // With 300 scenarios the quantile is the second worst.
    expect(Number(text("outer-scenarios.csv").split("\n")[2].split(",")[0])).toBe(result.one_year.quantile);

    const stored = await readStudy(join(out, "snapshot.json"), diskFiles);
    const again = await runLocally(submission(stored, "run", result.settings), { threads: 1 });
    expect({ ...again, inputs: [] }).toEqual({ ...result, inputs: [] });
  });

  test("gives another build none of an interrupted run's tasks", async ({ onTestFinished }) => {
    const out = join(scratch, "upgraded");
    await interrupted(JOBS.adaptive, out);
    const finished = taskFiles(out).length;
    globalThis.NESTCAP_BUILD = "another";
    onTestFinished(() => delete globalThis.NESTCAP_BUILD);
    await interrupted(JOBS.adaptive, out);
    expect(taskFiles(out)).toHaveLength(2 * finished);
  });

  test("lets an interrupted run resume, on other threads, without redoing a finished task", async () => {
    const out = join(scratch, "resumed");
    await interrupted(JOBS.adaptive, out);
    expect(readdirSync(out)).not.toContain("result.json");
    const written = () => finished.map((file) => statSync(file).ino);
    const finished = taskFiles(out);
    const before = written();
    let after;
    const onProgress = ({ round }) => {
      if (round === 3) after = written();
    };
    expect(await runLocally(JOBS.adaptive, { threads: 2, out, onProgress })).toEqual(
      await runLocally(JOBS.adaptive, { threads: 1 }),
    );
    expect(finished.length).toBeGreaterThan(2);
    expect(after).toEqual(before);
  });

  test("is not misled by damaged task files, nor by another seed's", async () => {
    const out = join(scratch, "damaged");
    await interrupted(JOBS.adaptive, out);
    const [cut, altered] = taskFiles(out);
    writeFileSync(cut, "");
    writeFileSync(altered, readFileSync(altered, "utf8").replace('"ownFunds":[', '"ownFunds":[1'));
    await interrupted(submission(study, "run", { tolerance: 0.01, seed: 2 }), out);
    expect(await runLocally(JOBS.adaptive, { threads: 1, out })).toEqual(
      await runLocally(JOBS.adaptive, { threads: 1 }),
    );
  });
});

test("a projection that overflows is an error, never a figure", () => {
  const wild = { ...study.snapshot, models: { rates: { model: "hull-white", mean_reversion: 0, volatility: 5 } } };
  const batch = { starts: { kind: "today", count: 1 }, purpose: "test", sharedPaths: false, paths: 64 };
  expect(() =>
    new Valuer(wild).value(1, batch, { batch: 0, firstValuation: 0, valuations: 1, firstPath: 0, paths: 64 }),
  ).toThrow(/overflowed/);
});
