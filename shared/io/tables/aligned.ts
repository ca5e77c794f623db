// Text whose columns are set apart by spaces alone.

import { quote, refuse } from "../diagnostics.ts";
import type { Line } from "./grid-types.ts";

/** Cells that may hold single spaces, then cells that hold none. */
export const SPACED = [/"[^"]*"|\S+(?: \S+)*/g, /"[^"]*"|\S+/g];

export const isRuler = (line: string) => /^[\s=_+-]*$/.test(line);

const spansOf = (line: string, cell: RegExp) =>
  Array.from(line.matchAll(cell), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, "$1"),
    from: index,
    to: index + text.length,
  }));

export const spacedCells = (line: string, cell: RegExp) => spansOf(line, cell).map(({ text }) => text);

/** With a cell empty, each of the others must stand under one name. */
function byPlace(line: string, names: ReturnType<typeof spansOf>): string[] | undefined {
  const cells = names.map(() => "");
  for (const { text, from, to } of spansOf(line, SPACED[0])) {
    const over = names.flatMap((name, at) => (from < name.to && name.from < to ? at : []));
    if (over.length !== 1 || cells[over[0]]) return undefined;
    cells[over[0]] = text;
  }
  return cells;
}

/** The header, which `cell` cuts, then the rows. `rows` numbers the `texts`. */
export function cutAligned(texts: readonly string[], rows: readonly number[], cell: RegExp, file: string): Line[] {
  const names = spansOf(texts[0], cell);
  const hasFigures = (text: string) => /(^|\s)-?[\d.,]+%?\s+-?[\d.,]+%?(\s|$)/.test(text);
  const last = texts.findLastIndex(hasFigures);
  return texts.flatMap((text, i) => {
    if (isRuler(text)) return [];
    const [wide, narrow] = SPACED.map((form) => spacedCells(text, form));
    const fits = (cells: string[]) => (cells.length === names.length ? cells : undefined);
    // Words under the last figures are a note.
    if (i > last && last > 0 && wide.length === 1) return { row: rows[i], cells: wide };
    const cells = fits(wide) ?? byPlace(text, names) ?? fits(narrow);
    if (cells) return { row: rows[i], cells };
    return refuse(
      { file, row: rows[i] },
      `Spaces separate the columns, and ${quote(text.trim())} does not fit the header's ${names.length}.`,
      "Align each cell under its name, or save the table as CSV.",
    );
  });
}
