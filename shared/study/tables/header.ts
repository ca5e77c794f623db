import { type Place, refuse } from "../findings.ts";
import type { Heading } from "./grid.ts";

const NUMBER = /^-?\d+([.,]\d+)? ?%?$/;

/** Of some candidates, each cut into cells, the position of the header and how many known names it has. */
export function findHeader(candidates: readonly (readonly string[])[], { recognises, enough = Infinity }: Heading) {
  let best = { index: -1, names: 0 };
  for (const [index, cells] of candidates.entries()) {
    const names = new Set(cells.filter((cell) => cell !== "" && recognises(cell))).size;
    if (names > best.names) best = { index, names };
    if (names >= enough) break;
  }
  return best;
}

export function refuseHeader(place: Place, message: string, { expected }: Heading): never {
  return refuse(place, message, `Start the table with ${expected}.`);
}

/** Refuses a line above the header that holds data, which would be lost. */
export function checkTitle(place: Place, cells: readonly string[], heading: Heading): void {
  if (cells.filter((cell) => NUMBER.test(cell)).length >= 2)
    refuseHeader(place, "A row of numbers stands above the header.", heading);
}
