// npm run bench -- coverage [fund…]: how often the adaptive 95% interval holds the independently computed SCR.

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { mean, variance } from "../shared/numerics/statistics.ts";
import { submission } from "../shared/pipeline/job.ts";
import { runLocally } from "../shared/pipeline/local/runner.ts";
import { amount, percent } from "../shared/report/format.ts";
import type { RunResult } from "../shared/report/result.ts";
import { diskFiles } from "../shared/study/disk.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { allRisks } from "./all-risks.ts";
import { largeNested } from "./large-nested.ts";
import { machine, verdict } from "./measure.ts";

const FUNDS = {
  a1: { seeds: 200, least: 0.92, tolerance: 0.005, budget: 50_000 },
  b2: { seeds: 200, least: 0.92, tolerance: 0.005, budget: 250_000 },
  c: { seeds: 50, least: 0.88, tolerance: 0.005, budget: 250_000 },
  risks: { seeds: 25, least: 0.84, tolerance: 0.01, budget: 250_000 },
};
const expected = JSON.parse(readFileSync("test/cases/expected.json", "utf8"));

console.log(machine());
const chosen = process.argv.slice(2);
for (const [name, { seeds, least, tolerance, budget }] of Object.entries(FUNDS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const snapshot =
    name === "risks" ? (await allRisks()).risky : (await readStudy(`test/cases/${name}.yaml`, diskFiles)).snapshot;
  const runs: RunResult[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const job = submission({ snapshot, inputs: [], warnings: [] }, "run", { seed, tolerance });
    runs.push((await runLocally(job, { threads: availableParallelism() })) as RunResult);
  }

  const reference: { value: number; standard_error: number } = expected[name]?.scr ?? largeNested(snapshot);
  const values = runs.map(({ scr }) => scr.value);
  const paths = runs.map(({ work }) => work.inner_paths).sort((a, b) => a - b);
  // The reference has an error of its own, independent of ours.
  const coverage = (truth: number, error: number): number =>
    mean(runs.map(({ scr }) => Number(Math.abs(scr.value - truth) <= Math.hypot(scr.high - scr.value, 1.96 * error))));
  const share = (figure: number): string => percent(figure / reference.value, 2);
  const covered = coverage(reference.value, reference.standard_error);

  console.log(`\n${name}, ± ${percent(tolerance, 1)}, seeds 1 to ${seeds}`);
  console.log(
    `  mean SCR ${amount(mean(values))}, reference ${amount(reference.value)} ± ${share(reference.standard_error)}`,
  );
  console.log(
    `  standard deviation ${share(Math.sqrt(variance(values)))}, mean half-width ${share(mean(runs.map(({ scr }) => scr.high - scr.value)))}`,
  );
  console.log(
    `  inner paths: median ${amount(paths[seeds >> 1])}, most ${amount(paths[seeds - 1])}, within ${amount(budget)} on ${paths.filter((count) => count <= budget).length} seeds`,
  );
  console.log(`  the interval alone holds the mean of all seeds ${percent(coverage(mean(values), 0), 1)} of the time`);
  verdict(`it holds the reference ${percent(least, 0)} of the time or more: ${percent(covered, 1)}`, covered >= least);
}
