import type { AllocationKeys } from "../allocation/fund/problem.ts";
import type { Algorithm } from "../allocation/programme/programme.ts";
import type { RulesUsed } from "../capital/rule-bounds.ts";
import type { ScrBasis } from "../capital/sensitivity/figures.ts";
import type { Simulation } from "../capital/simulation.ts";
import type { Risks } from "../capital/solvency/risks.ts";
import type { Regime } from "../capital/standard-formula/parameters.ts";
import { RunError } from "../errors.ts";
import type { Pooling } from "../fund/pools/levels.ts";
import type { InputFile } from "../io/files.ts";
import type { BoardKeys } from "../study/common/board-keys.ts";

/** The settings that shared parts of a report read. A command's result may add its own. */
interface RecordedSettings extends Partial<Omit<Simulation, "seed">>, Omit<AllocationKeys, "scr" | "limits"> {
  readonly scr?: ScrBasis | "none";
  readonly regime?: Regime;
  readonly compare?: boolean;
  readonly algorithm?: Algorithm;
}

/** What every result says of where it comes from: with its snapshot, enough to repeat it. */
export interface Provenance extends BoardKeys {
  readonly kind: "nestcap-result";
  readonly format: 1;
  readonly engine_version: string;
  readonly name: string;
  readonly valuation_date: string;
  /** Only if the study states it. */
  readonly currency?: string;
  /** The SHA-256 of `snapshot.json`. */
  readonly snapshot_hash: string;
  readonly inputs: readonly InputFile[];
  readonly seed: number;
  /** The settings that this result depends on, besides the seed. */
  readonly settings: RecordedSettings;
  /** How the rows of model points were projected. */
  readonly pooling?: Pooling;
  readonly warnings: readonly string[];
  /** The study's own rules, and how often their bounds bit. */
  readonly rules?: RulesUsed;
}

/** What the ratios of `sensitivity` and `allocate` are ratios of. Both keys are absent if there is no SCR. */
export interface RatioScope {
  readonly solvency_ratio_basis?: ScrBasis;
  /** With the nested SCR: for the fund as it stands. */
  readonly risks?: Risks;
}

/** What to say of the checks that failed. An infeasible allocation is an answer, whose figures stand. */
export function describeFailedChecks(names: readonly string[]): string {
  return names.join() === "feasible"
    ? "No mix was found that meets the constraints."
    : `Do not use these figures. Failed: ${names.join(", ")}.`;
}

/** A result as it is stored. JSON alone would turn NaN into null without a word. */
export function resultJson(result: object): string {
  const finite = (key: string, value: unknown): unknown => {
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new RunError(`The result's "${key}" is not a number.`, { code: "not-finite" });
  };
  return `${JSON.stringify(result, finite, 2)}\n`;
}
