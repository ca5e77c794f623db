// Where every table starts: a text file or a workbook's sheet, cut into cells.

import { type Diagnostics, type Place, quote, refuse } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { isZip } from "../text.ts";
import { readDelimited } from "./delimited.ts";
import type { Grid, Heading, Line } from "./grid-types.ts";
import { heads } from "./header.ts";
import { readSheetGrid } from "./sheet.ts";

export const placeOfGrid = ({ file, sheet }: Grid): Place => ({ file, ...(sheet && { sheet }) });

/** Each line above the header as one text. */
export const titlesOf = ({ titles = [] }: Grid) =>
  titles.map(({ row, cells }) => ({ row, text: cells.filter(Boolean).join(" ") }));

/** Up to the last cell that is filled. */
export const widthOf = ({ cells }: Line) => cells.findLastIndex(Boolean) + 1;

/** Words alone in a row. A row whose separator is not the header's has figures in several places. */
export function noteIn({ cells }: Line): string | undefined {
  const [text, ...others] = cells.filter(Boolean);
  return others.length === 0 && /\p{L}{2}.*[ :]/u.test(text) && !/[,;\t|] ?[-\d].*[,;\t|]/.test(text)
    ? text
    : undefined;
}

export function reportNote(grid: Grid, line: Line, diagnostics: Diagnostics): void {
  const message = `${quote(noteIn(line))} is taken for a note under the table.`;
  diagnostics.add({ ...placeOfGrid(grid), row: line.row }, { message, remedy: "Remove it.", warning: true });
}

function withoutNotes(grid: Grid, diagnostics: Diagnostics): Grid {
  const end = grid.lines.findLastIndex((line) => !noteIn(line)) + 1;
  if (end === 0 || grid.header.cells.filter(Boolean).length < 2) return grid;
  for (const line of grid.lines.slice(end)) reportNote(grid, line, diagnostics);
  return { ...grid, lines: grid.lines.slice(0, end) };
}

function withoutMargin(grid: Grid): Grid {
  let margin = grid.header.cells.findIndex(Boolean);
  for (const { cells } of grid.lines) margin = Math.min(margin, Math.max(cells.findIndex(Boolean), 0));
  if (margin <= 0 || grid.lines.length === 0) return grid;
  const cut = ({ row, cells }: Line) => ({ row, cells: cells.slice(margin) });
  return { ...grid, margin, header: cut(grid.header), lines: grid.lines.map(cut) };
}

/** A table that starts with its data gets a header of positions. */
function withHeader(grid: Grid, { byPosition, recognises }: Heading): Grid {
  const { header, lines } = grid;
  if (!byPosition || header.cells.some((cell) => cell !== "" && recognises(cell))) return grid;
  if (heads(header.cells, lines[0]?.cells) || !header.cells.some((cell) => /^-?\d/.test(cell))) return grid;
  const cells = header.cells.slice(0, widthOf(header)).map((_, at) => `#${at + 1}`);
  return { ...grid, header: { row: header.row, cells }, lines: [header, ...lines] };
}

/** A workbook needs no `sheet` if only one has the header. */
export function readGrid(
  bytes: Uint8Array,
  file: string,
  heading: Heading,
  diagnostics: Diagnostics,
  sheet?: string,
): Grid {
  if (sheet !== undefined && !isZip(bytes))
    refuse({ file }, "The file is not a workbook.", "Remove sheet, or name an .xlsx file.");
  const grid = isZip(bytes)
    ? readSheetGrid(bytes, file, heading, sheet)
    : readDelimited(bytes, file, heading, diagnostics);
  if (widthOf(grid.header) > LIMITS.tableColumns)
    refuse({ file }, `The table has over ${LIMITS.tableColumns} columns.`, "Remove those that are not read.");
  return withoutMargin(withoutNotes(withHeader(grid, heading), diagnostics));
}
