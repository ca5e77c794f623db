// The movement's cost and errors:  npm run bench -- movement [PART] [SIZE]
//   cost [PATHS]            eight causes on the example closing, against one standard formula
//   errors [SEEDS] [CASE]   each step's spread over seeds, against its stated error

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyEdits } from "../shared/capital/edits.ts";
import type { FundWalks } from "../shared/capital/movement/figures.ts";
import { roll } from "../shared/capital/plan/roll.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { type MovementOptions, type MovementResult, movement, standardFormula } from "../shared/index.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { mean, variance } from "../shared/numerics/statistics.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { verdict } from "./measure.ts";

const CLOSING = "examples/closing/study.yaml";
const COMPANY = "test/cases/insurer/d-company.yaml";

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

/** Three causes on the two-fund company over ten years, or on its second fund alone. */
async function ends(isCompany: boolean, folder: string): Promise<[string, string]> {
  const { snapshot } = await readStudy(COMPANY, diskFiles);
  const opening = applyEdits(snapshot, [
    { at: ["horizon"], value: 10 },
    ...(isCompany ? [] : [{ at: ["funds", "general"] }]),
  ]);
  const closing = applyEdits(opening, [
    { at: ["curve", "rates"], value: snapshot.curve.rates.map((rate) => rate - 0.004) },
    { at: ["models", "equity", "volatility"], value: 0.21 },
    { at: ["funds", "second", "liabilities", "structural_lapse"], value: [0.04, 0.05, 0.06] },
  ]);
  const files: [string, string] = [join(folder, "opening.json"), join(folder, "closing.json")];
  for (const [i, study] of [opening, closing].entries()) writeFileSync(files[i], JSON.stringify(study));
  return files;
}

const CASES: Record<string, MovementOptions> = {
  company: { paths: 256 },
  sampled: { paths: 512, exactUpTo: 1 },
  nested: { scr: "nested", tolerance: 0.05, paths: 256, order: "rates,volatilities,lapses" },
};

const FIGURES = ["own_funds", "scr", "solvency_ratio", "scr_share", "ratio_contribution"] as const;

async function errors(seeds = 60, only?: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
  for (const [name, options] of Object.entries(CASES)) {
    if (only !== undefined && only !== name) continue;
    const files = await ends(name === "company", folder);
    const results: MovementResult[] = [];
    for (let seed = 101; seed <= 100 + seeds; seed++)
      results.push(await movement(...files, { ...options, seed, threads: 1 }));
    for (const fund of [undefined, ...(name === "company" ? ["general", "second"] : [])])
      for (const key of FIGURES) {
        const walks = results.map((result): FundWalks | undefined => (fund ? result.funds?.[fund] : result));
        const ratios = results[0].attribution.causes.flatMap((cause) => {
          const steps = walks.flatMap((walk) => walk?.[key]?.steps[cause] ?? []);
          const stated = mean(steps.map((one) => one.standard_error ** 2));
          return stated > 0 ? Math.sqrt(variance(steps.map(({ value }) => value)) / stated) : [];
        });
        if (ratios.length === 0) continue;
        const claim = `${name}, ${fund ? `${fund}'s ` : ""}${key}: the spreads are ${ratios.map((ratio) => ratio.toFixed(2)).join(", ")} of the stated errors`;
        verdict(
          claim,
          ratios.every((ratio) => Math.abs(ratio - 1) <= 0.3),
        );
      }
  }
  rmSync(folder, { recursive: true });
}

const [part, size, only] = process.argv.slice(2);
for (const [name, measure] of Object.entries({ cost, errors }))
  if (part === undefined || part === name) await measure(size === undefined ? undefined : Number(size), only);
