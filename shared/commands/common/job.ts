import { simulationOf } from "../../capital/simulation.ts";
import { describeProblem } from "../../errors.ts";
import { canonicalJson, sha256 } from "../../io/hash.ts";
import type { Provenance } from "../../report/result.ts";
import type { Language } from "../../report/wording/language.ts";
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
import type { PreparedProgramme } from "../../study/programme/read.ts";
import { VERSION } from "../../version.ts";
import type { Settings } from "./setting.ts";

/** What a run is to do. Two runs of one job give the same result, to the bit. */
export interface Job<Values = unknown> extends Provenance {
  readonly command: string;
  readonly settings: Provenance["settings"] & Values;
  /** Of the report and the workbook. It is no part of the result. */
  readonly lang?: Language;
}

/** The least that a method gives. */
export interface JobResult extends Job {
  readonly checks: readonly { readonly name: string; readonly passed: boolean }[];
}

/** A job, with the text of the snapshot that it names. */
export interface Submission {
  readonly job: Job;
  readonly snapshot: string;
}

/** A savings fund or, for `allocate`, a five-class programme. */
export type Study = PreparedStudy | PreparedProgramme;

/** As much of a command as a job depends on. */
export interface Declaration {
  readonly name: string;
  readonly settings: Settings;
  /** The blocks of a study, besides `simulation`, whose keys go before the settings' defaults. */
  readonly blocks?: readonly string[];
  /** What a setting that is not used is said to have no effect on, if not the command's name. */
  subject?(settings: Readonly<Record<string, unknown>>): string;
}

/** Every setting's value: the one given, or else the study's, or else the default. */
function settle({ snapshot }: Study, { settings, blocks = [] }: Declaration, given: object) {
  // A company holds some blocks, such as `allocation`, under a fund.
  const holders: object[] = [snapshot, ...("funds" in snapshot ? Object.values(snapshot.funds) : [])];
  const found = ["simulation", ...blocks].flatMap((block) => holders.map((holder) => Reflect.get(holder, block)));
  const stated = Object.assign({}, ...found, given);
  const values = Object.entries(settings).map(([key, one]) => [
    key,
    stated[key] ?? one.defaultFor?.(snapshot) ?? one.default,
  ]);
  return simulationOf<Record<string, unknown>>(Object.fromEntries(values.filter(([, value]) => value !== undefined)));
}

/** What a result repeats of its study for the first page of a report. A key that the study lacks stays absent. */
function statedForBoard(snapshot: object): Pick<Job, "currency" | "reported_unit" | "thresholds"> {
  const { standard_formula: { currency } = {}, reported_unit, thresholds } = snapshot as Partial<Snapshot>;
  return { ...(currency && { currency }), ...(reported_unit && { reported_unit }), ...(thresholds && { thresholds }) };
}

const usedKeys = ({ snapshot }: Study, { settings }: Declaration, values: Record<string, unknown>) =>
  Object.keys(settings).filter((key) => settings[key].usedIf?.(values, snapshot) ?? true);

/** A warning for each of the `given` settings that the result will not depend on. */
export function idleWarnings(study: Study, command: Declaration, given: object): string[] {
  const values = settle(study, command, given);
  const used = usedKeys(study, command, values);
  const idle = Object.keys(given).filter((key) => !used.includes(key) && key !== "threads");
  return idle.map((key) => `${key} has no effect on ${command.subject?.(values) ?? command.name}.`);
}

/** Freezes a study with the settings that its result will depend on. Those `given` are already checked. */
export function freeze(study: Study, command: Declaration, given: object): Submission {
  const snapshot = canonicalJson(study.snapshot);
  const values = settle(study, command, given);
  const { settings } = command;
  const used = usedKeys(study, command, values);
  const recorded = used.filter((key) => !settings[key].unrecorded && values[key] !== undefined);
  const job: Job = {
    kind: "nestcap-result",
    format: 1,
    command: command.name,
    engine_version: VERSION,
    name: study.snapshot.name,
    valuation_date: study.snapshot.valuation_date,
    ...statedForBoard(study.snapshot),
    snapshot_hash: sha256(snapshot),
    inputs: study.inputs,
    seed: values.seed,
    settings: Object.fromEntries(recorded.map((key) => [key, values[key]])),
    ...(values.lang !== undefined && { lang: values.lang as Language }),
    warnings: [...study.warnings.map(describeProblem), ...idleWarnings(study, command, given)],
  };
  return { job, snapshot };
}
