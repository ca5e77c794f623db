// What every reader of a table is given.

import type { DateOrder } from "../dates.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { DecimalMark } from "../numbers.ts";

export interface TableContext {
  readonly diagnostics: Diagnostics;
  /** The study's `tables.decimal_mark`. */
  readonly decimalMark?: DecimalMark;
  /** The study's `tables.date_order`. */
  readonly dateOrder?: DateOrder;
}
