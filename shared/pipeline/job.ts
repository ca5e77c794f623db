import { DEFAULT_SIMULATION, type Simulation, scrSettings } from "../capital/simulation.ts";
import { regimeOn } from "../capital/standard-formula/parameters.ts";
import { describeProblem } from "../errors.ts";
import type { Provenance, Result } from "../report/result.ts";
import type { PreparedStudy } from "../study/snapshot.ts";
import type { FormulaSettings } from "../study/standard-formula/settings.ts";
import { VERSION } from "../version.ts";
import { canonicalJson, sha256 } from "./records.ts";

export type Command = Result["command"];

/** What a run is to do. Two runs of one job give the same result, to the bit. */
export interface Job extends Provenance {
  readonly command: Command;
}

/** A job, with the text of the snapshot that it names. */
export interface Submission {
  readonly job: Job;
  readonly snapshot: string;
}

type Settings = Simulation & FormulaSettings;

function settingsUsed(command: Command, settings: Settings): (keyof Settings)[] {
  if (command === "value") return ["paths"];
  if (command === "standard-formula")
    return ["paths", "regime", "compare", ...(settings.compare ? settingsUsed("run", settings) : [])];
  return scrSettings(settings);
}

/** Freezes a study. `overrides`, already checked, go before its `simulation` block. */
export function submission(study: PreparedStudy, command: Command, overrides: Partial<Settings>): Submission {
  const snapshot = canonicalJson(study.snapshot);
  const defaults = { ...DEFAULT_SIMULATION, regime: regimeOn(study.snapshot.valuation_date), compare: false };
  const simulation = { ...defaults, ...study.snapshot.simulation, ...overrides };
  const used = settingsUsed(command, simulation);
  const idle = Object.keys(overrides).filter((key) => key in defaults && ![...used, "seed"].includes(key));
  const user = command === "run" ? `the ${simulation.method} method` : command;
  const job: Job = {
    kind: "nestcap-result",
    format: 1,
    command,
    engine_version: VERSION,
    name: study.snapshot.name,
    valuation_date: study.snapshot.valuation_date,
    snapshot_hash: sha256(snapshot),
    inputs: study.inputs,
    seed: simulation.seed,
    settings: Object.fromEntries(used.map((key) => [key, simulation[key]])),
    warnings: [...study.warnings.map(describeProblem), ...idle.map((key) => `${key} has no effect on ${user}.`)],
  };
  return { job, snapshot };
}

/** The same for all jobs whose tasks are the same, so that one can take up another's work. */
export function fingerprint({ command, engine_version, snapshot_hash, seed, settings }: Job): string {
  return sha256(canonicalJson({ command, engine_version, snapshot_hash, seed, settings })).slice(0, 32);
}
