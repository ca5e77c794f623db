import type { ScenarioFigures } from "../../capital/solvency/solvency.ts";
import type { AllocateResult, ProgrammeResult } from "../../commands/allocate/result.ts";
import type { HistoryResult, StudyCalibration } from "../../commands/calibrate/result.ts";
import type { Result } from "../../commands/results.ts";
import type { SensitivityResult } from "../../commands/sensitivity/result.ts";
import type { ValidationResult } from "../../commands/validate/result.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { Fans } from "../fan-sample.ts";

type OfStudy = Result | SensitivityResult | AllocateResult | ProgrammeResult | StudyCalibration | ValidationResult;
export type Reported = OfStudy | HistoryResult;

/** What a command has for the page, and does not keep in its result. */
export interface Illustrations {
  /** The outer scenarios that were valued, worst first. */
  readonly scenarios?: () => readonly ScenarioFigures[];
  readonly fans?: Fans;
  /** The names of the files that are stored beside the page. */
  readonly files?: readonly string[];
}

/** All that a page depends on. */
export interface Source<R = OfStudy> extends Illustrations {
  readonly result: R;
  readonly snapshot: Snapshot;
}

/** A file that holds no fund has no snapshot. */
export type AnySource = Source | (Illustrations & { readonly result: Reported; readonly snapshot?: undefined });
