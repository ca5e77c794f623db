import type { Command } from "commander";
import { examples } from "./flags.ts";

export function addEstimateCommand(nestcap: Command): void {
  nestcap
    .command("estimate")
    .description("own funds and the ratio after market moves, by the proxy of an lsmc run")
    .argument("<result>", "the result.json of run --method lsmc")
    .argument("[moves...]", "each a variable of the proxy and its move, as a decimal or a percentage")
    .option("--json", "print the estimate as JSON")
    .addHelpText("after", examples("estimate results/result.json equity_return=-20% rate_10y=0.005"))
    .action(async (result, moves, flags) =>
      (await import("./commands/estimate.ts")).showEstimate(result, moves, flags),
    );
}
