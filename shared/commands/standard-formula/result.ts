import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import type { InternalModel } from "../../capital/internal-model/internal-model.ts";
import type { Solvency } from "../../capital/solvency/solvency.ts";
import type { BridgeStep } from "../../capital/standard-formula/bridge.ts";
import type { FundFigures, RegimeFigures } from "../../capital/standard-formula/figures.ts";
import type { Measures } from "../../capital/standard-formula/measures.ts";
import type { Regime } from "../../capital/standard-formula/parameters.ts";
import type { PrecisionReached } from "../../capital/standard-formula/precision.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

export type FundResult = BalanceSheet & FundFigures;

/** The result of `standard-formula`, under the regime that was asked for. */
export interface StandardFormulaResult extends Provenance, BalanceSheet, RegimeFigures {
  readonly command: "standard-formula";
  /** With `compare`: the figures of each regime, and those that `run` gives. */
  readonly comparison?: Readonly<Record<Regime, RegimeFigures>> & {
    readonly nested: Solvency & Pick<BalanceSheet, "own_funds"> & Pick<RatioScope, "risks">;
  };
  /** With `compare`: the nested SCR on the regulatory basis, under the regime that was asked for. */
  readonly internal_model?: InternalModel;
  readonly funds?: Readonly<Record<string, FundResult>>;
  /** With `measures`, or if the study gives `own_funds`. */
  readonly measures?: Measures;
  /** With `bridge`. */
  readonly bridge?: readonly BridgeStep[];
  /** Only if a precision was asked for. */
  readonly precision?: PrecisionReached;
  readonly work: { readonly inner_paths: number };
}
