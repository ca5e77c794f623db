import { Command } from "commander";
import { DEFAULT_SIMULATION } from "../shared/capital/simulation.ts";
import { VERSION } from "../shared/version.ts";
import { addCalibrationCommands } from "./calibration-program.ts";
import { addCloudCommands } from "./cloud/program.ts";
import { addEstimateCommand } from "./estimate-program.ts";
import {
  examples,
  numeric,
  withFormulaFlags,
  withMethodFlags,
  withPathFlags,
  withRunFlags,
  withSeedFlag,
} from "./flags.ts";
import { addInitCommand } from "./init-program.ts";
import { withAllocationFlags, withMoveFlags, withScrFlag } from "./steering-flags.ts";

/** The commands and their flags. Each command's code is loaded only when it is called, so that help comes at once. */
export function program(): Command {
  const nestcap = new Command("nestcap")
    .description("Solvency II capital for life insurers, by nested simulation")
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("Add --help to see the flags.")
    .addHelpText(
      "after",
      `${examples("check study.yaml", "run study.yaml --out results")}\n\nExit status: 0 done, 1 a failed run or check, 2 bad input.`,
    );
  const onStudy = (name: string, description: string): Command =>
    nestcap
      .command(name)
      .description(description)
      .argument("<study>", "the study's YAML file, or a stored snapshot.json");

  withRunFlags(withMethodFlags(onStudy("run", "the SCR, with its 95% interval")))
    .addHelpText(
      "after",
      examples("run study.yaml --tolerance 0.002", "run study.yaml --method nested --outer 5000 --inner 500"),
    )
    .action(async (study, flags) => (await import("./commands/simulate.ts")).simulate("run", study, flags));

  withRunFlags(
    withPathFlags(onStudy("value", "today's balance sheet")).option(
      "--trace <central|n>",
      "print one path's yearly accounts as CSV; paths are numbered from 0",
      numeric,
    ),
  )
    .addHelpText(
      "after",
      examples(
        "value study.yaml --paths 65536",
        "value study.yaml --trace central",
        "value study.yaml --scenarios table.csv",
      ),
    )
    .action(async (study, flags) => (await import("./commands/simulate.ts")).value(study, flags));

  const formula = withFormulaFlags(
    onStudy("standard-formula", "the standard formula's SCR, the MCR and the risk margin"),
  ).option("--paths <n>", `risk-neutral paths for each shock (default: ${DEFAULT_SIMULATION.paths})`, numeric);
  withMethodFlags(withRunFlags(formula).optionsGroup("The nested SCR, with --compare:"))
    .addHelpText(
      "after",
      examples("standard-formula study.yaml --out results", "standard-formula study.yaml --regime 2027 --compare"),
    )
    .action(async (study, flags) =>
      (await import("./commands/simulate.ts")).simulate("standard-formula", study, flags),
    );

  const steering = (command: Command, ...lines: string[]) =>
    withMethodFlags(
      withScrFlag(withRunFlags(command).optionsGroup("Each valuation:"))
        .option("--regime <2016|2027>", "the standard formula's rules (default: those in force on the valuation date)")
        .option("--paths <n>", `risk-neutral paths from today (default: ${DEFAULT_SIMULATION.paths})`, numeric),
    )
      .addHelpText("after", examples(...lines))
      .action(async (study, flags) =>
        (await import("./commands/simulate.ts")).simulate(command.name() as "sensitivity" | "allocate", study, flags),
      );
  steering(
    withMoveFlags(onStudy("sensitivity", "move inputs one at a time: own funds, time value, SCR and ratio")),
    "sensitivity study.yaml --out results",
    "sensitivity study.yaml --move curve --by 0.5% --move models.equity.volatility --share 25%",
    "sensitivity study.yaml --move management.new_bond_term --from 5 --to 15 --steps 3 --scr none",
  );
  steering(
    withAllocationFlags(onStudy("allocate", "the best asset mix for a solvency ratio, and the efficient frontier")),
    "allocate study.yaml --ratio 180% --out results",
    "allocate study.yaml --objective value_in_force --scr standard-formula --frontier 0",
  );

  withSeedFlag(onStudy("scenarios", "write the risk-neutral scenarios as a table"))
    .option("--paths <n>", `risk-neutral paths (default: ${DEFAULT_SIMULATION.paths})`, numeric)
    .option("--terms <n>", "zero-coupon prices for 1 to n years (default: the longest that the fund needs)", numeric)
    .option("--out <file>", "a .csv or .parquet file (default: CSV on standard output)")
    .addHelpText("after", examples("scenarios study.yaml --paths 1024 --terms 30 --out scenarios.parquet"))
    .action(async (study, flags) => (await import("./commands/scenarios.ts")).scenarios(study, flags));

  withSeedFlag(withPathFlags(onStudy("validate", "test the study's scenarios, or an imported table")))
    .option("--out <dir>", "write report.html, validation.json, the snapshot and comparisons.csv there")
    .option("--json", "print every comparison as JSON")
    .addHelpText(
      "after",
      examples("validate study.yaml", "validate study.yaml --scenarios vendor.csv --steps-per-year 2"),
    )
    .action(async (study, flags) => (await import("./commands/validate.ts")).validate(study, flags));

  onStudy("check", "check a study without running it")
    .option("--json", "print the control totals, or the problems, as JSON")
    .addHelpText("after", examples("check study.yaml"))
    .action(async (study, flags) => (await import("./commands/check.ts")).check(study, flags));

  const repeated = (value: string, earlier: string[] = []) => [...earlier, value];
  nestcap
    .command("curve")
    .description("read a risk-free curve")
    .argument("<file>", "EIOPA's workbook or monthly zip, or a CSV")
    .option("--country <name>", "a name or an ISO code (default: Euro)")
    .option("--va", "with the volatility adjustment")
    .option("--shock <up|down>", "apply the standard formula's interest-rate shock")
    .option("--sheet <name>", "the sheet to read, in your own workbook")
    .option("--maturity <column>", "a table's column of maturities: its name, or '#1' for the first")
    .option("--rate <column>", "its column of rates")
    .option("--unit <unit>", "percent or bp for its rates, months for its maturities; may be repeated", repeated)
    .option("--where <column=value>", "read only these rows; may be repeated", repeated)
    .option("--compounding <name>", "annual, semi-annual or continuous (default: annual)")
    .option("--json", "print JSON instead of CSV")
    .addHelpText("after", examples("curve EIOPA_RFR_20251231.zip --country France --va > curve.csv"))
    .action(async (file, flags) => (await import("./commands/curve.ts")).curve(file, flags));

  addEstimateCommand(nestcap);
  addInitCommand(nestcap);
  addCalibrationCommands(nestcap);
  addCloudCommands(nestcap);
  return nestcap;
}
