// What docs/operator/aws-cost.md reports: a closing of 20 funds of 10,000 model points, and the reduction of 100,000 tasks.
// With --check, the adaptive estimate's paths and time are also compared with a whole run of that fund.

import { cpus } from "node:os";
import type { RunResult } from "../shared/commands/run/result.ts";
import { modelPointsOf } from "../shared/fund/policies/policies.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { DEFAULTS } from "../shared/pipeline/aws/common/limits.ts";
import { estimate } from "../shared/pipeline/aws/runs/cost-estimate.ts";
import { measureWorkload } from "../shared/pipeline/aws/runs/workload.ts";
import { submission } from "../shared/pipeline/job.ts";
import { runLocally } from "../shared/pipeline/local/runner.ts";
import { amount } from "../shared/report/format.ts";
import type { PreparedStudy } from "../shared/study/common/snapshot.ts";
import { timeReduce } from "./cloud-reduce.ts";
import { readOneFund } from "./one-fund.ts";

const [FUNDS, POINTS, TASKS] = [20, 10_000, 100_000];

/** Fund C, with each model point dealt into many of different ages and seniorities. */
function enlarged(study: Awaited<ReturnType<typeof readOneFund>>): PreparedStudy {
  const { liabilities } = study.snapshot;
  const few = modelPointsOf(liabilities);
  const model_points = Array.from({ length: POINTS }, (_, i) => {
    const [point, copy] = [few[i % few.length], Math.floor(i / few.length)];
    const copies = Math.ceil((POINTS - (i % few.length)) / few.length);
    return {
      ...point,
      id: `${point.id}-${copy}`,
      age: point.age + (copy % 11) - 5,
      seniority: point.seniority + (copy % 3),
      loading: point.loading + copy * 1e-7,
      policies: point.policies / copies,
      reserve: point.reserve / copies,
    };
  });
  return { ...study, snapshot: { ...study.snapshot, liabilities: { ...liabilities, model_points } } };
}

const study = enlarged(await readOneFund("test/cases/c.yaml", diskFiles));
console.log(`${cpus()[0].model}, Node ${process.version}\n`);
console.log(`An estimate for ${FUNDS} funds of ${amount(POINTS)} model points on ${DEFAULTS.concurrency} workers`);
const settings = {
  "adaptive, ±0.5%": {},
  "adaptive, ±0.2%": { tolerance: 0.002 },
  "nested, 5,000 × 500": { method: "nested" },
} as const;
console.table(
  await Promise.all(
    Object.entries(settings).map(async ([method, overrides]) => {
      const workload = await measureWorkload(submission(study, "run", overrides));
      const found = estimate(workload, FUNDS, DEFAULTS.concurrency);
      return {
        method,
        paths: found.inner_paths,
        "µs a path": Math.round(1e6 * found.measured_seconds_per_path),
        rounds: found.rounds,
        tasks: found.tasks,
        "longest, s": Math.round(found.longest_task_seconds),
        minutes: Number((found.seconds / 60).toFixed(1)),
        dollars: Number(found.dollars.total.toFixed(2)),
      };
    }),
  ),
);

console.log(await timeReduce(submission(study, "run", { method: "nested", outer: TASKS, inner: 64 })));

if (process.argv.includes("--check")) {
  const start = process.cpuUsage();
  const { work } = (await runLocally(submission(study, "run", {}), { threads: 1 })) as RunResult;
  const { user, system } = process.cpuUsage(start);
  console.log(
    `The whole adaptive run: ${amount(work.inner_paths)} paths, ${amount((user + system) / work.inner_paths)} µs each`,
  );
}
