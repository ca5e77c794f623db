// Times the bundled `reduce` function in a process of its own, through the SDK, against a bare server on loopback.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { totals } from "../shared/capital/method.ts";
import { secondsPerPath } from "../shared/capital/tasks.ts";
import type { Submission } from "../shared/commands/common/job.ts";
import { ProgressLedger } from "../shared/pipeline/local/progress.ts";
import { MemoryStore } from "../shared/pipeline/local/stores.ts";
import { Run } from "../shared/pipeline/run.ts";

/** About what S3 takes to answer. */
const LATENCY_MILLISECONDS = 20;

const INVOKE = `
  const { handler } = await import("./dist/functions/reduce.mjs");
  await handler({ run: "bench", attempt: 1, round: 0 }, { getRemainingTimeInMillis: () => 900_000 });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.error(JSON.stringify([process.uptime(), (userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024].map(Math.round)));`;

/** The first round of a nested job with 64 inner paths, as one task for each outer scenario. */
export async function timeReduce(submission: Submission): Promise<string> {
  const objects = new MemoryStore();
  const run = await Run.prepare({ objects, ledger: new ProgressLedger() }, "bench", submission);
  const seconds = 64.5 * secondsPerPath(run.snapshot);
  const { tasks = 0 } = (await run.plan(0, { count: 1, leastSeconds: seconds, mostSeconds: seconds })) ?? {};
  // Only the reduction is timed, so any sums will do.
  for (let task = 0; task < tasks; task++) await run.value(0, task, () => totals(4, 1, () => Math.PI * 1e9 + task, 0));

  const server = createServer(async (request, response) => {
    const key = new URL(request.url ?? "", "http://127.0.0.1").pathname.replace("/bench/", "");
    const body = request.method === "GET" ? await objects.get(key) : await text(request).then(() => "");
    setTimeout(() => response.writeHead(body === undefined ? 404 : 200).end(body), LATENCY_MILLISECONDS);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const env = {
    AWS_ENDPOINT_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    AWS_REGION: "eu-west-3",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_EC2_METADATA_DISABLED: "true",
    NESTCAP_BUCKET: "bench",
  };
  try {
    const { stderr } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", INVOKE], { env });
    const [elapsed, processor, megabytes] = JSON.parse(stderr);
    return `Reducing ${tasks} tasks: ${elapsed} s, of which ${processor} s of processor time, in ${megabytes} MB`;
  } finally {
    server.close();
  }
}
