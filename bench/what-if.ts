// The error of `what-if`'s proxy against full valuations at random moves, which are on another seed.
// Give a study and a number of moves. By default: two funds at 16 moves, and the example closing at 6.

import { applyEdits } from "../shared/capital/edits.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { regimeOn } from "../shared/capital/standard-formula/parameters.ts";
import { estimateAt, MARKETS, type MarketMove, type RatioProxy } from "../shared/capital/what-if/proxy.ts";
import { assessedAfter } from "../shared/capital/what-if/valuations.ts";
import { read } from "../shared/commands/what-if/read.ts";
import type { WhatIfResult } from "../shared/commands/what-if/result.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { uniforms } from "../shared/numerics/random.ts";
import { mean } from "../shared/numerics/statistics.ts";
import { drive, valuing } from "./in-process.ts";
import { measureCommand, verdict } from "./measure.ts";

const [given, many = "16"] = process.argv.slice(2);
const STUDIES = given
  ? { [given]: Number(many) }
  : { "examples/euro-fund/study.yaml": 16, "test/cases/insurer/d-rules.yaml": 16, "examples/closing/study.yaml": 6 };
const SEED = 2;
const points = (gap: number) => (100 * gap).toFixed(1);

async function exactRatio(path: string, move: MarketMove): Promise<number> {
  const { snapshot } = await read([{ path, files: diskFiles }], move);
  const moved = applyEdits(snapshot, snapshot.sensitivity_cases?.[0].edits ?? []);
  const method = assessedAfter(moved, [], regimeOn(moved.valuation_date), DEFAULT_SIMULATION.paths);
  return drive(method, valuing(moved), SEED)[0].ratio?.value ?? Number.NaN;
}

for (const [path, count] of Object.entries(STUDIES)) {
  const { result, processorSeconds } = measureCommand<WhatIfResult>(["what-if", path, "--threads", 1], 1);
  const proxy = result.proxy as RatioProxy;
  const draws = uniforms({ seed: SEED, purpose: path, index: 0 }, 3 * count);
  const [ratios, gaps] = [[] as number[], [] as number[]];
  for (let i = 0; i < count; i++) {
    const [rates, equity, spreads] = MARKETS.map(
      (one, k) => (2 * draws[3 * i + k] - 1) * (proxy.ranges[one]?.[1] ?? 0),
    );
    const move = { rates, equity, spreads };
    ratios.push(await exactRatio(path, move));
    gaps.push((estimateAt(proxy, move).solvency_ratio ?? Number.NaN) - ratios[i]);
  }
  const [rms, stated] = [Math.sqrt(mean(gaps.map((gap) => gap * gap))), proxy.error.solvency_ratio];
  console.log(
    `${path}: fitted in ${processorSeconds.toFixed(0)} s of CPU. Ratios from ${points(Math.min(...ratios))}% to ${points(Math.max(...ratios))}%.\n` +
      `  Stated, in points: ${points(stated?.rms ?? 0)}, with a fit of ${points(stated?.fit ?? 0)}. ` +
      `Found at ${count} moves: ${points(rms)}, and ${points(Math.max(...gaps.map(Math.abs)))} at worst.`,
  );
  verdict("the error found is under twice the one stated", rms < 2 * (stated?.rms ?? 0));
}
