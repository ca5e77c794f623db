import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import type { Breakdown } from "../../capital/by-group.ts";
import type { Provenance } from "../../report/result.ts";
import type { ImportedTable } from "../../study/scenario-table/read.ts";

/** The result of `value`. */
export interface ValueResult extends Provenance, BalanceSheet {
  readonly command: "value";
  /** The imported table on which the fund was valued, if any. The seed then plays no part. */
  readonly scenario_table?: ImportedTable;
  /** Of a company: each fund's own balance sheet. */
  readonly funds?: Readonly<Record<string, BalanceSheet>>;
  /** Under `by`: the best estimate and its cash flows for each value of that column. They add up to the totals. */
  readonly by?: Breakdown;
  readonly work: { readonly inner_paths: number };
}
