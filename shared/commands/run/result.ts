import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import type { FundSolvency } from "../../capital/solvency/company.ts";
import type { Risks } from "../../capital/solvency/risks.ts";
import type { Solvency } from "../../capital/solvency/solvency.ts";
import type { Provenance } from "../../report/result.ts";

/** The result of `run`. */
export interface RunResult extends Provenance, BalanceSheet, Solvency {
  readonly command: "run";
  /** What the SCR covers, and what else the fund bears. */
  readonly risks: Risks;
  /** Of a company: each fund's balance sheet, stand-alone SCR and share of the company's. */
  readonly funds?: Readonly<Record<string, FundSolvency>>;
  readonly work: {
    /** Every risk-neutral path projected, those from today included. */
    readonly inner_paths: number;
    readonly outer_scenarios: number;
    /** Those of them that were valued on inner paths. */
    readonly valued_scenarios: number;
    readonly rounds: number;
  };
}
