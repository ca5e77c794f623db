// The library. Whatever is exported here keeps working in every later release, so it is kept small.

import type { ScrMethod } from "./capital/simulation.ts";
import type { AllocateResult, ProgrammeResult } from "./commands/allocate/result.ts";
import { calibrateStudy } from "./commands/calibrate/calibrate.ts";
import type { CalibrationResult } from "./commands/calibrate/result.ts";
import type { RunResult } from "./commands/run/result.ts";
import type { SensitivityResult } from "./commands/sensitivity/result.ts";
import type { StandardFormulaResult } from "./commands/standard-formula/result.ts";
import type { ValidationResult } from "./commands/validate/result.ts";
import { validateStudy } from "./commands/validate/validate.ts";
import { valueOnTable } from "./commands/value/imported.ts";
import type { ValueResult } from "./commands/value/result.ts";
import type { YearAccounts } from "./fund/accounts.ts";
import { diskFiles } from "./io/disk.ts";
import { runOn, runStudy, type Settings, traceStudy } from "./pipeline/local/commands.ts";
import type { Progress } from "./pipeline/local/progress.ts";
import type { Move } from "./study/common/sensitivity-keys.ts";
import { type CurveOptions, type PublishedCurve, readCurve } from "./study/curve/published.ts";
import { readProgrammeStudy } from "./study/programme/read.ts";
import { readStudy } from "./study/read-study.ts";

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

/** An absent setting comes from the study's `simulation` block, or else takes its default. */
interface CommonOptions {
  readonly seed?: number;
  /** Every core by default. Results do not depend on it. */
  readonly threads?: number;
  /** A folder for `result.json`, the snapshot and the tables. An interrupted run resumes from it. */
  readonly out?: string;
  readonly onProgress?: (progress: Progress) => void;
}

export interface RunOptions extends CommonOptions {
  readonly method?: ScrMethod;
  /** `adaptive`: half-width of the 95% interval, over the SCR. */
  readonly tolerance?: number;
  /** `adaptive`: the most inner paths that the run may project. */
  readonly maxPaths?: number;
  /** `nested`, `accelerated` and `lsmc`: outer scenarios, and inner paths for each. */
  readonly outer?: number;
  readonly inner?: number;
}

/** The risk-neutral paths from today. */
export interface ScenarioOptions {
  readonly seed?: number;
  /** Of an imported table, the first that many; by default all. */
  readonly paths?: number;
  /** A table in CSV or Parquet, to take the paths from instead of the study's models. */
  readonly scenarios?: string;
  /** For a table in the vendor style: 1 for years, 2 for half-years… */
  readonly stepsPerYear?: number;
}

export interface ValueOptions extends CommonOptions, ScenarioOptions {}

export interface StandardFormulaOptions extends RunOptions {
  /** By default, the one in force on the valuation date. */
  readonly regime?: "2016" | "2027";
  /** Also work out the other regime, and the nested SCR under the options of `run`. */
  readonly compare?: boolean;
  /** Risk-neutral paths for each shock. */
  readonly paths?: number;
}

/** How each case or mix is valued. An absent option comes from the study's block for the command. */
type SteeringOptions = Omit<StandardFormulaOptions, "compare">;

export interface SensitivityOptions extends SteeringOptions {
  readonly scr?: "nested" | "standard-formula" | "none";
  /** Such as `{ input: "models.equity.volatility", share: 0.25 }`. */
  readonly moves?: readonly Move[];
}

export interface AllocateOptions extends SteeringOptions {
  readonly scr?: "nested" | "standard-formula";
  readonly objective?: "expected_return" | "value_in_force";
  /** The least solvency ratio: 1.8 for 180%. Today's by default. */
  readonly ratio?: number;
  /** Points of the efficient frontier. */
  readonly frontier?: number;
}

export interface ProgrammeOptions extends Pick<CommonOptions, "seed" | "out"> {
  readonly algorithm?: "branch-and-bound" | "genetic";
}

const OPTION_NAMES: Partial<Record<string, string>> = { max_paths: "maxPaths", steps_per_year: "stepsPerYear" };

function settings({
  maxPaths,
  ...others
}: Omit<StandardFormulaOptions & ValueOptions, "out" | "onProgress">): Settings {
  return { given: { ...others, max_paths: maxPaths }, name: (key) => OPTION_NAMES[key] ?? key };
}

/** The SCR of the study in that file, with its 95% interval and today's balance sheet. */
export function run(study: string, { out, onProgress, ...options }: RunOptions = {}): Promise<RunResult> {
  return runStudy("run", study, settings(options), { out, onProgress });
}

/** Today's balance sheet. */
export function value(
  study: string,
  { out, onProgress, scenarios, stepsPerYear, ...options }: ValueOptions = {},
): Promise<ValueResult> {
  return (scenarios ?? stepsPerYear) === undefined
    ? runStudy("value", study, settings(options), { out, onProgress })
    : valueOnTable(study, settings(options), { out, scenarios, stepsPerYear });
}

/** The standard formula's charges, SCR, MCR and risk margin. `out` also gets an Excel workbook. */
export function standardFormula(
  study: string,
  { out, onProgress, ...options }: StandardFormulaOptions = {},
): Promise<StandardFormulaResult> {
  return runStudy("standard-formula", study, settings(options), { out, onProgress });
}

/** Own funds, time value of guarantees, SCR and ratio, with inputs moved one at a time. */
export function sensitivity(
  study: string,
  { out, onProgress, ...options }: SensitivityOptions = {},
): Promise<SensitivityResult> {
  return runStudy("sensitivity", study, settings(options), { out, onProgress });
}

/** A fund's best mix for a solvency ratio, and its efficient frontier. An infeasible problem is reported, not thrown. */
export function allocate(
  study: string,
  { out, onProgress, ...options }: AllocateOptions = {},
): Promise<AllocateResult> {
  return runOn(() => readStudy(study, diskFiles), "allocate", settings(options), {
    out,
    onProgress,
  }) as Promise<AllocateResult>;
}

/** What `nestcap allocate` does with a five-class programme. */
export function programme(study: string, { out, ...options }: ProgrammeOptions = {}): Promise<ProgrammeResult> {
  return runOn(() => readProgrammeStudy(study, diskFiles), "allocate", settings(options), {
    out,
  }) as Promise<ProgrammeResult>;
}

/** The fitted parameters, with each instrument's market, model and simulated price. */
export function calibrate(
  study: string,
  { out, ...options }: { readonly seed?: number; readonly paths?: number; readonly out?: string } = {},
): Promise<CalibrationResult> {
  return calibrateStudy(study, settings(options), out);
}

/** Tests the scenarios that `value` would use. A failed test is reported in the result, not thrown. */
export function validate(
  study: string,
  { scenarios, stepsPerYear, out, ...options }: ScenarioOptions & { readonly out?: string } = {},
): Promise<ValidationResult> {
  return validateStudy(study, settings(options), { scenarios, stepsPerYear, out });
}

/** The yearly accounts of the central scenario, or of one of `value`'s paths, numbered from 0. */
export async function trace(
  study: string,
  path: "central" | number,
  options: { readonly seed?: number } = {},
): Promise<YearAccounts[]> {
  return (await traceStudy(study, path, settings(options))).years;
}

/** The curve in EIOPA's workbook or monthly zip, or in a CSV. */
export function curve(file: string, options: CurveOptions = {}): Promise<PublishedCurve> {
  return readCurve(file, diskFiles, options);
}
