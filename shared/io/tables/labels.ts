// The rows over and under a header that name its columns further, or give their units.

import { type Diagnostics, quote } from "../diagnostics.ts";
import { spell } from "../numbers.ts";
import type { Grid, Line } from "./grid-types.ts";
import { isUnitCell, plainWords } from "./unit-words.ts";

const MOST_ROWS = 12;
/** The first cell of a row in which a statistical office describes its series. */
const METADATA =
  /^(?:units?|unites?|einheit|(?:unit )?multiplier|magnitude|scale|currency|devise|sources?|descriptions?|libelles?|labels?|titre|title|(?:series|serie)(?: \w+)?|(?:unique )?identifier|idbank|code(?: serie)?|mnemonic|frequency|frequence|periodicite|decimals|format|(?:data )?type|comments?|commentaires?|notes?|last update|(?:derniere )?mise a jour|time period|periode|methode d'observation) ?:?$/;
/** How exports mark a value that is missing or wrong. */
const NO_VALUE = /^(?:#.*|n[/.]?[acdv]\.?|null|nan|none|tb[acd]|err.*)$/i;

const isFigure = (cell = "") => {
  const { point, comma } = spell(cell);
  return (point ?? comma) !== undefined;
};

/** The columns that hold numbers, by the last of some rows. */
function numberColumns(lines: readonly Line[]): number[] {
  const sample = lines.slice(0, 2 * MOST_ROWS).slice(-Math.ceil(Math.min(lines.length, 2 * MOST_ROWS) / 2));
  return [...new Set(sample.flatMap(({ cells }) => cells.flatMap((cell, at) => (isFigure(cell) ? at : []))))];
}

/** "words" is a row that holds no data, but is not known to be a label either. */
function kindOf({ cells }: Line, header: Line, numbers: readonly number[]): "label" | "words" | "data" {
  const over = numbers.map((at) => cells[at] ?? "");
  const described = METADATA.test(plainWords(cells[0] ?? ""));
  // Under a column of texts, such as id, "Source" may be a line's own name.
  if (described && (!over.some(isFigure) || /^(?:unit )?multiplier|^decimals/i.test(cells[0]))) return "label";
  if (over.some(isFigure) || !over.some(Boolean)) return "data";
  if (cells.every(isUnitCell)) return "label";
  const words = over.filter(Boolean);
  if (words.some((cell) => NO_VALUE.test(cell) || !/^[^\d]*[\p{L}%€‰]/u.test(cell))) return "data";
  const names = header.cells;
  const splits = numbers.some((at) => cells[at] && (!names[at] || names.indexOf(names[at]) !== at));
  if (splits || words.every(isUnitCell)) return cells[0] && !splits ? "words" : "label";
  return words.length === over.length && new Set(words).size > 1 ? "words" : "data";
}

/** The rows just over the header that are cut into its columns. A merged cell is stored in its first column alone. */
export function upperRows({ titles = [], header, margin = 0 }: Grid): Line[] {
  const rows: Line[] = [];
  for (const { row, cells } of titles.toReversed()) {
    const own = cells.slice(margin);
    const isPair = own.filter(Boolean).length === 2 && /:$/.test(own[0]);
    if (row !== (rows[0] ?? header).row - 1 || !own.slice(1).some(Boolean) || isPair || own[0].startsWith("#")) break;
    rows.unshift({ row, cells: own });
  }
  return rows;
}

/** All that is written over and under a column's name, and that name, from the top. */
export function labelsOf(grid: Grid, at: number): string[] {
  const upper = upperRows(grid).map(({ cells }) => cells.slice(0, at + 1).findLast(Boolean));
  const under = (grid.units ?? []).map(({ cells }) => cells[at]);
  return [...upper, grid.header.cells[at], ...under].filter((label): label is string => Boolean(label));
}

/** A name for each column that has none: from the cell merged with it, or else its position. */
function named(grid: Grid): Line {
  const { header, lines, units = [], margin = 0, sheet } = grid;
  const above = upperRows(grid).at(-1)?.cells ?? [];
  const width = header.cells.findLastIndex(Boolean) + 1;
  // A row that overflows by a stray separator is no column.
  const isColumn = (at: number) =>
    lines.length > 0 && lines.every(({ cells }) => cells[at] && (sheet || cells.length === header.cells.length));
  const cells = [...header.cells];
  const most = Math.max(cells.length, lines[0]?.cells.length ?? 0);
  for (let at = 0; at < most; at++) {
    if (cells[at]) continue;
    const merged = units.some((line) => line.cells[at] && !isUnitCell(line.cells[at])) && cells[at - 1];
    cells[at] = above[at] || merged || (at >= width && isColumn(at) ? `#${margin + at + 1}` : "");
  }
  return { row: header.row, cells };
}

/** Moves the rows of units and metadata under the header from `lines` to `units`. The caller must heed them. */
export function withLabels(grid: Grid, diagnostics: Pick<Diagnostics, "add">): Grid {
  if (grid.units) return grid;
  const { file, sheet, header, lines } = grid;
  const numbers = numberColumns(lines);
  const units: Line[] = [];
  for (const line of lines.slice(0, Math.min(MOST_ROWS, lines.length - 1))) {
    const kind = kindOf(line, header, numbers);
    if (kind === "data") break;
    units.push(line);
    if (kind === "label") continue;
    const message = `${quote(line.cells.filter(Boolean).join(", "))} holds no number, and is taken for part of the header.`;
    const remedy = "If it is a row of data, give it its numbers.";
    diagnostics.add({ file, ...(sheet && { sheet }), row: line.row }, { message, remedy, warning: true });
  }
  const rest = { ...grid, units, lines: units.length > 0 ? lines.slice(units.length) : lines };
  return { ...rest, header: named(rest) };
}
