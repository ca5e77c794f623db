import type { YearAccounts } from "../fund/accounts.ts";

type Cell = string | number;

/** A header and rows. Text is quoted where needed, and kept from being read as a formula by a spreadsheet. */
export function toCsv(rows: readonly Readonly<Record<string, Cell>>[]): string {
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)];
  return lines.map((cells) => `${cells.map(toCell).join(",")}\n`).join("");
}

function toCell(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  const inert = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A path's accounts, to the cent. */
export function traceCsv(years: readonly YearAccounts[]): string {
  const toCents = ([name, amount]: [string, number]) => [name, Number(amount.toFixed(2))];
  return toCsv(years.map((accounts) => Object.fromEntries(Object.entries(accounts).map(toCents))));
}
