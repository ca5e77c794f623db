// The movement's cost and errors:  npm run bench -- movement [PART] [SIZE]
//   cost [PATHS]       eight causes on the example closing, against one standard formula
//   errors [SEEDS]     each step's spread over seeds, against its stated error

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyEdits } from "../shared/capital/edits.ts";
import type { StepName } from "../shared/capital/movement/figures.ts";
import { roll } from "../shared/capital/plan/roll.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { type MovementOptions, type MovementResult, movement, standardFormula } from "../shared/index.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { mean, variance } from "../shared/numerics/statistics.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { verdict } from "./measure.ts";

const CLOSING = "examples/closing/study.yaml";
const FUND_D = ["test/cases/insurer/d.yaml", "test/cases/insurer/d-moved.yaml"] as const;

async function inProcessorTime<Result>(work: () => Promise<Result>): Promise<[Result, number]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

async function cost(paths = DEFAULT_SIMULATION.paths): Promise<void> {
  const { snapshot } = await readStudy(CLOSING, diskFiles);
  const returns = { equity: -0.1, property: 0.08 };
  const { study } = roll(snapshot, {
    ...returns,
    rates: 0.005,
    inflation: 0.005,
    lapses: 0.2,
    mortality: 0.1,
    expenses: 0.1,
  });
  const closing = applyEdits(study, [
    { at: ["models", "equity", "volatility"], value: 0.2 },
    { at: ["period"], value: { since: snapshot.valuation_date, ...returns } },
  ]);
  const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
  const file = join(folder, "snapshot.json");
  writeFileSync(file, JSON.stringify(closing));
  const options = { paths, threads: 1 };
  await standardFormula(CLOSING, { ...options, paths: 32 });
  const [, once] = await inProcessorTime(() => standardFormula(CLOSING, options));
  const [{ attribution, scr }, seconds] = await inProcessorTime(() => movement(CLOSING, file, options));
  rmSync(folder, { recursive: true });
  const claim = `${attribution.causes.length} causes on ${paths} paths: ${seconds.toFixed(1)} s of processor, ${(seconds / once).toFixed(1)} times one formula (20 allowed)`;
  verdict(claim, seconds <= 20 * once);
  const worst = Math.max(...Object.values(scr?.steps ?? {}).map((step) => step.standard_error));
  const share = worst / (scr?.opening.standard_error ?? 0);
  verdict(`The least precise step has ${share.toFixed(2)} of the error of the SCR itself`, share <= 1);
}

const CASES: Record<string, MovementOptions> = {
  "standard formula": { paths: 512 },
  "standard formula, sampled": { paths: 1024, exactUpTo: 1 },
  nested: { scr: "nested", tolerance: 0.03, paths: 512 },
};

async function errors(seeds = 60): Promise<void> {
  for (const [name, options] of Object.entries(CASES)) {
    const results: MovementResult[] = [];
    for (let seed = 1; seed <= seeds; seed++) results.push(await movement(...FUND_D, { ...options, seed, threads: 1 }));
    for (const key of ["own_funds", "scr", "solvency_ratio"] as const) {
      const ratios = results[0].attribution.causes.map((cause: StepName) => {
        const steps = results.flatMap((result) => result[key]?.steps[cause] ?? []);
        return Math.sqrt(variance(steps.map(({ value }) => value)) / mean(steps.map((one) => one.standard_error ** 2)));
      });
      const claim = `${name}, ${key}: the spreads are ${ratios.map((ratio) => ratio.toFixed(2)).join(", ")} of the stated errors`;
      verdict(
        claim,
        ratios.every((ratio) => Math.abs(ratio - 1) <= 0.3),
      );
    }
  }
}

const [part, size] = process.argv.slice(2);
for (const [name, measure] of Object.entries({ cost, errors }))
  if (part === undefined || part === name) await measure(size === undefined ? undefined : Number(size));
