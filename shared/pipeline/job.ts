import { DEFAULT_FRONTIER } from "../allocation/fund/problem.ts";
import { type Simulation, scrSettings, simulationOf } from "../capital/simulation.ts";
import { regimeOn } from "../capital/standard-formula/parameters.ts";
import type { Result } from "../commands/results.ts";
import { describeProblem } from "../errors.ts";
import { refuse } from "../io/diagnostics.ts";
import type { Provenance } from "../report/result.ts";
import type { PreparedStudy } from "../study/common/snapshot.ts";
import type { PreparedProgramme } from "../study/programme/read.ts";
import type { RunSettings } from "../study/standard-formula/settings.ts";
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

/** A savings fund or, for `allocate`, a five-class programme. */
export type Study = PreparedStudy | PreparedProgramme;

type Settings = Simulation & RunSettings;
type Key = keyof Settings;

/** What a study's blocks say, over the defaults that `simulationOf` does not give. */
function studySettings({ snapshot }: Study, command: Command): RunSettings {
  if ("programme" in snapshot) return { ...snapshot.simulation, algorithm: snapshot.programme.algorithm };
  const { limits: _, ...allocation } = snapshot.allocation ?? {};
  return {
    ...{ regime: regimeOn(snapshot.valuation_date), compare: false },
    ...{ scr: "nested", objective: "expected_return", frontier: DEFAULT_FRONTIER },
    ...snapshot.simulation,
    ...(command === "allocate" ? allocation : snapshot.sensitivity),
  };
}

function settingsUsed(command: Command, settings: Settings): Key[] {
  const capital = { nested: scrSettings(settings), "standard-formula": ["regime" as const], none: [] };
  const steering: Key[] = ["paths", "scr", ...capital[settings.scr ?? "nested"]];
  const used: Record<Command, Key[]> = {
    value: ["paths"],
    run: capital.nested,
    "standard-formula": ["paths", "regime", "compare", ...(settings.compare ? capital.nested : [])],
    sensitivity: steering,
    allocate: [...steering, "objective", "ratio", "frontier"],
  };
  return used[command];
}

/** Freezes a study. `overrides`, already checked, go before its own blocks. */
export function submission(study: Study, command: Command, overrides: RunSettings): Submission {
  const snapshot = canonicalJson(study.snapshot);
  const simulation = simulationOf({ ...studySettings(study, command), ...overrides });
  if (command === "allocate" && simulation.scr === "none")
    refuse({ key: "scr" }, "An allocation needs an SCR.", "Give nested or standard-formula.");
  const keys: Key[] = "programme" in study.snapshot ? ["algorithm"] : settingsUsed(command, simulation);
  const used = keys.filter((key) => simulation[key] !== undefined);
  // Moves are frozen in the snapshot.
  const heeded = [...used, "seed", "threads", ...(command === "sensitivity" ? ["moves"] : [])];
  const idle = Object.keys(overrides).filter((key) => !heeded.includes(key));
  const user =
    command === "run"
      ? `the ${simulation.method} method`
      : `${command}${command === "value" || command === "standard-formula" ? "" : " here"}`;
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
