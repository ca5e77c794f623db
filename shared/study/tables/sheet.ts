import { isWorkbook, openWorkbook } from "../eiopa/workbook.ts";
import { openZip } from "../eiopa/zip.ts";
import { quote, refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import { suggest } from "../suggest.ts";
import type { Line } from "./csv.ts";

/** The rows of a workbook's sheet that hold a value, as text with a decimal point. One sheet alone needs no name. */
export function readSheet(bytes: Uint8Array, file: string, name: string | undefined): { sheet: string; lines: Line[] } {
  const archive = openZip(bytes, file);
  if (!isWorkbook(archive)) refuse({ file }, "This is a zip, not a workbook.", "Unpack it and name the workbook.");
  const workbook = openWorkbook(archive, file);
  const { names } = workbook;
  if (name === undefined && names.length !== 1)
    refuse({ file }, `The workbook has ${names.length} sheets.`, `Set sheet to one of: ${names.join(", ")}.`);
  const sheet = name ?? names[0];
  if (!workbook.has(sheet)) refuse({ file }, `The workbook has no sheet ${quote(sheet)}.`, suggest(sheet, names));

  const rows = new Map<number, string[]>();
  for (const [address, value] of workbook.sheet(sheet)) {
    const [, letters = "", digits] = /^([A-Z]+)(\d+)$/.exec(address) ?? [];
    const column = [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0);
    if (column > LIMITS.tableColumns)
      refuse({ file, sheet }, `The sheet has over ${LIMITS.tableColumns} columns.`, "Remove those that are not read.");
    if (column === 0 || value === "") continue;
    const cells = rows.get(Number(digits)) ?? [];
    // A fourth decimal keeps the point of 1.234 from being taken for a thousands separator.
    cells[column - 1] = typeof value === "number" ? String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0") : value;
    rows.set(Number(digits), cells);
  }
  const lines = [...rows].map(([row, cells]) => ({ row, cells: Array.from(cells, (cell) => cell ?? "") }));
  return { sheet, lines: lines.sort((a, b) => a.row - b.row) };
}
