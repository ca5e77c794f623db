import { type Diagnostics, refuse } from "../../../io/diagnostics.ts";
import type { DecimalMark } from "../../../io/numbers.ts";
import type { Unit } from "../../../io/tables/cells.ts";
import { readFigure, unitOf } from "../../../io/tables/cells.ts";
import { readGrid } from "../../../io/tables/grid.ts";
import { decimalMarkOf } from "../../../io/tables/marks.ts";
import { moved, type Step } from "./moves.ts";

const QUOTED = /^(vol|volatility|price|spread)\s*([([].*)?$/i;
const NAMED = /^(expiry|maturity|tenor|term|rating|strike)/i;
const ACROSS = /^([+\-−]?[.,]?\d|atm)/i;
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
    readonly diagnostics: Diagnostics;
  },
): Uint8Array {
  const heading = {
    recognises: (cell: string) => [QUOTED, NAMED, ACROSS].some((form) => form.test(cell)),
    enough: 2,
    expected: "a header",
  };
  if (/^\d{4}-?\d\d-?\d\d[\s,;]+[A-Z_]+\//m.test(Buffer.from(bytes).toString("latin1")))
    refuse({ file }, "Only quotes in a table can be moved.", "Save them as one, or move a fitted parameter.");
  const grid = readGrid(bytes, file, heading, table.diagnostics, table.sheet);
  const mark = decimalMarkOf(grid, table.decimalMark);
  const names = grid.header.cells;
  const listed = names.findIndex((name) => QUOTED.test(name));
  // A matrix has a term or a strike over each column of quotes, and its rows' labels in the one other.
  const isQuoted = (column: number) => (listed >= 0 ? column === listed : ACROSS.test(names[column] ?? ""));
  if (listed < 0 && names.filter((name) => name && !ACROSS.test(name)).length > 1)
    refuse(
      { file, row: grid.header.row },
      "It is not clear which columns hold the quotes.",
      "Name the column volatility, price or spread.",
    );
  const movedCell = (cell: string, column: number): string => {
    if (!isQuoted(column)) return cell;
    const value = readFigure(cell, table.unit ?? "decimal", 10, mark);
    if (typeof value !== "number") return cell;
    const own = unitOf(cell);
    const digits = (moved(value, step) * SCALES[own ?? table.unit ?? "decimal"]).toFixed(12);
    return `${mark === "comma" ? digits.replace(".", ",") : digits}${SUFFIXES[own ?? "decimal"]}`;
  };
  const rows = [names, ...grid.lines.map(({ cells }) => cells.map(movedCell))];
  const written = (cell: string) =>
    /["\n]/.test(cell) || cell.includes(grid.delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return Buffer.from(rows.map((cells) => `${cells.map(written).join(grid.delimiter)}\n`).join(""));
}
