import { type Fault, quote } from "../../diagnostics.ts";
import { type DecimalMark, shifted, spell } from "../../numbers.ts";
import { judge, plain, type Quantity, resolve } from "../../quantity.ts";
import { SETTLE } from "../marks.ts";
import type { Unit } from "./table-keys.ts";

const POWER: Record<Unit, number> = {
  percent: -2,
  per_mille: -3,
  bp: -4,
  percent_of_par: -2,
  thousands: 3,
  millions: 6,
  months: 0,
  per_month: 0,
  per_quarter: 0,
  decimal: 0,
  as_written: 0,
};
const FACTOR: Partial<Record<Unit, number>> = { per_month: 12, per_quarter: 4 };
/** No price is ten times par, which settles 98,125. */
const PRICE: Quantity = { unit: "decimal", allowed: [-10, 10] };
const ANY = plain([-Infinity, Infinity]);

/** The decimal mark for a cell, where something settles it. */
export type MarkOf = (cell: string) => DecimalMark | undefined;

/** Clears the binary noise of a product. */
export const tidy = (value: number) => Number(value.toPrecision(15)) + 0;

/** One cell, or the product of several, in nestcap's unit and still to be judged. A price comes as a share of par. */
export function readNumberCells(
  cells: readonly string[],
  marks: readonly MarkOf[],
  quantity: Quantity,
  unit: Unit | undefined,
): number | Fault {
  if (unit === "decimal" || unit === "as_written") return readNumberCells(cells, marks, quantity, undefined);
  if (cells.length === 1 && !unit) return resolve(cells[0], spell(cells[0]), quantity, marks[0](cells[0]), SETTLE);
  const expected = unit === "percent_of_par" ? PRICE : quantity;
  let power = unit ? POWER[unit] : 0;
  let product = (unit && FACTOR[unit]) ?? 1;
  for (const [i, cell] of cells.entries()) {
    const spelling = spell(cell);
    if (spelling.unit === "%" && unit) {
      if (POWER[unit] !== -2)
        return { message: `${quote(cell)} is in percent, but the study says ${unit}.`, remedy: "Make them agree." };
      power = 0;
    }
    const largest =
      cells.length === 1 ? shifted(expected.allowed[1], -power) * (unit === "months" ? 12 : 1) : ANY.allowed[1];
    const own = spelling.unit === "%" && cells.length > 1 ? "decimal" : expected.unit;
    const value = resolve(cell, spelling, { unit: own, allowed: [0, largest] }, marks[i](cell), SETTLE);
    if (typeof value !== "number") return value.remedy === SETTLE ? value : { ...value, remedy: "Give a number." };
    product *= value;
  }
  return shifted(cells.length > 1 || (unit && FACTOR[unit]) ? tidy(product) : product, power);
}

/** What is wrong or doubtful about a number that came from `cells`, in the words of a mapping. */
export function judgeCells(
  value: number,
  cells: readonly string[],
  quantity: Quantity,
  unit: Unit | undefined,
  takesMapping: boolean,
): Fault | undefined {
  const fault = judge(value, quantity);
  if (!fault) return undefined;
  if (unit || cells.length > 1) {
    const message = `${cells.map(quote).join(" × ")}${unit ? ` in ${unit}` : ""} gives ${value}. ${fault.message}`;
    return { ...fault, message, remedy: "Check the row, and the field's rule under columns." };
  }
  if (fault.warning === undefined || !takesMapping) return fault;
  return { ...fault, remedy: `${fault.remedy} For a whole column, give it unit: percent under columns.` };
}
