import { InputError } from "../../shared/errors.ts";
import { refuse } from "../../shared/io/diagnostics.ts";
import type { ClosingCommand } from "../../shared/pipeline/aws/common/closing-commands.ts";
import { type BatchReport, hasEnded } from "../../shared/pipeline/aws/common/resources.ts";
import { EXIT, print, printJson, say, warn } from "../terminal.ts";
import { awaitEnd } from "./await-end.ts";
import { type Client, connect, idempotency } from "./client.ts";
import { dateOf, wholeHash } from "./curves.ts";
import { type CloudFlags, orderOf } from "./flags.ts";
import { uploadStudies } from "./pack.ts";
import {
  DATE_COLUMNS,
  dateCells,
  describeChoice,
  describeDates,
  FIGURE_COLUMNS,
  figureCells,
  NONE,
  tabulate,
} from "./show.ts";

interface RegisterFlags extends CloudFlags {
  readonly command?: ClosingCommand;
  readonly country?: string;
  readonly va?: boolean;
  readonly rerun?: boolean;
  readonly close?: boolean;
}

/** Puts the API's problems with one key under the argument or flags that gave it. */
const naming = (names: Partial<Record<string, string>>) => (error: unknown) => {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(error.problems.map((problem) => ({ ...problem, key: names[problem.key ?? ""] ?? problem.key })));
};

export async function register(fund: string, path: string, given: RegisterFlags) {
  const { command, country, va, rerun, close, ...flags } = given;
  // The adjustment moves every figure, so it is never taken by default.
  if ((country === undefined) !== (va === undefined)) {
    refuse({ key: "--country" }, "Half of a curve is chosen.", "Give --country together with --va or --no-va.");
  }
  const curve = country === undefined ? undefined : { country, volatility_adjustment: va === true };
  const { settings } = await orderOf(command ?? "run", 1, flags);
  const api = await connect(flags);
  const [study] = await uploadStudies(api, [path]);
  const body = { study, command, curve, settings, rerun, close };
  const registered = await api("registerFund", { params: { fund }, body }).catch(
    naming({ "body.curve": "--country and --va or --no-va", "body.close": "--close", "params.fund": "fund" }),
  );
  const reruns = registered.rerun ? "recalibrated and rerun" : "recalibrated";
  if (flags.json) printJson(registered);
  else {
    print([
      `${fund} is registered: ${registered.name}, ${describeDates(registered.dates)}.`,
      `It is closed on EIOPA's curve for ${describeChoice(registered.curve)}, and ${reruns} on each new one.`,
      registered.command === "standard-formula"
        ? "Its closings give the regulatory ratio, by the standard formula."
        : "Its closings give the nested ratio. For the regulatory one, add --command standard-formula.",
      ...(registered.closing
        ? [`To follow the closing of these positions: nestcap cloud follow ${registered.closing}`]
        : []),
    ]);
  }
  warn(registered.warnings);
}

export async function unregister(fund: string, flags: CloudFlags): Promise<void> {
  const api = await connect(flags);
  const removed = await api("removeFund", { params: { fund } });
  if (flags.json) printJson(removed);
  else print([`${fund} is no longer registered. Its runs and history are kept.`]);
}

function showBatch({ id, kind, date, status, funds }: BatchReport): void {
  const rows = funds.map(({ fund, status, basis, dates, figures, run }) => [
    fund,
    status,
    basis ?? NONE,
    ...dateCells(dates),
    ...figureCells(figures),
    run ?? NONE,
  ]);
  print([
    `${kind === "closing" ? "Closing" : "New curve"} of ${date} (${id}): ${status}`,
    "",
    ...tabulate(["Fund", "Status", "Basis", ...DATE_COLUMNS, ...FIGURE_COLUMNS, "Run"], rows),
    ...funds.flatMap(({ fund, movement }) => {
      if (movement === undefined) return [];
      if (movement === null)
        return `${fund} has no movement, which needs a closing of its own and an earlier sign-off.`;
      return `The movement of ${fund} since ${movement.since}, ${movement.status}: nestcap cloud fetch ${movement.run}`;
    }),
  ]);
}

async function followWith(api: Client, batch: string, { json }: CloudFlags): Promise<void> {
  let told = false;
  const look = async () => {
    const seen = await api("getBatch", { params: { batch } });
    if (seen.status === "waiting" && !told) say(`The curve of ${seen.date} is not out yet. The closing waits for it.`);
    told ||= seen.status === "waiting";
    return seen;
  };
  const report = await awaitEnd(look, ({ status, funds }) => {
    const done = funds.filter(hasEnded).length;
    return {
      round: 1,
      label: funds.length > 0 ? `${done} of ${funds.length} funds` : status,
      done,
      tasks: funds.length || 1,
    };
  });
  if (json) printJson(report);
  else showBatch(report);

  if (report.curve_status && report.curve_status !== "in-force")
    warn([`This curve of ${report.date} is ${report.curve_status}, so these results are superseded.`]);
  const stale = report.funds.filter(({ basis }) => report.kind === "closing" && basis === "indicative");
  warn(stale.map(({ fund }) => `${fund} was run on older positions, so its figures are not a closing.`));
  const oldQuotes = report.funds.filter(
    ({ basis, dates }) => basis === "closing" && dates?.quotes.some((day) => day !== report.date),
  );
  warn(oldQuotes.map(({ fund }) => `${fund} was calibrated to quotes of another date than the closing's.`));
  for (const { fund, reason } of report.funds) for (const line of reason?.split("\n") ?? []) say(`${fund}: ${line}`);
  if (report.failure) say(report.failure.message);
  if (report.status !== "succeeded") process.exitCode = EXIT.failed;
}

export async function followBatch(batch: string, flags: CloudFlags): Promise<void> {
  await followWith(await connect(flags), batch, flags);
}

export async function close(
  day: string,
  flags: CloudFlags & { readonly curveHash?: string; readonly movement?: boolean },
): Promise<void> {
  const date = dateOf(day);
  const api = await connect(flags);
  const curve_hash =
    flags.curveHash === undefined ? undefined : await wholeHash(api, date, flags.curveHash, "--curve-hash");
  const batch = await api("startClosing", {
    headers: idempotency(flags),
    body: { date, curve_hash, movement: flags.movement },
  }).catch(naming({ "body.date": "date" }));
  if (flags.detach) return flags.json ? printJson(batch) : print([batch.id]);
  say(`Following ${batch.id}. It goes on if you interrupt this.`);
  await followWith(api, batch.id, flags);
}
