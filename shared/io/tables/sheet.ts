import { quote, refuse } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { fold, suggest } from "../suggest.ts";
import { shownAs } from "../xlsx/cell-formats.ts";
import { isWorkbook, openWorkbook, type Workbook } from "../xlsx/read.ts";
import { openZip } from "../zip/read.ts";
import type { Grid, Heading, Line } from "./grid-types.ts";
import { checkTitle, findHeader, refuseHeader } from "./header.ts";

/** Known names in a header. */
const RIVAL = 4;

function openBook(bytes: Uint8Array, file: string): Workbook {
  const archive = openZip(bytes, file, LIMITS.sheetBytes);
  if (isWorkbook(archive)) return openWorkbook(archive, file);
  if (archive.has("xl/workbook.bin") || archive.has("content.xml"))
    refuse({ file }, "This kind of workbook is not read.", "Save it as .xlsx or CSV.");
  return refuse({ file }, "This is a zip, not a workbook.", "Unpack it and name the table.");
}

/** The first rows that hold a value, with each cell as a text file would have it. */
function linesOf(workbook: Workbook, file: string, sheet: string, most = Infinity): Line[] {
  const place = { file, sheet };
  const show = shownAs(workbook);
  const rows = new Map<number, string[]>();
  let size = 0;
  for (const cell of workbook.cells(sheet)) {
    const { row, column } = cell;
    if (column > LIMITS.tableColumns)
      refuse(place, `The sheet has over ${LIMITS.tableColumns} columns.`, "Remove those that are not read.");
    if (!rows.has(row) && rows.size === most) break;
    const cells = rows.get(row) ?? [];
    for (; cells.length < column; size++) cells.push("");
    cells[column - 1] = show(cell);
    rows.set(row, cells);
    if (rows.size > LIMITS.tableRows + LIMITS.titleLines)
      refuse(place, `The table has over ${LIMITS.tableRows} rows.`, "Group similar rows.");
    if (size > LIMITS.tableCells)
      refuse(place, `The table has over ${LIMITS.tableCells} cells.`, "Remove the columns that are not read.");
  }
  return Array.from(rows, ([row, cells]) => ({ row, cells })).sort((a, b) => a.row - b.row);
}

function sheetNamed({ names }: Workbook, file: string, name: string): string {
  const alike = names.includes(name) ? [name] : names.filter((known) => fold(known) === fold(name));
  if (alike.length > 1)
    refuse({ file }, `${quote(name)} could be several sheets.`, `Give one of: ${alike.join(", ")}.`);
  const sheet = alike.at(0);
  return sheet ?? refuse({ file }, `The workbook has no sheet ${quote(name)}.`, suggest(name, names));
}

function sheetWith(heading: Heading, workbook: Workbook, file: string): string {
  const { names } = workbook;
  if (names.length === 1) return names[0];
  const remedy = (among: readonly string[]) =>
    `Set sheet to one of: ${among.slice(0, LIMITS.sheets).join(", ")}. For a table without that key, save the sheet alone.`;
  if (names.length > LIMITS.sheets) refuse({ file }, `The workbook has ${names.length} sheets.`, remedy(names));
  const scores = names.map((sheet) => {
    const top = linesOf(workbook, file, sheet, LIMITS.titleLines).map(({ cells }) => cells);
    return findHeader(top, heading).names;
  });
  // A sheet that shares a column or two with the best, such as id, is another table. One that has more is a rival.
  const found = names.filter((_, i) => scores[i] >= RIVAL || 2 * scores[i] > Math.max(...scores));
  if (found.length === 0)
    refuse({ file }, "No sheet has the header.", `${remedy(names)} The table needs ${heading.expected}.`);
  return found.length === 1
    ? found[0]
    : refuse({ file }, `${found.length} sheets could hold the table.`, remedy(found));
}

export const sheetNames = (bytes: Uint8Array, file: string) => openBook(bytes, file).names;

/** All the rows of a sheet whose layout is known. */
export function readSheet(bytes: Uint8Array, file: string, name: string): { sheet: string; lines: Line[] } {
  const workbook = openBook(bytes, file);
  const sheet = sheetNamed(workbook, file, name);
  return { sheet, lines: linesOf(workbook, file, sheet) };
}

export function readSheetGrid(bytes: Uint8Array, file: string, heading: Heading, name: string | undefined): Grid {
  const workbook = openBook(bytes, file);
  const sheet = name === undefined ? sheetWith(heading, workbook, file) : sheetNamed(workbook, file, name);
  const all = linesOf(workbook, file, sheet);
  const top = all.slice(0, LIMITS.titleLines).map(({ cells }) => cells);
  const { index } = findHeader(top, heading);
  if (index < 0) refuseHeader({ file, sheet }, "No header was found.", heading, top);
  for (const { row, cells } of all.slice(0, index)) checkTitle({ file, sheet, row }, cells, heading);
  const header = all[index];
  // A sheet stores no empty cell, so its short rows are whole.
  const lines = all.slice(index + 1).map(({ row, cells }) => ({
    row,
    cells: cells.concat(Array(Math.max(header.cells.length - cells.length, 0)).fill("")),
  }));
  return { file, sheet, dayZero: workbook.dayZero, delimiter: "\t", header, lines };
}
