import type { Command } from "commander";
import { examples } from "./flags.ts";

export function addInitCommand(nestcap: Command): void {
  nestcap
    .command("init")
    .description("start a study from a commented example, with all its tables")
    .argument("[dir]", "the folder to write in; no file is ever overwritten")
    .option("--example <name>", "the example to start from", "euro-fund")
    .option("--list", "list the examples")
    .addHelpText("after", examples("init my-fund", "init --list", "init my-fund --example credit"))
    .action(async (folder, flags) => (await import("./commands/init.ts")).init(folder, flags));
}
