import { Command } from "commander";
import { COMMANDS } from "../shared/commands/list.ts";
import { VERSION } from "../shared/version.ts";
import { addCloudCommands } from "./cloud/program.ts";
import { examples, withSettings } from "./flags.ts";

/**
 * The commands and their flags. Each command's code is loaded only when it is called, so that help comes at once.
 * Given the `words` of a command line, it leaves out the commands that they cannot reach.
 */
export function program(words?: readonly string[]): Command {
  const nestcap = new Command("nestcap")
    .description("Solvency II capital for life insurers, by nested simulation")
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Add --help to see the flags.")
    .addHelpText(
      "after",
      `${examples("check study.yaml", "run study.yaml --out results")}\n\nExit status: 0 done, 1 a failed run or check, 2 bad input.`,
    );
  const called = COMMANDS.filter(({ name }) => name === words?.[0]);
  for (const declared of called.length > 0 ? called : COMMANDS) {
    const { name, description, settings, out, json } = declared;
    const command = nestcap.command(name).description(description);
    for (const [usage, help] of Object.entries(declared.arguments)) command.argument(usage, help);
    if (out) command.option("--out <dir>", out.help);
    if (json) command.option("--json", json.help);
    withSettings(command, settings)
      .addHelpText("after", examples(...declared.examples.map((words) => `${name} ${words}`)))
      .action(async () => (await import("./carry-out.ts")).carryOutAndShow(declared, command.args, command.opts()));
  }

  nestcap
    .command("init")
    .description("start a study from a commented example, with all its tables")
    .argument("[dir]", "the folder to write in; no file is ever overwritten")
    .option("--example <name>", "the example to start from", "euro-fund")
    .option("--list", "list the examples")
    .addHelpText("after", examples("init my-fund", "init --list", "init my-fund --example credit"))
    .action(async (folder, flags) => (await import("./init.ts")).init(folder, flags));

  nestcap
    .command("serve")
    .description("serve the HTTP API on this machine, over a folder")
    .argument("[dir]", "the folder that keeps studies, runs and closings", "nestcap-data")
    .option("--port <n>", "the port on 127.0.0.1 (default: any that is free)")
    .option("--threads <n>", "threads for runs; results do not depend on it (default: every core)")
    .addHelpText("after", examples("serve", "serve closings --port 8750"))
    .action(async (folder, flags) => (await import("./serve.ts")).serve(folder, flags));

  addCloudCommands(nestcap, words?.includes("cloud") ?? true);
  return nestcap;
}
