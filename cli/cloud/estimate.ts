import { refuse } from "../../shared/io/diagnostics.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { CLOUD_LIMITS, DEFAULTS } from "../../shared/pipeline/aws/common/limits.ts";
import { type CostEstimate, estimate } from "../../shared/pipeline/aws/runs/cost-estimate.ts";
import { measureWorkload, stopwatch } from "../../shared/pipeline/aws/runs/workload.ts";
import { readFor, submission } from "../../shared/pipeline/job.ts";
import { amount, fixed } from "../../shared/report/model/cells.ts";
import { heading, part, table } from "../../shared/report/model/document.ts";
import * as english from "../../shared/report/wording/english.ts";
import { print, printJson, warn } from "../terminal.ts";
import { type CloudFlags, count, orderOf } from "./flags.ts";
import { linesOf } from "./show.ts";

interface EstimateFlags extends CloudFlags {
  readonly command: string;
  readonly funds: unknown;
  readonly concurrency: unknown;
}

const dollars = (value: number): string => (value < 0.005 ? "under $0.01" : `$${value.toFixed(2)}`);

function lines(name: string, found: CostEstimate): string[] {
  const each = [
    ["Inner paths", amount(found.inner_paths), `in ${found.rounds} rounds`],
    ["Microseconds a path", amount(1e6 * found.measured_seconds_per_path), "measured on this machine"],
    ["Tasks", amount(found.tasks), `the longest ${english.fixed(found.longest_task_seconds, 1)} s`],
  ];
  const all = [
    ["Minutes", fixed(found.seconds / 60, 1)],
    ["Cost", dollars(found.dollars.total), "at us-east-1 list prices"],
    part("Lambda", dollars(found.dollars.lambda)),
    part("Step Functions", dollars(found.dollars.step_functions)),
    part("S3, DynamoDB and logs", dollars(found.dollars.storage)),
    ["A minute at full load", dollars(found.dollars_a_minute), "with all these services"],
  ];
  const size = `${english.counted(found.funds, "fund")} on ${english.amount(found.concurrency)} workers`;
  const content = [heading("Each fund"), table([], each), heading(size), table([], all)];
  return linesOf(`${name}: an estimate for AWS, not a measurement there`, content);
}

export async function printEstimate(
  paths: readonly string[],
  { command, funds, concurrency, ...flags }: EstimateFlags,
) {
  const sizes = [count(funds, "--funds", CLOUD_LIMITS.funds), count(concurrency, "--concurrency", 10_000)] as const;
  const { settings } = await orderOf(command, paths.length, flags);
  const inputs = paths.map((path) => ({ path, files: diskFiles }));
  const reading = stopwatch();
  const study = await readFor(command, inputs, settings);
  if ("programme" in study.snapshot)
    refuse(
      { file: paths[0] },
      "A programme projects no path, so there is nothing to estimate.",
      "Submit it: it is solved in one step.",
    );
  const frozen = submission(study, command, settings);
  const { job } = frozen;
  const found = estimate(await measureWorkload(frozen, reading()), ...sizes);
  if (flags.json) printJson(found);
  else print(lines(job.name, found));
  const overBudget = `This is over the default maxPaths of ${english.amount(DEFAULTS.maxPaths)}. Deploy with a higher one.`;
  warn([...job.warnings, ...(found.inner_paths > DEFAULTS.maxPaths ? [overBudget] : [])]);
}
