import { RunError } from "../errors.ts";

type Cell = string | number;

/** A header and rows. Text is quoted where needed, and kept from being read as a formula by a spreadsheet. */
export function toCsv(rows: readonly Readonly<Record<string, Cell>>[]): string {
  const header = [...new Set(rows.flatMap(Object.keys))];
  const lines = [header, ...rows.map((row) => header.map((key) => (Object.hasOwn(row, key) ? row[key] : "")))];
  return rows.length === 0
    ? ""
    : lines.map((cells) => `${cells.map((cell, i) => toCell(cell, header[i])).join(",")}\n`).join("");
}

/** Where a formula would start. French and German Excel cut a line at its semicolons, whatever the quotes within it. */
const FORMULA = /(^|[;\t\r\n])(?=[ "]*[=+\-@])/g;

function toCell(cell: Cell, column: string): string {
  if (typeof cell === "number") {
    if (!Number.isFinite(cell)) throw new RunError(`The table's "${column}" is not a number.`, { code: "not-finite" });
    return String(cell);
  }
  const inert = cell.replace(FORMULA, "$1'");
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
