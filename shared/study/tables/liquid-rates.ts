import { TERM, ZERO_RATE } from "../quantities.ts";
import { readGrid } from "./grid.ts";
import { headingOf, readTable, type TableContext } from "./table.ts";

const LIQUID = { maturity: TERM, rate: ZERO_RATE };

/** A table of maturity and rate that may skip years, in order of maturity. Null once its faults are reported. */
export function readLiquidRates(bytes: Uint8Array, file: string, context: TableContext) {
  const { findings } = context;
  const { rows, lines } = readTable(readGrid(bytes, file, headingOf(LIQUID), findings), LIQUID, context);
  const rates = new Map<number, { maturity: number; rate: number; row: number }>();
  rows.forEach(({ maturity, rate }, i) => {
    if (maturity === null || rate === null) return;
    const earlier = rates.get(maturity);
    const place = { file, row: lines[i], column: "maturity" };
    if (earlier) findings.add(place, { message: `${maturity} is already on row ${earlier.row}.`, remedy: "Keep one." });
    else rates.set(maturity, { maturity, rate, row: lines[i] });
  });
  return rates.size === rows.length ? [...rates.values()].sort((a, b) => a.maturity - b.maturity) : null;
}
