// The library. Whatever is exported here keeps working in every later release, so it is kept small.

import type { ScrMethod } from "./capital/simulation.ts";
import type { YearAccounts } from "./fund/projector.ts";
import { runStudy, type Settings, traceStudy } from "./pipeline/local/commands.ts";
import type { Progress } from "./pipeline/local/progress.ts";
import type { RunResult, ValueResult } from "./report/result.ts";
import { diskFiles } from "./study/disk.ts";
import { type CurveOptions, type PublishedCurve, readCurve } from "./study/read-curve.ts";

export { InputError, type Problem, RunError } from "./errors.ts";
export { checkStudy as check, type StudySummary } from "./pipeline/local/check.ts";
export type { CurveOptions, Progress, PublishedCurve, RunResult, ValueResult, YearAccounts };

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
  /** `nested` and `accelerated`: outer scenarios, and inner paths for each. */
  readonly outer?: number;
  readonly inner?: number;
}

export interface ValueOptions extends CommonOptions {
  readonly paths?: number;
}

function settings({ maxPaths, ...others }: Omit<RunOptions & ValueOptions, "out" | "onProgress">): Settings {
  return { given: { ...others, max_paths: maxPaths }, name: (key) => (key === "max_paths" ? "maxPaths" : key) };
}

/** The SCR of the study in that file, with its 95% interval and today's balance sheet. */
export function run(study: string, { out, onProgress, ...options }: RunOptions = {}): Promise<RunResult> {
  return runStudy("run", study, settings(options), { out, onProgress });
}

/** Today's balance sheet. */
export function value(study: string, { out, onProgress, ...options }: ValueOptions = {}): Promise<ValueResult> {
  return runStudy("value", study, settings(options), { out, onProgress });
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
