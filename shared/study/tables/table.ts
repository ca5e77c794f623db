import { type Fault, type Findings, quote } from "../findings.ts";
import { type DecimalMark, spell } from "../numbers.ts";
import { judge, type Quantity, resolve } from "../quantities.ts";
import { closest, fold } from "../suggest.ts";
import { columnMarks, SETTLE } from "./marks.ts";

export { decimalMarkOf, SETTLE } from "./marks.ts";

import type { Grid, Heading, Line } from "./csv.ts";

type Kind = Quantity | "id" | "text";
/** A column that may be left out, and whose cells may be empty. */
interface Optional {
  readonly optional: Kind;
}
type Cell<K> = K extends Optional ? Cell<K["optional"]> | undefined : K extends string ? string : number;

/** A kind of table: its columns, each an identifier, a text or a quantity. */
export type Columns = Readonly<Record<string, Kind | Optional>>;
export type Row<C extends Columns> = { readonly [K in keyof C]: Cell<C[K]> };

export const isOptional = (column: Columns[string]): column is Optional =>
  typeof column === "object" && "optional" in column;
export const kindOf = (column: Columns[string]): Kind => (isOptional(column) ? column.optional : column);

export interface Table<C extends Columns> {
  readonly file: string;
  /** Null stands for a cell whose fault has been reported. */
  readonly rows: readonly { readonly [K in keyof C]: Row<C>[K] | null }[];
  /** The line of the file on which each row starts. */
  readonly lines: readonly number[];
}

export interface TableContext {
  readonly findings: Findings;
  /** The study's `tables.decimal_mark`. */
  readonly decimalMark?: DecimalMark;
}

const TOTAL = /^((grand|sub|sous)[ -]?)?(totals?|totaux|sum|somme|summe|gesamt)( général)? ?:?$/i;

const requiredOf = (columns: Columns) => Object.keys(columns).filter((name) => !isOptional(columns[name]));

export function headingOf(columns: Columns): Heading {
  const names = requiredOf(columns);
  const folded = new Set(names.map(fold));
  return { recognises: (name) => folded.has(fold(name)), expected: `a header line: ${names.join(",")}` };
}

/** The position of each column in the header, or −1. */
function matchColumns({ file, header, lines }: Grid, columns: Columns, findings: Findings): number[] {
  const names = Object.keys(columns);
  const found = header.cells.map(fold);
  const positions = names.map((name) => found.indexOf(fold(name)));
  const others = header.cells.filter((cell) => cell !== "" && !names.some((name) => fold(name) === fold(cell)));
  const note = (column: string, fault: Fault) => findings.add({ file, row: header.row, column }, fault);
  names.forEach((name, i) => {
    if (positions[i] < 0) {
      if (isOptional(columns[name])) return;
      const lookalike = closest(name, others);
      const remedy = lookalike
        ? `If ${quote(lookalike)} is that column, rename it.`
        : `The table needs: ${requiredOf(columns).join(", ")}.`;
      note(name, { message: "The column is missing.", remedy });
    } else if (found.lastIndexOf(fold(name)) !== positions[i]) {
      note(name, { message: "The column is given twice.", remedy: "Keep one." });
    }
  });
  const unread = { remedy: `Remove it if that is intended: only ${names.join(", ")} are read.`, doubt: true };
  for (const other of others) note(other, { message: "The column is not known and has no effect.", ...unread });
  header.cells.slice(0, header.cells.findLastIndex(Boolean)).forEach((cell, i) => {
    if (cell === "" && lines.some(({ cells }) => cells[i])) {
      note(String(i + 1), { message: "The column has no name and no effect.", ...unread });
    }
  });
  return positions;
}

/** What makes a whole line unreadable: its cells would land in the wrong columns, or be counted twice. */
export function lineFault({ cells }: Line, width: number, delimiter: string, idAt: number): Fault | undefined {
  const filled = cells.findLastIndex(Boolean) + 1;
  if (filled > width) {
    const commas =
      delimiter === "," ? "Put numbers that hold a comma in quotes, or separate cells with semicolons." : "";
    return {
      message: `The row has ${filled} cells where the header has ${width}.`,
      remedy: commas || "Remove the extra cells or name their columns.",
    };
  }
  if (TOTAL.test(cells[idAt] ?? cells[0])) {
    return { message: "The row is a total.", remedy: "Remove it: every row is read as data." };
  }
  if (cells.length === 1 && width > 1) {
    const remedy = `Remove it, or separate its cells with ${quote(delimiter)} like the header's.`;
    return { message: `The row has a single cell, ${quote(cells[0])}.`, remedy };
  }
  return undefined;
}

function readId(text: string): string | Fault {
  if (text === "") return { message: "The id is missing.", remedy: "Give each row its own." };
  // Two stray quotation marks would otherwise swallow the rows between them.
  if (/\n.*[,;\t|]/.test(text))
    return { message: "The id runs into the next row.", remedy: "Remove its quotation mark." };
  return text;
}

/** Reads `columns` from a grid, and reports every cell that is wrong or doubtful. */
export function readTable<C extends Columns>(
  grid: Grid,
  columns: C,
  { findings, decimalMark }: TableContext,
): Table<C> {
  const { file, header, delimiter, lines } = grid;
  const kinds = Object.entries(columns).map(([name, column]) => [name, kindOf(column)] as const);
  const positions = matchColumns(grid, columns, findings);
  const width = header.cells.findLastIndex(Boolean) + 1;
  const idAt = positions[kinds.findIndex(([, kind]) => kind === "id")];
  const sound = lines.map((line) => {
    const fault = lineFault(line, width, delimiter, idAt);
    if (fault) findings.add({ file, row: line.row }, fault);
    return !fault;
  });

  const texts = positions.map((at) =>
    lines.map(({ cells }, i) => (at >= 0 && sound[i] ? (cells[at] ?? "") : undefined)),
  );
  const marks = columnMarks(
    kinds.map(([, kind], c) => (typeof kind === "string" ? [] : texts[c])),
    delimiter,
    { file },
    { findings, decimalMark },
  );

  const rows = lines.map((): Record<string, string | number | null> => ({}));
  kinds.forEach(([column, kind], c) => {
    const read = (text: string): string | number | Fault => {
      if (kind === "id") return readId(text);
      if (kind === "text") return text;
      return resolve(text, spell(text), kind, marks[c](text), SETTLE);
    };
    const optional = isOptional(columns[column]);
    texts[c].forEach((text, i) => {
      if (optional && !text) return;
      const value = text === undefined ? null : read(text);
      const fault = typeof value === "object" ? value : typeof kind === "object" && judge(Number(value), kind);
      if (fault) findings.add({ file, row: lines[i].row, column }, fault);
      rows[i][column] = typeof value === "object" || (fault && !fault.doubt) ? null : value;
    });
  });
  return { file, rows: rows as unknown as Table<C>["rows"], lines: lines.map((line) => line.row) };
}
