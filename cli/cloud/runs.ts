import { basename } from "node:path";
import { commandNamed } from "../../shared/commands/list.ts";
import { refuse } from "../../shared/io/diagnostics.ts";
import { describeSupersession, type RunResource, type Standing } from "../../shared/pipeline/aws/common/resources.ts";
import { withFolderLock } from "../../shared/pipeline/local/folder-lock.ts";
import { FolderStore } from "../../shared/pipeline/local/stores.ts";
import { show } from "../show.ts";
import { EXIT, print, printJson, say, warn } from "../terminal.ts";
import { awaitEnd } from "./await-end.ts";
import { type Client, connect, idempotency } from "./client.ts";
import { type CloudFlags, orderOf } from "./flags.ts";
import { uploadStudies } from "./pack.ts";
import { describeDates } from "./show.ts";
import { transfer } from "./transport.ts";

const RESULT = "result.json";

/** Shows a published result as a local run would. Its files are all fetched before any is written, the result last. */
async function deliver(api: Client, run: RunResource & Partial<Standing>, flags: CloudFlags): Promise<void> {
  const { out } = flags;
  const { files } = await api("getReports", { params: { run: run.id } });
  const wanted = files.filter(({ name }) => out !== undefined || name === RESULT);
  const fetched = new Map(await Promise.all(wanted.map(async ({ name, url }) => [name, await transfer(url)] as const)));
  if (out !== undefined)
    await new FolderStore(out, true).putAll([...fetched].map(([name, bytes]) => [basename(name), bytes]));
  await show(commandNamed(run.command), JSON.parse(String(fetched.get(RESULT))), flags.json === true);
  if (run.dates && (run.dates.curve || run.dates.quotes.length > 0))
    say(`Basis: ${run.basis}; ${describeDates(run.dates)}.`);
  if (run.signed_off) say("This result is signed off.");
  if (run.superseded) warn([`${run.id} is ${describeSupersession(run.superseded)}.`]);
  if (out !== undefined) say(`Written to ${out}`);
}

async function conclude(api: Client, run: RunResource, flags: CloudFlags): Promise<void> {
  if (run.status === "succeeded" || run.failure?.error === "ChecksFailed") return deliver(api, run, flags);
  if (flags.json) printJson(run);
  say(`${run.id}: ${run.status.replace("_", " ")}.`);
  for (const line of run.failure?.message.split("\n") ?? []) say(`  ${line}`);
  const badInput = run.failure?.error === "InputError";
  if (!badInput) say(`To go on from its finished tasks: nestcap cloud resume ${run.id}`);
  process.exitCode = badInput ? EXIT.badInput : EXIT.failed;
}

async function followWith(api: Client, run: string, flags: CloudFlags): Promise<void> {
  const ended = await awaitEnd(
    () => api("getRun", { params: { run } }),
    ({ progress }) => progress ?? { round: 1, label: "reading the study", done: 0, tasks: 1 },
  );
  await conclude(api, ended, flags);
}

async function started(api: Client, run: RunResource, flags: CloudFlags): Promise<void> {
  if (flags.detach) return flags.json ? printJson(run) : print([run.id]);
  say(`Following ${run.id}. It goes on if you interrupt this.`);
  await followWith(api, run.id, flags);
}

export async function submit(
  paths: readonly string[],
  { command, ...flags }: CloudFlags & { readonly command: string },
) {
  if (flags.detach && flags.out !== undefined) {
    refuse({ key: "--out" }, "A detached run has no result yet.", "Download it later with nestcap cloud fetch.");
  }
  const order = await orderOf(command, paths.length, flags);
  const api = await connect(flags);
  const [study, ...further_studies] = await uploadStudies(api, paths, order);
  // A stack of an earlier release refuses a key that it does not know.
  const body = { study, ...(paths.length > 1 && { further_studies }), ...order };
  await withFolderLock(flags.out, async () =>
    started(api, await api("startRun", { headers: idempotency(flags), body }), flags),
  );
}

export async function follow(run: string, flags: CloudFlags): Promise<void> {
  await withFolderLock(flags.out, async () => followWith(await connect(flags), run, flags));
}

export async function fetchRun(run: string, flags: CloudFlags): Promise<void> {
  const api = await connect(flags);
  const found = await api("getRun", { params: { run } });
  if (!found.ended_at) refuse({}, `${run} is still ${found.status}.`, `Wait for it with nestcap cloud follow ${run}`);
  await withFolderLock(flags.out, () => conclude(api, found, flags));
}

export async function cancel(run: string, flags: CloudFlags): Promise<void> {
  const api = await connect(flags);
  const cancelled = await api("cancelRun", { params: { run } });
  if (flags.json) printJson(cancelled);
  else print([`${run} is cancelled. Its finished tasks are kept for nestcap cloud resume.`]);
}

export async function resume(run: string, flags: CloudFlags): Promise<void> {
  const api = await connect(flags);
  await withFolderLock(flags.out, async () => started(api, await api("resumeRun", { params: { run } }), flags));
}
