import type { Feasibility, FundAllocation } from "../../allocation/fund/figures.ts";
import type { ProgrammeAnswer } from "../../allocation/programme/solve.ts";
import type { Check } from "../../capital/balance-sheet.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

/** The result of `allocate` on a savings fund. */
export interface AllocateResult extends Provenance, RatioScope {
  readonly command: "allocate";
  /** Of a company: the fund whose mix is chosen. Own funds, the SCR and the ratio are the company's. */
  readonly fund?: string;
  readonly allocation: FundAllocation;
  readonly checks: readonly (Check | Feasibility)[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}

export interface ProgrammeCheck {
  readonly name: "feasible" | "fresh_ruin";
  readonly passed: boolean;
  /** A probability of ruin. */
  readonly value: number;
  readonly limit: number;
}

/** The result of `allocate` on a programme study. */
export interface ProgrammeResult extends Provenance {
  readonly command: "allocate";
  readonly programme: ProgrammeAnswer;
  readonly checks: readonly ProgrammeCheck[];
  readonly work: { readonly inner_paths: 0 };
}
