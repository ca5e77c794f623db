import { type Findings, refuse } from "../findings.ts";
import type { DecimalMark } from "../numbers.ts";
import type { Unit } from "../schemas/quotes.ts";
import { readFigure, unitOf } from "../tables/cells.ts";
import { readGrid } from "../tables/grid.ts";
import { decimalMarkOf } from "../tables/marks.ts";
import { moved, type Step } from "./moves.ts";

const QUOTED = /^(vol|volatility|price|spread)\s*([([].*)?$/i;
const NAMED = /^(expiry|maturity|tenor|term|rating|strike|[+-]?\d[\d.,]* ?([a-z]{0,6}|%)$|atm$)/i;
const SCALES: Record<Unit, number> = { decimal: 1, percent: 100, bp: 10_000 };
const SUFFIXES = { decimal: "", percent: "%", bp: "bp" };

/** A list or matrix of quotes written again, with every quote moved. A step's size is a decimal, whatever the table's unit. */
export function movedQuotes(
  bytes: Uint8Array,
  file: string,
  step: Step,
  table: {
    readonly unit?: Unit;
    readonly sheet?: string;
    readonly decimalMark?: DecimalMark;
    readonly findings: Findings;
  },
): Uint8Array {
  const heading = {
    recognises: (cell: string) => QUOTED.test(cell) || NAMED.test(cell),
    enough: 2,
    expected: "a header",
  };
  if (/^\d{4}-?\d\d-?\d\d[\s,;]+[A-Z_]+\//m.test(Buffer.from(bytes).toString("latin1")))
    refuse({ file }, "Only quotes in a table can be moved.", "Save them as one, or move a fitted parameter.");
  const grid = readGrid(bytes, file, heading, table.findings, table.sheet);
  const mark = decimalMarkOf(grid, table.decimalMark);
  const names = grid.header.cells;
  const listed = names.findIndex((name) => QUOTED.test(name));
  const margin = Math.min(...[grid.header, ...grid.lines].map(({ cells }) => cells.findIndex(Boolean)));
  const movedCell = (cell: string, column: number): string => {
    if (listed >= 0 ? column !== listed : column <= margin) return cell;
    const value = readFigure(cell, table.unit ?? "decimal", 10, mark);
    if (typeof value !== "number") return cell;
    const own = unitOf(cell);
    const digits = (moved(value, step) * SCALES[own ?? table.unit ?? "decimal"]).toFixed(12);
    return `${mark === "comma" ? digits.replace(".", ",") : digits}${SUFFIXES[own ?? "decimal"]}`;
  };
  const rows = [names, ...grid.lines.map(({ cells }) => cells.map(movedCell))];
  const written = (cell: string) => (/[",;|\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return Buffer.from(rows.map((cells) => `${cells.map(written).join(grid.delimiter)}\n`).join(""));
}
