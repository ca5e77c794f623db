import { refuse } from "../../shared/io/diagnostics.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { CLOUD_LIMITS, DEFAULTS } from "../../shared/pipeline/aws/common/limits.ts";
import { type Estimate, estimate } from "../../shared/pipeline/aws/runs/cost-estimate.ts";
import { measureWorkload } from "../../shared/pipeline/aws/runs/workload.ts";
import { readFor, submission } from "../../shared/pipeline/job.ts";
import { amount, row } from "../../shared/report/format.ts";
import { print, printJson, warn } from "../terminal.ts";
import { type CloudFlags, count, orderOf } from "./flags.ts";

interface EstimateFlags extends CloudFlags {
  readonly command: string;
  readonly funds: unknown;
  readonly concurrency: unknown;
}

const dollars = (value: number): string => (value < 0.005 ? "under $0.01" : `$${value.toFixed(2)}`);

function lines(name: string, found: Estimate): string[] {
  return [
    `${name}: an estimate for AWS, not a measurement there`,
    "",
    "Each fund",
    row("Inner paths", amount(found.inner_paths), `in ${found.rounds} rounds`),
    row("Microseconds a path", amount(1e6 * found.measured_seconds_per_path), "measured on this machine"),
    row("Tasks", amount(found.tasks), `the longest ${found.longest_task_seconds.toFixed(1)} s`),
    "",
    `${found.funds} ${found.funds === 1 ? "fund" : "funds"} on ${amount(found.concurrency)} workers`,
    row("Minutes", (found.seconds / 60).toFixed(1)),
    row("Cost", dollars(found.dollars.total), "at us-east-1 list prices"),
    row("  Lambda", dollars(found.dollars.lambda)),
    row("  Step Functions", dollars(found.dollars.step_functions)),
    row("  S3, DynamoDB and logs", dollars(found.dollars.storage)),
  ];
}

export async function printEstimate(
  paths: readonly string[],
  { command, funds, concurrency, ...flags }: EstimateFlags,
) {
  const sizes = [count(funds, "--funds", CLOUD_LIMITS.funds), count(concurrency, "--concurrency", 10_000)] as const;
  const { settings } = await orderOf(command, paths.length, flags);
  const inputs = paths.map((path) => ({ path, files: diskFiles }));
  const study = await readFor(command, inputs, settings);
  if ("programme" in study.snapshot)
    refuse(
      { file: paths[0] },
      "A programme projects no path, so there is nothing to estimate.",
      "Submit it: it is solved in one step.",
    );
  const { job } = submission(study, command, settings);
  const found = estimate(await measureWorkload(job, study.snapshot), ...sizes);
  if (flags.json) printJson(found);
  else print(lines(job.name, found));
  const overBudget = `This is over the default maxPaths of ${amount(DEFAULTS.maxPaths)}. Deploy with a higher one.`;
  warn([...job.warnings, ...(found.inner_paths > DEFAULTS.maxPaths ? [overBudget] : [])]);
}
