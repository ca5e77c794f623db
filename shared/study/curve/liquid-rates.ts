import type { Quantity } from "../../io/quantity.ts";
import { TERM } from "../common/quantities.ts";
import type { CurveFacts } from "./facts.ts";
import { type RateContext, readRateTable } from "./rate-table.ts";

interface LiquidContext extends RateContext {
  /** Told what the table says of its curve. */
  readonly onFacts?: (facts: CurveFacts) => void;
}

/** A table of maturity and rate that may skip years, in order of maturity. Null once its faults are reported. */
export function readLiquidRates(bytes: Uint8Array, file: string, context: LiquidContext, maturities: Quantity = TERM) {
  const table = readRateTable(bytes, file, { maturity: maturities }, context);
  if (!table) return null;
  context.onFacts?.(table.facts);
  const rates = new Map<number, { maturity: number; rate: number; row: number }>();
  for (const { maturity, rate, row } of table.rows) {
    if (maturity === null || rate === null) continue;
    const earlier = rates.get(maturity);
    const fault = { message: `${maturity} is already on row ${earlier?.row}.`, remedy: "Keep one." };
    if (earlier) context.diagnostics.add({ ...table.place, row, column: "maturity" }, fault);
    else rates.set(maturity, { maturity, rate, row });
  }
  return rates.size === table.rows.length ? [...rates.values()].sort((a, b) => a.maturity - b.maturity) : null;
}
