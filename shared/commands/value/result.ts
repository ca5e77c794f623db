import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import type { Provenance } from "../../report/result.ts";
import type { ImportedTable } from "../../study/scenario-table/read.ts";

/** The result of `value`. */
export interface ValueResult extends Provenance, BalanceSheet {
  readonly command: "value";
  /** The imported table on which the fund was valued, if any. The seed then plays no part. */
  readonly scenario_table?: ImportedTable;
  /** Of a company: each fund's own balance sheet. */
  readonly funds?: Readonly<Record<string, BalanceSheet>>;
  readonly work: { readonly inner_paths: number };
}
