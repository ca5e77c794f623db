// Plans and random futures:  npm run bench -- plan [PART] [SIZE]
//   scenarios [PATHS]      a five-year plan of four scenarios, against one standard formula, on the example closing
//   futures [COUNT]        random five-year futures of fund D, on two threads
//   correction [COUNT]     the chance of a breach with and without its correction, against the same futures on many paths

import { spawnSync } from "node:child_process";
import { futuresBy } from "../shared/capital/plan/future-batch.ts";
import { randomFutures } from "../shared/capital/plan/futures.ts";
import { PlanValuer } from "../shared/capital/plan/valuer.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { TaskGrid } from "../shared/capital/tasks.ts";
import type { PlanResult } from "../shared/commands/plan/result.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { machine, timed, verdict } from "./measure.ts";

const CLOSING = "examples/closing/study.yaml";
const FUND_D = "test/cases/insurer/d-plan.yaml";
const REPORT_CPU = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))';

/** Runs the built command. Processor time is the measure, since other work on the machine hardly changes it. */
function measured(...words: (string | number)[]) {
  const all = ["--import", REPORT_CPU, "dist/cli.js", ...words.map(String), "--json"];
  const { result, seconds } = timed(() => spawnSync(process.execPath, all, { encoding: "utf8", maxBuffer: 2 ** 28 }));
  if (result.status !== 0) throw new Error(`nestcap ${words.join(" ")} failed.\n${result.stderr}`);
  const { user, system } = JSON.parse(result.stderr.trim().split("\n").at(-1) ?? "");
  const { work, ...figures }: PlanResult = JSON.parse(result.stdout);
  const cpu = (user + system) / 1e6;
  console.log(
    `  ${words[0]}: ${cpu.toFixed(1)} s of processor, ${seconds.toFixed(1)} s in all, ${work.inner_paths} paths`,
  );
  return { ...figures, cpu };
}

function scenarios(paths = DEFAULT_SIMULATION.paths): void {
  console.log(`The example closing, on ${paths} paths for each shock`);
  const [formula, plan] = ["standard-formula", "plan"].map((name) =>
    measured(name, CLOSING, "--paths", paths, "--threads", 1),
  );
  const years = Object.values(plan.scenarios).flat().length;
  const breaches = Object.values(plan.breaches ?? {}).filter(Boolean).length;
  const times = plan.cpu / formula.cpu;
  verdict(
    `${years} years' ends, ${breaches} scenarios in breach: ${times.toFixed(1)} times one formula (25 allowed)`,
    times <= 25,
  );
}

function futures(count = 1000): void {
  console.log(`${count} random five-year futures of fund D`);
  const run = measured(
    "plan",
    FUND_D,
    "--years",
    5,
    "--scenario",
    "base",
    "--paths",
    1024,
    "--futures",
    count,
    "--threads",
    2,
  );
  console.log(
    `  chance of a breach ${JSON.stringify(run.futures?.breach_probability)}, revalued ${run.futures?.revalued}`,
  );
  const seconds = (run.cpu / 2) * (1000 / count);
  verdict(`${seconds.toFixed(0)} s for 1,000 on each of two cores (180 allowed)`, seconds < 180);
}

/** The first effort is made far too small, so that its bias shows on few futures. */
async function correction(count = 300): Promise<void> {
  const study = { ...(await readStudy(FUND_D, diskFiles)).snapshot, horizon: 8 };
  const valuer = new PlanValuer(study);
  const value = futuresBy({ ...DEFAULT_SIMULATION, scr: "standard-formula" }, { paths: 0 });
  const problem = {
    count,
    years: 2,
    drivers: new EconomicModel(study).drivers,
    threshold: 1.2,
    seed: 1,
    date: study.valuation_date,
  };
  const found = (...paths: number[]) => {
    const method = randomFutures(value, { ...problem, efforts: paths.map((each) => ({ paths: each, tolerance: 0 })) });
    let step = method.next();
    while (!step.done) {
      const { batches } = step.value;
      const grid = new TaskGrid(batches, 2 ** 30);
      step = method.next(grid.reduce([valuer.value(problem.seed, batches[0], grid.task(0))]));
    }
    return step.value;
  };
  console.log(`${count} two-year futures of fund D with a horizon of 8 years, under a ratio of 120%`);
  const [rough, precise] = [found(4, 64, 1024), found(512, 8192).breach_probability];
  const [before, after] = [rough.uncorrected_breach_probability, rough.breach_probability.value];
  const shown = (share: number) => `${(100 * share).toFixed(1)}%`;
  console.log(
    `  on 4 paths ${shown(before)}, with an error of ${shown(rough.inner_error)} in each ratio; revalued ${rough.revalued}`,
  );
  console.log(
    `  corrected ${shown(after)}; on 512 paths and more ${shown(precise.value)} ± ${shown(precise.standard_error)}`,
  );
  verdict(
    "the corrected chance is within half a standard error",
    Math.abs(after - precise.value) <= precise.standard_error / 2,
  );
}

const PARTS = { scenarios, futures, correction };
const [part, size] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(PARTS, part))
  throw new Error(`Give one of: ${Object.keys(PARTS).join(", ")}.`);
console.log(machine());
for (const [name, run] of Object.entries(PARTS))
  if (part === undefined || part === name) await run(size === undefined ? undefined : Number(size));
