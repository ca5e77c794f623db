// Prints the timings of docs/validator/benchmarks.md, in processor time on one thread. Exits 1 if a target is missed.
// QuantLib's path generator is timed too where Python has it (Debian's quantlib-python).

import { spawnSync } from "node:child_process";
import { amount } from "../shared/report/format.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../shared/scenarios/inner-paths.ts";
import type { Economy } from "../shared/scenarios/parameters.ts";
import { scenarioTable } from "../shared/scenarios/table.ts";
import { newWorkspace } from "../shared/scenarios/workspace.ts";
import { machine, verdict } from "./measure.ts";
import { FUNDS, printHeader, printRow, scrOf } from "./scenarios-models.ts";

const YEARS = 50;
const SEEDS = [1, 2, 3, 4];

async function leastSeconds(tries: number, work: () => unknown): Promise<number> {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < tries; i++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}

/** Microseconds for one path of the rates alone, with this many zero-coupon prices a year. */
async function pathCost(economy: Economy, terms: number): Promise<number> {
  const [capacity, paths] = [64, 2 ** 15];
  const table = scenarioTable(newWorkspace(), {
    horizon: YEARS,
    capacity,
    longestTerm: () => terms,
    referenceTerms: [],
  });
  const inner = new InnerPaths(new EconomicModel({ ...economy, models: { rates: economy.models.rates } }), table);
  const seconds = await leastSeconds(5, () => {
    for (let first = 0; first < paths; first += capacity) {
      inner.draw({ seed: 1, purpose: "benchmark", index: 0 }, first, capacity, 0);
      inner.startFrom(undefined);
    }
  });
  return (1e6 * seconds) / paths;
}

/** The same for QuantLib, which gives the short rate or the factors and no price. */
function quantLib(): { version: string; microseconds: Partial<Record<string, number>> } | undefined {
  const input = JSON.stringify({
    years: YEARS,
    ...FUNDS["G2++"].curve,
    models: [FUNDS["Hull-White"], FUNDS["G2++"]].map((fund) => fund.models.rates),
  });
  for (const python of ["python3", "/usr/bin/python3"]) {
    if (spawnSync(python, ["-c", "import QuantLib"]).status !== 0) continue;
    const run = spawnSync(python, ["bench/scenarios-quantlib.py"], { input, encoding: "utf8" });
    if (run.status !== 0) throw new Error(run.stderr);
    return JSON.parse(run.stdout);
  }
  return undefined;
}

const theirs = quantLib();
const claims: [string, boolean][] = [];
console.log(`${machine()}, QuantLib ${theirs?.version ?? "not installed"}`);

printHeader("Model", "One price a year, µs", "20 prices a year, µs", "QuantLib, µs", "Times faster");
for (const [name, fund] of Object.entries(FUNDS).filter(([, { models }]) => models.equity?.model !== "heston")) {
  const [one, twenty] = [await pathCost(fund, 1), await pathCost(fund, 20)];
  const other = theirs?.microseconds[fund.models.rates.model];
  printRow(name, one.toFixed(2), twenty.toFixed(2), other?.toFixed(1) ?? "", other ? (other / one).toFixed(1) : "");
  if (other) claims.push([`${name} paths 10 times faster than QuantLib's`, other >= 10 * one]);
}

printHeader("Model", "`adaptive`, s", "Inner paths", "Over Hull-White", "`nested` 1,000 × 256, s", "Over Hull-White");
let base: number[] | undefined;
for (const [name, fund] of Object.entries(FUNDS)) {
  const nested = await leastSeconds(2, () => scrOf(fund, { method: "nested", outer: 1000, inner: 256 }));
  if (base && fund.models.equity?.model === "heston") {
    printRow(name, "", "", "", nested.toFixed(2), (nested / base[1]).toFixed(1));
    continue;
  }
  // The work of an adaptive run varies with its seed.
  let [adaptive, paths] = [0, 0];
  for (const seed of SEEDS) {
    let projected = 0;
    const seconds = await leastSeconds(2, async () => {
      projected = (await scrOf(fund, { seed })).work.inner_paths;
    });
    adaptive += seconds / SEEDS.length;
    paths += projected / SEEDS.length;
  }
  base ??= [adaptive, nested];
  const ratios = [adaptive / base[0], nested / base[1]];
  printRow(name, adaptive.toFixed(2), amount(paths), ratios[0].toFixed(1), nested.toFixed(2), ratios[1].toFixed(1));
  const most = new Map([
    ["g2++", 2],
    ["lmm", 10],
  ]).get(fund.models.rates.model);
  if (most) claims.push([`${name}: an SCR costs at most ${most} times Hull-White's`, Math.max(...ratios) <= most]);
}
console.log();
for (const [claim, met] of claims) verdict(claim, met);
