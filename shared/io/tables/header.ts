import { type Place, quote, refuse } from "../diagnostics.ts";
import type { Heading } from "./grid-types.ts";

type Cells = readonly string[];

const NUMBER = /^-?\d+([.,]\d+)? ?%?$/;
const YEAR = /^(18[5-9]|19\d|2[01]\d)\d$/;

const isNumber = (cell = "") => NUMBER.test(cell);
const filled = (cells: Cells) => cells.filter(Boolean).length;

/** Whether a row has words over another's numbers, as a header has. */
export const heads = (cells: Cells, next: Cells = []) =>
  cells.some((cell, at) => cell !== "" && !isNumber(cell) && isNumber(next[at]));

/** The first row with numbers, or the row of names over it. */
export function headerByShape(rows: readonly Cells[]): number {
  const first = rows.findIndex((cells) => filled(cells) >= 2 && cells.some(isNumber));
  if (first <= 0 || heads(rows[first], rows[first + 1])) return first;
  return filled(rows[first - 1]) >= 2 || rows[first - 1].slice(1).some(Boolean) ? first - 1 : first;
}

/** Of some candidates, each cut into cells, the position of the header and how many known names it has. */
export function findHeader(candidates: readonly Cells[], { recognises, enough = Infinity, byPosition }: Heading) {
  let best = { index: -1, names: 0 };
  for (const [index, cells] of candidates.entries()) {
    const names = new Set(cells.filter((cell) => cell !== "" && recognises(cell))).size;
    if (names > best.names) best = { index, names };
    if (names >= enough) break;
  }
  return best.index < 0 && byPosition ? { index: headerByShape(candidates), names: 0 } : best;
}

/** `top` is the file's first rows, of which the message shows the likeliest header. */
export function refuseHeader(place: Place, message: string, { expected }: Heading, top: readonly Cells[] = []): never {
  const cells = (top[headerByShape(top)] ?? top.find(filled))?.filter(Boolean);
  const found = cells ? ` The table starts with ${cells.slice(0, 12).map(quote).join(", ")}.` : "";
  return refuse(place, message + found, `Start the table with ${expected}.`);
}

/** Refuses a line above the header that holds data, which would be lost. Years there are an upper header. */
export function checkTitle(place: Place, cells: Cells, heading: Heading): void {
  const numbers = cells.filter(isNumber);
  if (numbers.length >= 2 && !numbers.every((cell) => YEAR.test(cell)))
    refuseHeader(place, "A row of numbers stands above the header.", heading);
}
