// npm run bench -- speed [textbook|adaptive|large]: the speed, cost and memory of the main job. Exits 1 on a miss.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunResult } from "../shared/commands/run/result.ts";
import { modelPointsOf } from "../shared/fund/policies/policies.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { amount, percent } from "../shared/report/format.ts";
import type { FundSnapshot } from "../shared/study/common/snapshot.ts";
import { type Measured, machine, measureCommand, median, quickest, verdict } from "./measure.ts";
import { readOneFund } from "./one-fund.ts";

const study = (name: string): string => `test/cases/${name}.yaml`;
const read = async (name: string): Promise<FundSnapshot> => (await readOneFund(study(name), diskFiles)).snapshot;
const seeds = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
const halfWidth = ({ scr }: RunResult): number => (scr.high - scr.low) / 2 / scr.value;

function show(label: string, { result, seconds, megabytes }: Measured, note = ""): void {
  const figure =
    result.command === "run"
      ? `SCR ${amount(result.scr.value)} ± ${percent(halfWidth(result), 2)}`
      : `own funds ${amount(result.own_funds.value)}`;
  const cost = `${amount(result.work.inner_paths).padStart(10)} paths ${seconds.toFixed(2).padStart(6)} s ${megabytes.toFixed(0).padStart(4)} MB`;
  console.log(`  ${label.padEnd(26)}${figure.padEnd(25)}${cost}  ${note}`.trimEnd());
}

async function textbook(): Promise<void> {
  console.log("\nnested, 5,000 × 500, on fund A1");
  const a1 = await read("a1");
  const words = ["run", study("a1"), "--method", "nested", "--outer", 5000, "--inner", 500, "--threads"];
  // In turns, so that a slow minute of the machine falls on both.
  const tries = seeds(5).map((seed) => [1, 2].map((threads) => measureCommand([...words, threads, "--seed", seed], 1)));
  const [one, two] = [0, 1].map((i) => quickest(tries.map((pair) => pair[i])));
  const perPathYear = (1e9 * one.seconds) / one.result.work.inner_paths / (a1.horizon - 1);
  show("1 thread", one, `${perPathYear.toFixed(0)} ns a path-year`);
  show("2 threads", two);
  console.log(
    `  median interval of seeds 1 to 5: ± ${percent(median(tries.map(([{ result }]) => halfWidth(result))), 2)}`,
  );
  verdict(`1.7 times faster on two cores: ${(one.seconds / two.seconds).toFixed(2)}`, one.seconds >= 1.7 * two.seconds);
}

/** The paths that `adaptive` takes vary with the seed, so each figure is a median over this many. */
const SEEDS = 15;

function overSeeds(label: string, file: string): { runs: RunResult[]; seconds: number } {
  const all = seeds(SEEDS).map((seed) => measureCommand(["run", file, "--seed", seed], 1));
  const runs = all.map(({ result }) => result);
  const paths = runs.map(({ work }) => work.inner_paths);
  const [seconds, megabytes] = [median(all.map((one) => one.seconds)), median(all.map((one) => one.megabytes))];
  console.log(
    `  ${label.padEnd(26)}± ${percent(median(runs.map(halfWidth)), 2)}, ${amount(median(paths))} paths ` +
      `(${amount(Math.min(...paths))} to ${amount(Math.max(...paths))}), ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
  );
  return { runs, seconds };
}

function adaptive(): void {
  console.log(`\nadaptive, to ± 0.5%, on every core: medians of seeds 1 to ${SEEDS}`);
  for (const [name, most] of Object.entries({ a1: 50_000, b2: 250_000, c: 250_000 })) {
    const { runs, seconds } = overSeeds(`fund ${name.toUpperCase()}`, study(name));
    const within = runs.filter((run) => halfWidth(run) <= 0.005 && run.work.inner_paths <= most).length;
    verdict(`± 0.5% within ${amount(most)} inner paths on most seeds: ${within} of ${SEEDS}`, within > SEEDS / 2);
    if (name === "a1") verdict("in under half a second", seconds < 0.5);
  }
  overSeeds("the euro fund, calibrated", "examples/euro-fund/study.yaml");
}

/** Fund C over 50 years, cut into many model points of all ages and 5,000 bond lines of up to 30 years. */
function largeFund(fund: FundSnapshot, points: number): FundSnapshot {
  const { bonds } = fund.assets;
  const model_points = modelPointsOf(fund.liabilities);
  const bond = (i: number) => {
    const { nominal, coupon, book_value } = bonds[i % bonds.length];
    const share = bonds.length / 5000;
    return { id: `B${i}`, nominal: nominal * share, coupon, term: 1 + (i % 30), book_value: book_value * share };
  };
  const point = (i: number) => {
    const original = model_points[i % model_points.length];
    const share = model_points.length / points;
    return {
      ...original,
      id: `P${i}`,
      age: 25 + (i % 61),
      reserve: original.reserve * share,
      policies: original.policies * share,
    };
  };
  return {
    ...fund,
    horizon: 50,
    assets: { ...fund.assets, bonds: Array.from({ length: 5000 }, (_, i) => bond(i)) },
    liabilities: { ...fund.liabilities, model_points: Array.from({ length: points }, (_, i) => point(i)) },
  };
}

async function largeFunds(folder: string): Promise<void> {
  console.log("\nvalue, on 5,000 bond lines and 50 years, 1 thread");
  const c = await read("c");
  const value = (points: number, paths: number): Measured & { nanoseconds: number } => {
    const file = join(folder, `${points}.json`);
    writeFileSync(file, JSON.stringify(largeFund(c, points)));
    const measured = measureCommand(["value", file, "--paths", paths, "--pooling", "off", "--threads", 1], 2);
    const nanoseconds = (1e9 * measured.seconds) / (points * paths * 50);
    show(`${amount(points)} model points`, measured, `${nanoseconds.toFixed(1)} ns a model-point-year`);
    return { ...measured, nanoseconds };
  };
  const [base, points, paths] = [value(1000, 8192), value(10_000, 8192), value(1000, 81_920)];
  verdict("5 ns or less a model-point-year", base.nanoseconds <= 5);
  const [forPoints, forPaths] = [points, paths].map(({ seconds }) => seconds / base.seconds);
  verdict(
    `ten times the points or paths in ten times the time: ${forPoints.toFixed(1)} and ${forPaths.toFixed(1)}`,
    Math.max(forPoints, forPaths) <= 10,
  );

  const [few, many] = [2 ** 20, 2 ** 23].map((count) => measureCommand(["value", study("a1"), "--paths", count], 1));
  show("fund A1, every core", few);
  show("fund A1, every core", many);
  verdict(
    "memory under 500 MB",
    [base, points, paths, few, many].every(({ megabytes }) => megabytes < 500),
  );
  verdict(
    "memory within 10% as paths grow",
    paths.megabytes <= 1.1 * base.megabytes && many.megabytes <= 1.1 * few.megabytes,
  );
}

console.log(`${machine()}. Commands are timed from start to exit.`);
const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  const parts = { textbook, adaptive, large: () => largeFunds(folder) };
  const chosen = Object.entries(parts).filter(([name]) => name === (process.argv[2] ?? name));
  if (chosen.length === 0) throw new RangeError(`Give nothing, or one of: ${Object.keys(parts).join(", ")}.`);
  for (const [, measure] of chosen) await measure();
} finally {
  rmSync(folder, { recursive: true });
}
