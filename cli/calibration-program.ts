import type { Command } from "commander";
import { DEFAULT_SIMULATION as DEFAULTS } from "../shared/capital/simulation.ts";
import { examples, numeric } from "./flags.ts";

export function addCalibrationCommands(nestcap: Command): void {
  nestcap
    .command("calibrate")
    .description("the fitted parameters, and each quote's market, model and simulated price")
    .argument("<study>", "the study's YAML file, or a stored snapshot.json")
    .option("--paths <n>", `risk-neutral paths behind the simulated prices (default: ${DEFAULTS.paths})`, numeric)
    .option("--seed <n>", `seed of their random numbers (default: ${DEFAULTS.seed})`, numeric)
    .option("--out <dir>", "write calibration.json, the instruments, the curve and the snapshot there")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("calibrate study.yaml", "calibrate study.yaml --paths 131072 --out fit"))
    .action(async (study, flags) => (await import("./commands/calibrate.ts")).calibrate(study, flags));
}
