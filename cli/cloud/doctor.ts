// nestcap cloud doctor: what a first deployment needs, checked in the order in which it is needed.

import { fileURLToPath } from "node:url";
import { GetAccountSettingsCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { diskFiles } from "../../shared/io/disk.ts";
import { readFor, submission } from "../../shared/pipeline/job.ts";
import { runLocally } from "../../shared/pipeline/local/runner.ts";
import { engineBuild } from "../../shared/version.ts";
import { EXIT, print, printJson } from "../terminal.ts";
import { awaitEnd } from "./await-end.ts";
import { type Client, connect, idempotency } from "./client.ts";
import { credentials, regionOf } from "./credentials.ts";
import { type CloudFlags, count } from "./flags.ts";
import { uploadStudies } from "./pack.ts";
import { CloudError, requestHandler, transfer } from "./transport.ts";

type Finding = readonly [status: "passed" | "warning" | "failed" | "skipped", message: string];

/** Lambda lets no function reserve the last of an account's quota. */
const NEVER_RESERVED = 100;
const EXAMPLE = { command: "run", settings: { method: "nested", outer: 200, inner: 16 } };
/** Another processor or Node version may round differently. This share of a figure is not a fault. */
const ROUNDING = 1e-9;

async function checkCredentials(): Promise<Finding> {
  if (process.env.NESTCAP_TOKEN?.trim()) return ["passed", "NESTCAP_TOKEN is set. The stack will judge it."];
  return ["passed", `Requests are signed with the key that ends in ${(await credentials()).accessKeyId.slice(-4)}.`];
}

export function judgeQuota(quota: number, unreserved: number, workers: number): Finding {
  const has = `Lambda's quota is ${quota}, of which ${unreserved} are not reserved`;
  if (unreserved >= workers + NEVER_RESERVED) return ["passed", `${has}: there is room for ${workers} workers.`];
  // The API and the other stages need some of what the workers leave.
  const fitting = Math.max(1, unreserved - NEVER_RESERVED, Math.floor(unreserved / 2));
  const already =
    quota - unreserved >= workers ? `Unless the stack has already reserved its ${workers} workers, ask` : "Ask";
  const options = `concurrency ${Math.min(fitting, workers)} and reserveConcurrency false`;
  return [
    "warning",
    `${has}. ${already} AWS for ${workers + NEVER_RESERVED - unreserved} more, or deploy with ${options}.`,
  ];
}

async function checkQuota(api: string | undefined, workers: number): Promise<Finding> {
  try {
    const lambda = new LambdaClient({ region: regionOf(api), credentials, requestHandler: requestHandler as never });
    const { AccountLimit: limit } = await lambda.send(new GetAccountSettingsCommand());
    return judgeQuota(limit?.ConcurrentExecutions ?? 0, limit?.UnreservedConcurrentExecutions ?? 0, workers);
  } catch (error) {
    const needs = "It needs AWS credentials that allow lambda:GetAccountSettings, and AWS_REGION.";
    return ["warning", `Lambda's quota was not read (${(error as Error).message}). ${needs}`];
  }
}

/** The first key at which two results differ by more than rounding. */
export function firstDifference(here: unknown, there: unknown, key = "result"): string | undefined {
  if (typeof here === "object" && here && typeof there === "object" && there) {
    const names = [...new Set([...Object.keys(here), ...Object.keys(there)])];
    return names
      .map((name) => firstDifference(Reflect.get(here, name), Reflect.get(there, name), `${key}.${name}`))
      .find(Boolean);
  }
  const close =
    typeof here === "number" &&
    typeof there === "number" &&
    Math.abs(here - there) <= ROUNDING * Math.max(1, Math.abs(here));
  return close || here === there
    ? undefined
    : `${key} is ${JSON.stringify(there)} there and ${JSON.stringify(here)} here`;
}

async function checkExample(api: Client): Promise<Finding> {
  const path = fileURLToPath(new URL("../examples/b2/study.yaml", import.meta.resolve("#worker")));
  const [study] = await uploadStudies(api, [path], EXAMPLE);
  const { id } = await api("startRun", { headers: idempotency({}), body: { study, ...EXAMPLE } });
  const params = { run: id };
  const run = await awaitEnd(
    () => api("getRun", { params }),
    ({ progress }) => progress ?? { round: 1, label: "running an example", done: 0, tasks: 1 },
  );
  if (run.status !== "succeeded") return ["failed", `${id} ended as ${run.status}. ${run.failure?.message ?? ""}`];
  const link = (await api("getReports", { params })).files.find(({ name }) => name === "result.json");
  if (!link) return ["failed", `${id} published no result.json.`];
  const there = JSON.parse(String(await transfer(link.url)));

  const { command, settings } = EXAMPLE;
  const local = submission(await readFor(command, [{ path, files: diskFiles }], settings), command, settings);
  const here = JSON.stringify(await runLocally(local, { threads: 1 }));
  if (here === JSON.stringify(there)) return ["passed", `${id} gives the local result, to the bit.`];
  const difference = firstDifference(JSON.parse(here), there);
  if (!difference) return ["passed", `${id} gives the local result, but for rounding.`];
  const advice =
    run.engine_build === engineBuild() ? "Do not use its figures." : "It runs another build: deploy this one.";
  return ["failed", `The stack's result for ${id} is not the local one: ${difference}. ${advice}`];
}

export async function doctor({ concurrency, ...flags }: CloudFlags & { readonly concurrency: unknown }) {
  const workers = count(concurrency, "--concurrency", 10_000);
  const checks: { check: string; status: Finding[0]; message: string }[] = [];
  const failed = () => checks.some(({ status }) => status === "failed");
  async function check(name: string, find: () => Promise<Finding>): Promise<void> {
    const [status, message] = failed()
      ? (["skipped", "An earlier check failed."] as const)
      : await find().catch((error): Finding => {
          if (error instanceof CloudError) return ["failed", error.message];
          throw error;
        });
    checks.push({ check: name, status, message });
    if (!flags.json) print([`${name.padEnd(13)}${status.padEnd(9)}${message}`]);
  }

  const api = flags.api ? await connect(flags) : undefined;
  const noStack: Finding = ["skipped", "No stack is named. Once it is deployed, give --api or set NESTCAP_API."];
  await check("credentials", checkCredentials);
  await check("quota", () => checkQuota(flags.api, workers));
  await check("stack", async () => {
    if (!api) return noStack;
    await api("listRuns", { query: { limit: 1 } });
    return ["passed", "The API lets you in, and reads its table."];
  });
  await check("example", async () => (api ? checkExample(api) : noStack));
  if (flags.json) printJson({ checks });
  if (failed()) process.exitCode = EXIT.failed;
}
