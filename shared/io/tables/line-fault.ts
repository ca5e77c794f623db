import { type Fault, quote } from "../diagnostics.ts";
import type { Line } from "./grid-types.ts";

const TOTAL = /^((grand|sub|sous)[ -]?)?(totals?|totaux|sum|somme|summe|gesamt)( général)? ?:?$/i;

/** What makes a whole line unreadable: its cells would land in the wrong columns, or be counted twice. */
export function lineFault({ cells }: Line, width: number, delimiter: string, idAt: number): Fault | undefined {
  const filled = cells.findLastIndex(Boolean) + 1;
  if (filled > width) {
    const commas =
      delimiter === "," ? "Put numbers that hold a comma in quotes, or separate cells with semicolons." : "";
    return {
      message: `The row has ${filled} cells where the header has ${width}.`,
      remedy: commas || "Remove the extra cells or name their columns.",
    };
  }
  if (TOTAL.test(cells[idAt] ?? cells[0])) {
    return { message: "The row is a total.", remedy: "Remove it: every row is read as data." };
  }
  if (cells.length === 1 && width > 1) {
    const remedy = `Remove it, or separate its cells with ${quote(delimiter)} like the header's.`;
    return { message: `The row has a single cell, ${quote(cells[0])}.`, remedy };
  }
  return undefined;
}
