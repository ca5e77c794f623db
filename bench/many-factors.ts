// npm run bench -- many-factors [DRAW [COMPANY_SEEDS [CLOSED_FORM_SEEDS [REPLICATES]]]]: `adaptive`'s paths and coverage on a
// closed form in 20 dimensions, and on a company of 15 risk factors. After any tuning, take a DRAW not yet used.

import { plainCoordinates } from "../shared/capital/adaptive/many-factors/coordinates.ts";
import { adaptiveOnMany } from "../shared/capital/adaptive/many-factors/many-factors.ts";
import type { Method } from "../shared/capital/method.ts";
import { type CapitalEstimate, scrStandardError } from "../shared/capital/scr.ts";
import { DEFAULT_SIMULATION, type Simulation } from "../shared/capital/simulation.ts";
import { capitalMethod } from "../shared/capital/solvency/solvency.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { estimateMean, mean } from "../shared/numerics/statistics.ts";
import { amount, percent } from "../shared/report/format.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { byValuations } from "./by-valuations.ts";
import { drive, type Valuing, valuing } from "./in-process.ts";
import { median, verdict } from "./measure.ts";
import { DRIVERS, TWO_TAILS_SCR, twoTails } from "./two-tails.ts";

const [DRAW = 2101, COMPANY_SEEDS = 100, CLOSED_FORM_SEEDS = 400, REPLICATES = 32] = process.argv.slice(2).map(Number);
const GOALS = [
  { tolerance: 0.01, max_paths: 300_000 },
  { tolerance: 0.005, max_paths: 1_000_000 },
];

/** No two sets of runs share a seed, and the reference shares none with a run. */
const seedsOf = (set: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => DRAW * 1e6 + set * 1e4 + i);

function measure(
  name: string,
  truth: number,
  seeds: (goal: number) => number[],
  method: (settings: Simulation) => Method<CapitalEstimate>,
  value: (seed: number) => Valuing,
): void {
  for (const [k, goal] of GOALS.entries()) {
    const started = process.cpuUsage();
    const runs = seeds(k).map((seed) => {
      const run = drive(method({ ...DEFAULT_SIMULATION, ...goal, seed }), value(seed), seed);
      const { paths, converged, low, high, scr } = run;
      return {
        paths,
        converged,
        covers: low <= truth && truth <= high,
        miss: scr / truth - 1,
        error: scrStandardError(run) / truth,
      };
    });
    const seconds = process.cpuUsage(started).user / 1e6 / runs.length;
    const [paths, misses] = [runs.map((run) => run.paths), runs.map((run) => run.miss)];
    const rms = (values: number[]) => percent(Math.sqrt(mean(values.map((x) => x * x))), 3);
    const [covered, bias] = [runs.filter((run) => run.covers).length, estimateMean(misses)];
    console.log(
      `${name}, ±${percent(goal.tolerance, 1)}: ${covered} of ${runs.length} intervals cover. ` +
        `Paths: median ${amount(median(paths))}, most ${amount(Math.max(...paths))}. ` +
        `RMS error ${rms(misses)}, stated ${rms(runs.map((run) => run.error))}. ` +
        `Mean error ${percent(bias.value, 3)} ± ${percent(Math.sqrt(bias.variance), 3)}. ${seconds.toFixed(1)} s of CPU a run.`,
    );
    verdict(
      `Every run converges within ${amount(goal.max_paths)} paths`,
      runs.every((run) => run.converged),
    );
    verdict("Coverage is at least 92%", covered >= 0.92 * runs.length);
  }
}

if (CLOSED_FORM_SEEDS > 0) {
  const method = (settings: Simulation) => adaptiveOnMany(plainCoordinates(DRIVERS), 1e-9, settings);
  measure("Two tails", TWO_TAILS_SCR, (goal) => seedsOf(goal, CLOSED_FORM_SEEDS), method, twoTails);
}
if (COMPANY_SEEDS > 0) {
  const { snapshot } = await readStudy("examples/internal-model/study.yaml", diskFiles);
  const value = valuing(snapshot);
  const reference = byValuations(
    value,
    new EconomicModel(snapshot).drivers,
    Array.from({ length: REPLICATES }, (_, i) => 900_001 + i),
  );
  const error = reference.standard_error / reference.value;
  console.log(`The company's reference is ${amount(reference.value)}, with a standard error of ${percent(error, 3)}.`);
  verdict("Two standard errors of the reference are within 0.3%", 2 * error <= 0.003);
  const method = (settings: Simulation) => capitalMethod(snapshot, settings);
  measure(
    "Company",
    reference.value,
    (goal) => seedsOf(2 + goal, COMPANY_SEEDS),
    method,
    () => value,
  );
}
