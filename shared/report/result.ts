import type { Feasibility, FundAllocation } from "../allocation/fund/figures.ts";
import type { BalanceSheet, Check } from "../capital/balance-sheet.ts";
import type { ScrBasis, Sensitivities } from "../capital/sensitivity/figures.ts";
import type { Simulation } from "../capital/simulation.ts";
import type { Risks } from "../capital/solvency/risks.ts";
import type { Solvency } from "../capital/solvency/solvency.ts";
import type { RegimeFigures } from "../capital/standard-formula/figures.ts";
import type { Regime } from "../capital/standard-formula/parameters.ts";
import { RunError } from "../errors.ts";
import type { InputFile } from "../io/files.ts";
import type { ImportedTable } from "../study/scenario-table/read.ts";
import type { FormulaSettings } from "../study/standard-formula/settings.ts";
import type { SteeringSettings } from "../study/steering/keys.ts";
import type { ProgrammeResult } from "./programme.ts";

/** What every result says of where it comes from: with its snapshot, enough to repeat it. */
export interface Provenance {
  readonly kind: "nestcap-result";
  readonly format: 1;
  readonly engine_version: string;
  readonly name: string;
  readonly valuation_date: string;
  /** The SHA-256 of `snapshot.json`. */
  readonly snapshot_hash: string;
  readonly inputs: readonly InputFile[];
  readonly seed: number;
  /** The settings that this result depends on, besides the seed. */
  readonly settings: Partial<Omit<Simulation, "seed">> & FormulaSettings & Omit<SteeringSettings, "moves">;
  readonly warnings: readonly string[];
}

/** The result of `value`. */
export interface ValueResult extends Provenance, BalanceSheet {
  readonly command: "value";
  /** The imported table on which the fund was valued, if any. The seed then plays no part. */
  readonly scenario_table?: ImportedTable;
  readonly work: { readonly inner_paths: number };
}

/** The result of `run`. */
export interface RunResult extends Provenance, BalanceSheet, Solvency {
  readonly command: "run";
  /** What the SCR covers, and what else the fund bears. */
  readonly risks: Risks;
  readonly work: {
    /** Every risk-neutral path projected, those from today included. */
    readonly inner_paths: number;
    readonly outer_scenarios: number;
    /** Those of them that were valued on inner paths. */
    readonly valued_scenarios: number;
    readonly rounds: number;
  };
}

/** The result of `standard-formula`, under the regime that was asked for. */
export interface StandardFormulaResult extends Provenance, BalanceSheet, RegimeFigures {
  readonly command: "standard-formula";
  /** With `compare`: the figures of each regime, and those that `run` gives. */
  readonly comparison?: Readonly<Record<Regime, RegimeFigures>> & {
    readonly nested: Solvency & Pick<BalanceSheet, "own_funds">;
  };
  readonly work: { readonly inner_paths: number };
}

/** What the ratios of `sensitivity` and `allocate` are ratios of. Both keys are absent if there is no SCR. */
export interface RatioScope {
  readonly solvency_ratio_basis?: ScrBasis;
  /** With the nested SCR: for the fund as it stands. */
  readonly risks?: Risks;
}

/** The result of `sensitivity`. Each check is the worst of all the cases. */
export interface SensitivityResult extends Provenance, Sensitivities, RatioScope {
  readonly command: "sensitivity";
  readonly checks: readonly Check[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}

/** The result of `allocate` on a savings fund. */
export interface AllocateResult extends Provenance, RatioScope {
  readonly command: "allocate";
  readonly allocation: FundAllocation;
  readonly checks: readonly (Check | Feasibility)[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}

export type Result =
  ValueResult | RunResult | StandardFormulaResult | SensitivityResult | AllocateResult | ProgrammeResult;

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
