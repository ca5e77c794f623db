// npm run bench -- real-world [seeds] [word]: how often the adaptive 95% interval holds the SCR under jumps and Clayton.

import type { RunResult } from "../shared/commands/run/result.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { binomialQuantile, mean } from "../shared/numerics/statistics.ts";
import { submission } from "../shared/pipeline/job.ts";
import { runLocally } from "../shared/pipeline/local/runner.ts";
import { amount, percent } from "../shared/report/format.ts";
import type { RealWorld } from "../shared/scenarios/parameters.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { byQuadrature } from "./by-quadrature.ts";
import { machine, verdict } from "./measure.ts";

const SEEDS = Number(process.argv[2] ?? 60);
const TOLERANCE = 0.005;
/** An interval that this budget leaves wide must hold the SCR all the same. */
const MAX_PATHS = 500_000;

const jumps = { drift: 0.135, volatility: 0.14 };
const merton = { model: "merton", ...jumps, jump_intensity: 0.5, jump_mean: -0.15, jump_volatility: 0.14 } as const;
/** One year in a hundred has a crash, so the return leaps near the 0.5% quantile, which is hard on a proxy. */
const crash = { ...merton, drift: 0.07, volatility: 0.1, jump_intensity: 0.01, jump_mean: -0.9, jump_volatility: 0.1 };
const kou = { model: "kou", ...jumps, jump_intensity: 3, up_probability: 0.3, up_rate: 20, down_rate: 10 } as const;
const rates = { model: "vasicek", mean_reversion: 0.15, long_term_rate: 0.04, volatility: 0.012 } as const;
const gaussian = { copula: "gaussian", correlations: { "rates/equity": 0.2 } } as const;
const clayton = (theta: number) => ({ copula: "clayton", factors: ["rates", "equity"], theta }) as const;

const STUDIES: [name: string, fund: string, year: RealWorld][] = [
  ["Merton", "a1", { equity: merton, dependence: gaussian }],
  ["Kou", "b2", { equity: kou, dependence: gaussian }],
  ["Vasicek and Clayton, theta 1", "a1", { rates, equity: { risk_premium: 0.04 }, dependence: clayton(1) }],
  ["Vasicek, Merton and Clayton, theta 4", "b2", { rates, equity: merton, dependence: clayton(4) }],
  ["a rare crash", "a1", { equity: crash, dependence: gaussian }],
];

console.log(machine());
for (const [name, fund, real_world] of STUDIES) {
  if (!name.includes(process.argv[3] ?? "")) continue;
  const snapshot = { ...(await readStudy(`test/cases/${fund}.yaml`, diskFiles)).snapshot, real_world };
  const reference = byQuadrature(snapshot, 41, 1024);
  const runs: RunResult[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const job = submission({ snapshot, inputs: [], warnings: [] }, "run", {
      seed,
      tolerance: TOLERANCE,
      max_paths: MAX_PATHS,
    });
    runs.push((await runLocally(job, { threads: 1 })) as RunResult);
  }

  // The reference has an error of its own, independent of ours.
  const holding = (error: number) =>
    runs.filter(({ scr }) => Math.abs(scr.value - reference.value) <= Math.hypot(scr.high - scr.value, 1.96 * error))
      .length;
  const covered = holding(reference.standard_error);
  const paths = runs.map(({ work }) => work.inner_paths).sort((a, b) => a - b);
  console.log(`\n${fund} under ${name}, ± ${percent(TOLERANCE, 1)}, seeds 1 to ${SEEDS}`);
  console.log(
    `  mean SCR ${amount(mean(runs.map(({ scr }) => scr.value)))}, by quadrature ${amount(reference.value)} ± ${percent(reference.standard_error / reference.value, 2)}`,
  );
  console.log(`  inner paths: median ${amount(paths[SEEDS >> 1])}, most ${amount(paths[SEEDS - 1])}`);
  console.log(
    `  ${runs.filter(({ scr }) => scr.converged).length} runs meet the tolerance within ${amount(MAX_PATHS)} paths`,
  );
  console.log(`  ${holding(0)} intervals hold the reference with no allowance for its error`);
  // A true 95% falls short of this once in a hundred times.
  const least = binomialQuantile(0.01, SEEDS, 0.95);
  verdict(`${least} or more hold it: ${covered}`, covered >= least);
}
