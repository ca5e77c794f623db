// npm run bench -- cloud-company [POLICIES] [plain|rich]: the estimate on AWS for the SCR of a company of 20 funds.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, stringify } from "yaml";
import type { Batch } from "../shared/capital/method.ts";
import { TaskGrid } from "../shared/capital/tasks.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { DEFAULTS, STAGE_MEGABYTES, WORKER_MEGABYTES } from "../shared/pipeline/aws/common/limits.ts";
import { estimate } from "../shared/pipeline/aws/runs/cost-estimate.ts";
import { measureWorkload, stopwatch } from "../shared/pipeline/aws/runs/workload.ts";
import { readFor, submission } from "../shared/pipeline/job.ts";
import { type PolicyKind, writePolicyStudy } from "./made-up-policies.ts";
import { machine, verdict } from "./measure.ts";

const FUNDS = 20;
const [first = "5000000", second = "plain"] = process.argv.slice(2);
const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

/** Each fund is fund C on a made-up policy file of its own. */
async function writeCompany(folder: string, policies: number, kind: PolicyKind): Promise<string> {
  const funds: Record<string, object> = {};
  let economy = {};
  for (let seed = 1; seed <= FUNDS; seed++) {
    const path = await writePolicyStudy(folder, { rows: Math.round(policies / FUNDS), kind, seed });
    const { assets, liabilities, management, allocation: _, ...common } = parse(readFileSync(path, "utf8"));
    liabilities.model_points.file = `policies-${seed}.csv`;
    renameSync(join(folder, "policies.csv"), join(folder, liabilities.model_points.file));
    funds[`fund-${seed}`] = { assets, liabilities, management };
    economy = common;
  }
  writeFileSync(join(folder, "company.yaml"), stringify({ ...economy, funds }));
  return join(folder, "company.yaml");
}

/** In a process of its own: the memory of a worker that has opened the run and begun each of these batches. */
function playWorker(folder: string): void {
  const text = readFileSync(join(folder, "snapshot.json"), "utf8");
  const valuer = new Valuer(JSON.parse(text));
  for (const batch of JSON.parse(readFileSync(join(folder, "batches.json"), "utf8")) as Batch[])
    valuer.value(1, batch, new TaskGrid([batch], 64).task(0));
  console.log(
    `A snapshot of ${Math.round(text.length / 2 ** 20)} MB. A worker takes ${peakMegabytes()} MB of its ${WORKER_MEGABYTES}.`,
  );
  verdict("a worker has the memory", peakMegabytes() < WORKER_MEGABYTES);
}

async function measure(folder: string): Promise<void> {
  console.log(machine());
  const path = await writeCompany(folder, Number(first), second as PolicyKind);
  const reading = stopwatch();
  const frozen = submission(await readFor("run", [{ path, files: diskFiles }], {}), "run", {});
  const readSeconds = reading();
  console.log(`Reading takes ${readSeconds.toFixed(1)} s, and ${peakMegabytes()} MB of prepare's ${STAGE_MEGABYTES}.`);

  const workload = await measureWorkload(frozen, readSeconds);
  const batches = workload.rounds.flatMap((round) => round.batches).filter((batch) => workload.speedOf(batch));
  const levels = [...new Map(batches.map((batch) => [workload.speedOf(batch), batch]))];
  console.log(`Opening takes ${workload.openSeconds.toFixed(1)} s.`);
  console.table(levels.map(([speed, { variant }]) => ({ level: JSON.stringify(variant?.pooling), ...speed })));
  const found = estimate(workload, 1, DEFAULTS.concurrency);
  console.log(found);
  verdict("it takes under 5 minutes", found.seconds < 300);
  verdict("it costs under $5", found.dollars.total < 5);

  writeFileSync(join(folder, "snapshot.json"), frozen.snapshot);
  writeFileSync(join(folder, "batches.json"), JSON.stringify(levels.map(([, batch]) => batch)));
  const worker = spawnSync(process.execPath, [import.meta.filename, "worker", folder], { stdio: "inherit" });
  if (worker.status !== 0) process.exitCode = 1;
}

if (first === "worker") playWorker(second);
else {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-company-"));
  await measure(folder).finally(() => rmSync(folder, { recursive: true }));
}
