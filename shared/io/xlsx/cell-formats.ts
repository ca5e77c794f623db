// A workbook stores dates and percentages as plain numbers. Only the cell's format tells them apart.

import { addDays } from "../dates.ts";
import { shifted } from "../numbers.ts";
import type { Cell, Workbook } from "./read.ts";

const LAST_DAY = 2_958_465;

function kindOf(format: string | number | undefined): "date" | "percent" | undefined {
  if (typeof format !== "string") {
    // ECMA-376 numbers its built-in formats.
    if (format === 9 || format === 10) return "percent";
    return [14, 15, 16, 17, 22].includes(Number(format)) ? "date" : undefined;
  }
  const code = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  return code.includes("%") ? "percent" : /[dy]/i.test(code) ? "date" : undefined;
}

/** With a decimal point. A fourth decimal keeps that of 1.234 from being taken for a thousands separator. */
function written(value: number): string {
  // A formula leaves 5.000000000000001 where the sheet shows 5.
  const rounded = Number(value.toPrecision(15));
  return String(Number.isInteger(rounded) ? rounded : value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
}

/** A cell as text: a date as YYYY-MM-DD, a percentage with its sign, and a number with all its digits. */
export function shownAs({ formats, dayZero }: Workbook): (cell: Cell) => string {
  const kinds = formats().map(kindOf);
  return ({ value, style }) => {
    if (typeof value === "string") return value;
    if (Number.isNaN(value)) return "#NUM!";
    if (kinds[style] === "percent") return `${written(shifted(value, 2))}%`;
    const isDay = kinds[style] === "date" && value >= 1 && value < LAST_DAY + 1;
    return isDay ? addDays(dayZero, Math.floor(value + 1e-6)) : written(value);
  };
}
