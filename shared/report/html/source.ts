import type { ScenarioFigures } from "../../capital/solvency.ts";
import type { Snapshot } from "../../study/snapshot.ts";
import type { CalibrationResult } from "../calibration.ts";
import type { Result } from "../result.ts";
import type { ValidationResult } from "../validation.ts";
import type { Fans } from "./fan-sample.ts";

export type Reported = Result | CalibrationResult | ValidationResult;

/** What a command has for the page, and does not keep in its result. */
export interface Illustrations {
  /** The outer scenarios that were valued, worst first. */
  readonly scenarios?: readonly ScenarioFigures[];
  readonly fans?: Fans;
}

/** All that a page depends on. */
export interface Source<R = Reported> extends Illustrations {
  readonly result: R;
  readonly snapshot: Snapshot;
}
