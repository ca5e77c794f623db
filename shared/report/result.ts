import type { AllocationKeys } from "../allocation/fund/problem.ts";
import type { Algorithm } from "../allocation/programme/programme.ts";
import type { Figure } from "../capital/figure.ts";
import type { RulesUsed } from "../capital/rule-bounds.ts";
import type { ScrBasis } from "../capital/sensitivity/figures.ts";
import type { Simulation } from "../capital/simulation.ts";
import type { Risks } from "../capital/solvency/risks.ts";
import type { Regime } from "../capital/standard-formula/parameters.ts";
import { RunError } from "../errors.ts";
import type { Pooling } from "../fund/pools/levels.ts";
import type { InputFile } from "../io/files.ts";
import type { BoardKeys } from "../study/common/board-keys.ts";
import type { RatioKind } from "./wording/common.ts";
import type { Topic } from "./wording/topics.ts";

/** An entry of a result's `warning_effects`, which lists every warning once, the weightiest first. */
export interface WarningEffect {
  /** Its place in `warnings`, from 0. */
  readonly warning: number;
  /** True if it says that the figures cannot be relied on. */
  readonly unreliable?: true;
  /** The amount that it bears on, and what that is. It is no loss. Both are absent if the result does not tell. */
  readonly amount?: number;
  readonly topic?: Topic;
}

/** The settings that shared parts of a report read. A command's result may add its own. */
interface RecordedSettings extends Partial<Omit<Simulation, "seed">>, Omit<AllocationKeys, "scr" | "limits"> {
  readonly scr?: ScrBasis | "none";
  readonly regime?: Regime;
  readonly compare?: boolean;
  readonly algorithm?: Algorithm;
}

/** A company's solvency on one date. `own_funds` are those that the ratio counts. */
export interface ClosingFigures {
  readonly valuation_date: string;
  readonly ratio_kind: RatioKind;
  readonly regime?: string;
  readonly own_funds: number;
  readonly scr: number;
  /** Null if the requirement is not positive. */
  readonly solvency_ratio: Figure | null;
  readonly mcr?: number;
  readonly mcr_ratio?: Figure | null;
}

export interface LastClosing extends ClosingFigures {
  readonly name: string;
  readonly snapshot_hash: string;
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
  /** Absent if there is no warning, and from a result that an earlier version stored. */
  readonly warning_effects?: readonly WarningEffect[];
  /** The last closing, if one was given. It changes no other figure. */
  readonly previous?: LastClosing;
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
