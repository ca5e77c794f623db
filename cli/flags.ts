import type { Command } from "commander";
import { DEFAULT_SIMULATION as DEFAULTS, LSMC_DEFAULTS } from "../shared/capital/simulation.ts";
import type { Settings } from "../shared/pipeline/local/commands.ts";

/** A flag's text as a number if it is plainly one. Any other text is left for the checks, which name every problem. */
export function numeric(text: string): number | string {
  return /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

/** The flags that choose and size an SCR method. */
export function withMethodFlags(command: Command): Command {
  return command
    .option("--method <name>", `adaptive, nested, accelerated or lsmc (default: ${DEFAULTS.method})`)
    .option(
      "--tolerance <share>",
      `adaptive: half-width of the 95% interval, over the SCR (default: ${DEFAULTS.tolerance})`,
      numeric,
    )
    .option("--max-paths <n>", `adaptive: the most inner paths to project (default: ${DEFAULTS.max_paths})`, numeric)
    .option(
      "--outer <n>",
      `the other methods: outer scenarios (default: ${DEFAULTS.outer}; lsmc: ${LSMC_DEFAULTS.outer})`,
      numeric,
    )
    .option(
      "--inner <n>",
      `the other methods: inner paths for each (default: ${DEFAULTS.inner}; lsmc: ${LSMC_DEFAULTS.inner})`,
      numeric,
    );
}

export function withFormulaFlags(command: Command): Command {
  return command
    .option("--regime <2016|2027>", "the standard formula's rules (default: those in force on the valuation date)")
    .option("--compare", "show both regimes of the standard formula and the nested SCR side by side");
}

/** The flags that choose the risk-neutral paths from today. */
export function withPathFlags(command: Command): Command {
  return command
    .option("--paths <n>", `risk-neutral paths (default: ${DEFAULTS.paths}, or all those of a table)`, numeric)
    .option("--scenarios <file>", "take the paths from this table, in CSV or Parquet, instead of the study's models")
    .option("--steps-per-year <n>", "for a table in the vendor style: 1 for years, 2 for half-years…", numeric);
}

export function withSeedFlag(command: Command): Command {
  return command.option("--seed <n>", `seed of the random numbers (default: ${DEFAULTS.seed})`, numeric);
}

/** The flags of every command that simulates. */
export function withRunFlags(command: Command): Command {
  return withSeedFlag(command)
    .option("--threads <n>", "threads to use; results do not depend on it (default: every core)", numeric)
    .option(
      "--out <dir>",
      "write report.html, result.json, the snapshot and tables there; an interrupted run resumes from it",
    )
    .option("--json", "print the result as JSON");
}

export interface RunFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly maxPaths?: number | string;
}

/** The flags that stand for keys of a `simulation` block. */
export function settingsOf({ out: _out, json: _json, maxPaths, ...others }: RunFlags): Settings {
  return { given: { ...others, max_paths: maxPaths }, name: (key) => `--${key.replaceAll("_", "-")}` };
}

/** The end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  nestcap ${line}`).join("\n")}`;
}
