// The library. Whatever is exported here keeps working in every later release, so it is kept small.

import type { AllocateResult, ProgrammeResult } from "./commands/allocate/result.ts";
import type { FUND_SETTINGS, PROGRAMME_SETTINGS } from "./commands/allocate/settings.ts";
import type { CalibrationResult } from "./commands/calibrate/result.ts";
import type { SETTINGS as CALIBRATE } from "./commands/calibrate/settings.ts";
import { readFund } from "./commands/common/read-fund.ts";
import { byKey, filterSettings, type Options, optionName } from "./commands/common/setting.ts";
import type { SCENARIO_SOURCE } from "./commands/common/settings.ts";
import { acceptedBy, commandNamed } from "./commands/list.ts";
import type { MovementResult } from "./commands/movement/result.ts";
import type { SETTINGS as MOVEMENT } from "./commands/movement/settings.ts";
import type { PlanResult } from "./commands/plan/result.ts";
import type { SETTINGS as PLAN } from "./commands/plan/settings.ts";
import type { RollResult } from "./commands/roll/result.ts";
import type { SETTINGS as ROLL } from "./commands/roll/settings.ts";
import type { RunResult } from "./commands/run/result.ts";
import type { SETTINGS as RUN } from "./commands/run/settings.ts";
import type { SensitivityResult } from "./commands/sensitivity/result.ts";
import type { SETTINGS as SENSITIVITY } from "./commands/sensitivity/settings.ts";
import type { StandardFormulaResult } from "./commands/standard-formula/result.ts";
import type { SETTINGS as STANDARD_FORMULA } from "./commands/standard-formula/settings.ts";
import type { ValidationResult } from "./commands/validate/result.ts";
import type { SETTINGS as VALIDATE } from "./commands/validate/settings.ts";
import type { ValueResult } from "./commands/value/result.ts";
import type { SETTINGS as VALUE } from "./commands/value/settings.ts";
import type { YearAccounts } from "./fund/accounts.ts";
import { diskFiles } from "./io/disk.ts";
import { type Call, carryOut } from "./pipeline/local/commands.ts";
import type { Progress } from "./pipeline/local/progress.ts";
import type { Move } from "./study/common/sensitivity-keys.ts";
import { readCurve } from "./study/curve/published.ts";
import type { CurveOptions, PublishedCurve } from "./study/curve/published-types.ts";
import { readProgrammeStudy } from "./study/programme/read.ts";

export { checkStudy as check, type StudySummary } from "./commands/check/check.ts";
export { estimate, type ProxyEstimate } from "./commands/estimate/estimate.ts";
export { InputError, type Problem, RunError } from "./errors.ts";
export type {
  AllocateResult,
  CalibrationResult,
  CurveOptions,
  Move,
  ProgrammeResult,
  Progress,
  PublishedCurve,
  RunResult,
  SensitivityResult,
  StandardFormulaResult,
  ValidationResult,
  ValueResult,
  YearAccounts,
};

interface Controls {
  /** A folder for the result, the snapshot and the tables. An interrupted run resumes from it. */
  readonly out?: string;
  /** Stops the work, which then rejects with a `RunError` of code `aborted`. */
  readonly signal?: AbortSignal;
}

interface RunControls extends Controls {
  readonly onProgress?: (progress: Progress) => void;
}

// An option is its command's flag, as `maxPaths` is `--max-paths`. An absent one comes from the study, or is the default.
export type RunOptions = Options<typeof RUN> & RunControls;
export type ScenarioOptions = Options<typeof SCENARIO_SOURCE>;
export type ValueOptions = Omit<Options<typeof VALUE>, "trace"> & RunControls;
export type StandardFormulaOptions = Options<typeof STANDARD_FORMULA> & RunControls;
export type SensitivityOptions = Options<typeof SENSITIVITY> & RunControls;
export type PlanOptions = Options<typeof PLAN> & RunControls;
export type RollOptions = Options<typeof ROLL> & Controls;
export type MovementOptions = Options<typeof MOVEMENT> & RunControls;
export type { MovementResult, PlanResult, RollResult };
export type AllocateOptions = Options<typeof FUND_SETTINGS> & RunControls;
export type ProgrammeOptions = Options<typeof PROGRAMME_SETTINGS> & Controls;

function call<Result>(
  name: string,
  args: string[],
  options: RunControls | undefined,
  read?: Call["read"],
): Promise<Result> {
  const { out, signal, onProgress, ...given } = options ?? {};
  const command = commandNamed(name);
  const accepted = filterSettings(acceptedBy(command), (one) => one.only !== "command line");
  const request = { args, accepted, settings: byKey(given), name: optionName, out, signal, onProgress, read };
  return carryOut(command, request) as Promise<Result>;
}

/** The SCR of the study in that file, with its 95% interval and today's balance sheet. */
export function run(study: string, options?: RunOptions): Promise<RunResult> {
  return call("run", [study], options);
}

/** Today's balance sheet. */
export function value(study: string, options?: ValueOptions): Promise<ValueResult> {
  return call("value", [study], options);
}

/** The standard formula's charges, SCR, MCR and risk margin. `out` also gets an Excel workbook. */
export function standardFormula(study: string, options?: StandardFormulaOptions): Promise<StandardFormulaResult> {
  return call("standard-formula", [study], options);
}

/** Own funds, time value of guarantees, SCR and ratio, with inputs moved one at a time. */
export function sensitivity(study: string, options?: SensitivityOptions): Promise<SensitivityResult> {
  return call("sensitivity", [study], options);
}

/** A fund's best mix for a solvency ratio, and its efficient frontier. An infeasible problem is reported, not thrown. */
export function allocate(study: string, options?: AllocateOptions): Promise<AllocateResult> {
  return call("allocate", [study], options, readFund);
}

/** Why own funds, the SCR and the ratio moved. Each end is a study, a snapshot, a `result.json` or its folder. */
export function movement(opening: string, closing: string, options?: MovementOptions): Promise<MovementResult> {
  return call("movement", [opening, closing], options);
}

/** Solvency in each year of the business plan, under each scenario and, on request, random futures. */
export function plan(study: string, options?: PlanOptions): Promise<PlanResult> {
  return call("plan", [study], options);
}

/** The study some years on. `out` gets it as `snapshot.json`, which every function takes as a study. */
export function roll(study: string, options?: RollOptions): Promise<RollResult> {
  return call("roll", [study], options);
}

/** What `nestcap allocate` does with a five-class programme. */
export function programme(study: string, options?: ProgrammeOptions): Promise<ProgrammeResult> {
  return call("allocate", [study], options, () => readProgrammeStudy(study, diskFiles));
}

/** The fitted parameters, with each instrument's market, model and simulated price. */
export function calibrate(study: string, options?: Options<typeof CALIBRATE> & Controls): Promise<CalibrationResult> {
  return call("calibrate", [study], options);
}

/** Tests the scenarios that `value` would use. A failed test is reported in the result, not thrown. */
export function validate(study: string, options?: Options<typeof VALIDATE> & Controls): Promise<ValidationResult> {
  return call("validate", [study], options);
}

/** The yearly accounts of the central scenario, or of one of `value`'s paths, numbered from 0. */
export async function trace(
  study: string,
  path: "central" | number,
  options: { readonly seed?: number } = {},
): Promise<YearAccounts[]> {
  const command = commandNamed("value");
  // An absent path would ask for a valuation.
  const settings = { ...byKey(options), trace: path ?? null };
  const traced = await carryOut(command, { args: [study], accepted: acceptedBy(command), settings, name: optionName });
  return (traced as { years: YearAccounts[] }).years;
}

/** The curve in EIOPA's workbook or monthly zip, or in a CSV. */
export function curve(file: string, options: CurveOptions = {}): Promise<PublishedCurve> {
  return readCurve(file, diskFiles, options);
}
