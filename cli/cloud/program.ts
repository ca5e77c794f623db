import { type Command, Option } from "commander";
import { numeric, type Settings } from "../../shared/commands/common/setting.ts";
import { CLOSING_SETTINGS, DISTRIBUTED_COMMANDS, RUN_SETTINGS } from "../../shared/commands/list.ts";
import { CLOSING_COMMANDS } from "../../shared/pipeline/aws/common/closing-commands.ts";
import { DEFAULTS } from "../../shared/pipeline/aws/common/limits.ts";
import { examples, withSettings } from "../flags.ts";
import { EXIT, say } from "../terminal.ts";

const runs = () => import("./runs.ts");
const funds = () => import("./funds.ts");

const RUN = "run-0123456789abcdef0123";
const EXAMPLES: Record<string, readonly string[]> = {
  submit: ["submit study.yaml --out results", "submit study.yaml --command allocate --ratio 180% --detach"],
  follow: [`follow ${RUN}`],
  fetch: [`fetch ${RUN} --out results`],
  cancel: [`cancel ${RUN}`],
  resume: [`resume ${RUN}`],
  list: ["list funds", "list runs --limit 100 --json"],
  register: [
    "register euro-fund study.yaml --country Euro --va",
    "register euro-fund study.yaml --country Euro --va --command standard-formula --precision 0.5%",
  ],
  unregister: ["unregister euro-fund"],
  close: ["close 2025-12-31", "close 2025-12-31 --curve-hash 9b1deb4d3b7d"],
  figures: ["figures 2025-12-31"],
  "sign-off": ["sign-off 2025-12-31", 'sign-off 2025-12-31 --replaces 1 --reason "EIOPA corrected the curve"'],
  withdraw: ['withdraw 2025-12-31 3fa85f64c1d2 --reason "Edited by mistake"'],
  reinstate: ['reinstate 2025-12-31 9b1deb4d3b7d --reason "As EIOPA published it"'],
  history: ["history euro-fund --limit 4"],
  open: ["open", "open --port 8750"],
  doctor: ["doctor", "doctor --concurrency 200 --json"],
  estimate: ["estimate study.yaml --funds 40"],
};

/** AWS has workers in place of threads, and a flag's group suits only the command that gave it. */
function withCloudSettings(command: Command, { threads: _, ...settings }: Settings): Command {
  return withSettings(
    command,
    Object.fromEntries(Object.entries(settings).map(([key, one]) => [key, { ...one, group: undefined }])),
  );
}

const withCommand = (command: Command): Command =>
  withCloudSettings(
    command.option("--command <name>", DISTRIBUTED_COMMANDS.map(({ name }) => name).join(", "), "run"),
    RUN_SETTINGS,
  );

/** Not a failed run: one that was started goes on, whatever becomes of the connection. */
function explain(error: unknown): void {
  if ((error as Error).name !== "CloudError") throw error;
  say((error as Error).message);
  process.exitCode = EXIT.failed;
}

const api = () => new Option("--api <url>", "the stack's Api output").env("NESTCAP_API");
const detach = () => new Option("--detach", "return at once, without following it");
const key = () => new Option("--key <text>", "an idempotency key: given again, it starts nothing more");

export function addCloudCommands(nestcap: Command, withSubcommands: boolean): void {
  const cloud = nestcap
    .command("cloud")
    .description("run studies and closings on a deployed AWS stack")
    .addHelpText(
      "after",
      `${examples(
        "cloud submit study.yaml --out results",
        "cloud register euro-fund study.yaml --country Euro --va",
        "cloud close 2025-12-31",
      )}\n\nRequests are signed with your AWS credentials, unless NESTCAP_TOKEN holds a JWT.`,
    );
  if (!withSubcommands) return;
  const command = (usage: string, description: string): Command =>
    cloud
      .command(usage)
      .description(description)
      .addHelpText("after", examples(...EXAMPLES[usage.split(" ")[0]].map((line) => `cloud ${line}`)));
  const remote = (usage: string, description: string): Command =>
    command(usage, description).addOption(api()).option("--json", "print JSON");
  const out = () => new Option("--out <dir>", "download result.json, report.html, the snapshot and tables there");

  withCommand(remote("submit <study...>", "upload a study, run it and show its result"))
    .addOption(out())
    .addOption(key())
    .addOption(detach())
    .action(async (studies, flags) => (await runs()).submit(studies, flags).catch(explain));
  remote("follow <id>", "wait for a run or a batch, and show its result").action(async (id, flags) =>
    id.startsWith("run-")
      ? (await runs()).follow(id, flags).catch(explain)
      : (await funds()).followBatch(id, flags).catch(explain),
  );
  remote("fetch <run>", "show a finished run's result")
    .addOption(out())
    .action(async (run, flags) => (await runs()).fetchRun(run, flags).catch(explain));
  remote("cancel <run>", "stop a run").action(async (run, flags) => (await runs()).cancel(run, flags).catch(explain));
  remote("resume <run>", "go on with a run, keeping its finished tasks")
    .addOption(detach())
    .action(async (run, flags) => (await runs()).resume(run, flags).catch(explain));
  remote("list [what]", "list runs (the default), batches, funds, curves, sign-offs or audit")
    .option("--limit <n>", "the most to list", numeric, 25)
    .action(async (what, flags) => (await import("./lists.ts")).list(what ?? "runs", flags).catch(explain));

  withCloudSettings(
    remote("register <fund> <study>", "register a fund, or its new positions, for closings").addOption(
      new Option(
        "--command <name>",
        "what its closings run (default: run); standard-formula gives the regulatory ratio",
      ).choices(CLOSING_COMMANDS),
    ),
    CLOSING_SETTINGS,
  )
    .option("--country <name>", "EIOPA's curve to use; needed unless the study names EIOPA's workbook or zip")
    .option("--va", "with --country: with the volatility adjustment")
    .option("--no-va", "with --country: without it")
    .option("--rerun", "also run the fund on each curve that EIOPA publishes")
    .option("--close", "close it on its positions' date, even if no closing of that date has taken it up")
    .option("--no-close", "do not close it, even if one has")
    .action(async (fund, study, flags) => (await funds()).register(fund, study, flags).catch(explain));
  remote("unregister <fund>", "leave a fund out of later batches; its history stays").action(async (fund, flags) =>
    (await funds()).unregister(fund, flags).catch(explain),
  );
  remote("close <date>", "run every registered fund for a month end, as YYYY-MM-DD")
    .option("--curve-hash <hash>", "a stored curve of that date, in place of the one in force")
    .option("--movement", "end with each fund's movement from its last signed-off closing")
    .addOption(key())
    .addOption(detach())
    .action(async (date, flags) => (await funds()).close(date, flags).catch(explain));
  remote("figures <date>", "a date's signed-off figures, and the results that are not signed off").action(
    async (date, flags) => (await import("./sign-off.ts")).showFigures(date, flags).catch(explain),
  );
  remote("sign-off <date> [run...]", "fix a date's figures: those runs, or else every fund's best")
    .option("--replaces <version>", "the version of the date's sign-off, if it has one", numeric)
    .option("--reason <text>", "why; needed with --replaces")
    .action(async (date, runs, flags) => (await import("./sign-off.ts")).signOff(date, runs, flags).catch(explain));
  for (const [name, description] of [
    ["withdraw", "bar one of EIOPA's stored curves from closings"],
    ["reinstate", "put a withdrawn or replaced curve in force"],
  ] as const) {
    remote(`${name} <date> <hash>`, description)
      .requiredOption("--reason <text>", "why, for the record")
      .action(async (date, hash, flags) =>
        (await import("./curves.ts")).changeCurve(`${name}Curve`, date, hash, flags).catch(explain),
      );
  }
  remote("history <fund>", "a fund's SCR, latest date first")
    .option("--limit <n>", "the most to list", numeric, 25)
    .action(async (fund, flags) => (await import("./lists.ts")).history(fund, flags).catch(explain));

  command("open", "serve the workbench on this machine, against the stack")
    .addOption(api())
    .option("--port <n>", "the port on 127.0.0.1 (default: any that is free)")
    .action(async (flags) => (await import("./open.ts")).open(flags).catch(explain));

  remote("doctor", "check credentials, quota and the stack, then compare an example's result with the local one")
    .option("--concurrency <n>", "the stack's workers", numeric, DEFAULTS.concurrency)
    .action(async (flags) => (await import("./doctor.ts")).doctor(flags));

  withCommand(command("estimate <study...>", "estimate the time and cost on AWS; needs no stack"))
    .option("--funds <n>", "funds like this one in the closing", numeric, 1)
    .option("--concurrency <n>", "the stack's workers", numeric, DEFAULTS.concurrency)
    .option("--json", "print JSON")
    .action(async (studies, flags) => (await import("./estimate.ts")).printEstimate(studies, flags));
}
