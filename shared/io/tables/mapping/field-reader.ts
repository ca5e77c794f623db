import { type Fault, quote } from "../../diagnostics.ts";
import { fold } from "../../suggest.ts";
import type { DateReader } from "../date-cells.ts";
import type { Line } from "../grid-types.ts";
import type { Binding, Cell } from "./bind.ts";
import { codeFinder } from "./codes.ts";
import { isWords, type Words } from "./layout.ts";
import { type MarkOf, readNumberCells } from "./number-cells.ts";

/** How one table writes its numbers and dates. */
export interface Dialect {
  /** By position in the header. */
  readonly marks: ReadonlyMap<number, MarkOf>;
  readonly readDate: DateReader;
  readonly lines: readonly Line[];
  /** Whether a remedy may point to the key `columns`. */
  readonly takesMapping: boolean;
}

type Reader = (cells: readonly string[]) => Cell | Fault;

const joined = (cells: readonly string[]) => cells.join("/");

function readText(cells: readonly string[]): string | Fault {
  const text = joined(cells);
  // Two stray quotation marks would otherwise swallow the rows between them.
  if (!/\n.*[,;\t|]/.test(text)) return /[^!-~]/.test(text) ? text.normalize().replace(/\s+/g, " ") : text;
  return { message: "The cell runs into the next row.", remedy: "Remove its quotation mark." };
}

function wordReader({ words, or, decode }: Words, column: () => string[]): Reader {
  const known = [...(or ? [`${or.allowed[0]} to ${or.allowed[1]}`] : []), ...words].join(", ");
  const remedy = `Give one of: ${known}. Or say what the file's codes mean with values, under columns.`;
  const all = new Set(decode && column());
  const decoded = new Map(Array.from(all, (cell) => [cell, decode?.(cell, all)]));
  return (cells) => {
    const text = joined(cells);
    if (or && /^\d+([.,]0)?$/.test(text)) return Number.parseInt(text, 10);
    return (
      words.find((word) => word === fold(text)) ??
      decoded.get(text) ?? { message: `${quote(text)} is not known.`, remedy }
    );
  };
}

function codeReader(field: string, codes: ReadonlyMap<string, Cell>): Reader {
  const find = codeFinder([...codes.keys()]);
  const remedy = `Correct it, or add it to columns.${field}.values, which has: ${[...codes.keys()].join(", ")}.`;
  return (cells) => {
    const code = find(joined(cells));
    return code === undefined ? { message: `${quote(joined(cells))} is not a listed code.`, remedy } : codes.get(code);
  };
}

/** Reads a field from its cells, of which one at least is filled. A number is still to be judged. */
export function fieldReader({ field, kind, at, unit, codes }: Binding, { marks, readDate, lines }: Dialect): Reader {
  if (codes) return codeReader(field, codes);
  if (kind === "text") return readText;
  if (kind === "date") return ([cell]) => readDate(cell);
  if (isWords(kind)) return wordReader(kind, () => lines.map(({ cells }) => joined(at.map((c) => cells[c] ?? ""))));
  const ownMarks = at.map((position) => marks.get(position) as MarkOf);
  return (cells) => readNumberCells(cells, ownMarks, kind, unit);
}
