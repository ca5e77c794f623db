// Do two-level intervals hold the answer of a long run that projects every row?
// npm run bench -- pooling-coverage [SEEDS] [ROWS] [HORIZON]

import type { Method } from "../shared/capital/method.ts";
import { openingOwnFunds, valuation } from "../shared/capital/opening.ts";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { capitalMethod } from "../shared/capital/solvency/solvency.ts";
import { TaskGrid } from "../shared/capital/tasks.ts";
import { inTwoLevels } from "../shared/capital/two-levels.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import type { SingleFund } from "../shared/fund/company.ts";
import { packPolicies } from "../shared/fund/policies/policy-file.ts";
import { poolingOf } from "../shared/fund/pools/levels.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { binomialQuantile, halfWidth } from "../shared/numerics/statistics.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { madeUpPolicies } from "./made-up-policies.ts";
import { verdict } from "./measure.ts";

const [seeds = 100, rows = 4000, horizon = 10] = process.argv.slice(2).map(Number);
const c = (await readStudy("test/cases/c.yaml", diskFiles)).snapshot as SingleFund;
const policies = Array.from(madeUpPolicies({ rows, reserve: 9e8 }), ({ product: _, ...policy }) => policy);
// The fine fund and the slices are made small, so that a fund small enough to project row by row has every level.
const SMALL = { fine_clusters: 64, slice_points: Math.round(rows / 50) };
const fund = { ...c, ...SMALL, horizon, liabilities: { ...c.liabilities, model_points: packPolicies(policies) } };

function drive<Answer>(subject: SingleFund, seed: number, method: Method<Answer>): Answer {
  const [valuer, levels] = [new Valuer(subject), inTwoLevels(subject, seed, method)];
  let step = levels.next();
  while (!step.done) {
    const { batches } = step.value;
    const grid = new TaskGrid(batches, 2 ** 20);
    const tasks = Array.from({ length: grid.count }, (_, index) => grid.task(index));
    step = levels.next(grid.reduce(tasks.map((task) => valuer.value(seed, batches[task.batch], task))));
  }
  return step.value;
}

/** Each gives an estimate and the half-width of its 95% interval. A `long` run is the reference. */
const FIGURES = {
  "Own funds": (subject: SingleFund, seed: number, long: boolean) => {
    const estimate = openingOwnFunds(drive(subject, seed, valuation(long ? 32_768 : 1024)));
    return { value: estimate.value, width: halfWidth(estimate) };
  },
  SCR: (subject: SingleFund, seed: number, long: boolean) => {
    const simulation = { ...DEFAULT_SIMULATION, seed, tolerance: long ? 0.004 : 0.02 };
    const { scr, high } = drive(subject, seed, capitalMethod(subject, simulation));
    return { value: scr, width: high - scr };
  },
};

console.log(poolingOf(fund));
for (const [name, estimate] of Object.entries(FIGURES)) {
  const reference = estimate({ ...fund, pooling: "off" }, 0, true);
  console.log(`${name}, every row projected: ${reference.value.toFixed(0)} ± ${reference.width.toFixed(0)}`);
  for (const coarse_clusters of [undefined, 1]) {
    const subject = { ...fund, coarse_clusters };
    const runs = Array.from({ length: seeds }, (_, seed) => estimate(subject, seed + 1, false));
    const held = runs.filter((run) => Math.abs(run.value - reference.value) <= Math.hypot(run.width, reference.width));
    const mean = (of: (run: (typeof runs)[number]) => number) => runs.reduce((sum, run) => sum + of(run), 0) / seeds;
    verdict(
      `${coarse_clusters ? "one coarse point" : "the usual coarse fund"}: ${held.length} of ${seeds} intervals hold it; ` +
        `mean gap ${mean((run) => run.value - reference.value).toFixed(0)}, half-width ${mean((run) => run.width).toFixed(0)}`,
      held.length >= binomialQuantile(0.005, seeds, 0.95),
    );
  }
}
