import type { Command } from "commander";
import { DEFAULT_SIMULATION as DEFAULTS } from "../shared/capital/simulation.ts";
import { examples, numeric } from "./flags.ts";

export function addCalibrationCommands(nestcap: Command): void {
  nestcap
    .command("calibrate")
    .description("fit the models to quotes and to history, and show how well each fits")
    .argument("<study>", "the study's YAML file, a stored snapshot.json, or a YAML file with only a history block")
    .option("--paths <n>", `risk-neutral paths behind the simulated prices (default: ${DEFAULTS.paths})`, numeric)
    .option("--seed <n>", `seed of those paths and of the bootstraps (default: ${DEFAULTS.seed})`, numeric)
    .option("--out <dir>", "write report.html, calibration.json, the fits' tables and the snapshot there")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples("calibrate study.yaml", "calibrate history.yaml", "calibrate study.yaml --paths 131072 --out fit"),
    )
    .action(async (study, flags) => (await import("./commands/calibrate.ts")).calibrate(study, flags));
}
