import { CsvError, parse } from "csv-parse/sync";
import { type Findings, refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text.ts";

export interface Line {
  /** From 1, as an editor shows it. */
  readonly row: number;
  readonly cells: readonly string[];
}

/** A text table cut into trimmed cells, without its title, comments and empty rows. */
export interface Grid {
  readonly file: string;
  readonly delimiter: string;
  readonly header: Line;
  readonly lines: readonly Line[];
}

/** The header that a reader looks for. */
export interface Heading {
  recognises(name: string): boolean;
  /** The first line with this many known names is the header. Otherwise it is the line with the most. */
  readonly enough?: number;
  /** Ends the sentence "Start the table with…". */
  readonly expected: string;
}

const DELIMITERS = [",", ";", "\t", "|"];
const LONGEST_LINE = 65_536;

const roughCells = (line: string, delimiter: string) =>
  line.split(delimiter, LIMITS.tableColumns).map((cell) => cell.replaceAll('"', "").trim());

/** The line and delimiter that give the most known names. */
function findHeader(top: readonly string[], { recognises, enough = Infinity }: Heading) {
  const declared = /^"?sep=(.)/i.exec(top[0])?.[1];
  let best = { index: -1, delimiter: ",", names: 0 };
  top.forEach((line, index) => {
    if (best.names >= enough || (line.startsWith("#") && !/^#[,;\t|]/.test(line))) return;
    for (const delimiter of declared ? [declared, ...DELIMITERS] : DELIMITERS) {
      const names = new Set(roughCells(line, delimiter).filter(recognises)).size;
      if (names > best.names) best = { index, delimiter, names };
    }
  });
  return best;
}

/** Drops the lines that hold no data, and enforces the limits before any cell is built. */
function dataLines(text: string, file: string, firstRow: number, delimiter: string) {
  const kept: string[] = [];
  const rows: number[] = [];
  for (let start = 0, row = firstRow; start < text.length; row++) {
    const next = text.indexOf("\n", start);
    const line = text.slice(start, next < 0 ? undefined : next);
    start += line.length + 1;
    if (line.length > LONGEST_LINE) {
      refuse({ file, row }, `The line has over ${LONGEST_LINE} characters.`, "Remove the columns that are not read.");
    }
    const empty = /^(?:[\s,;|]|"")*$/.test(line);
    if (empty || (line.startsWith("#") && !line.includes(delimiter))) continue;
    kept.push(line);
    rows.push(row);
    if (kept.length > LIMITS.tableRows + 1) {
      refuse({ file, row }, `The table has over ${LIMITS.tableRows} rows.`, "Group similar rows.");
    }
  }
  return { kept, rows };
}

function cut(text: string, file: string, firstRow: number, delimiter: string): Line[] {
  const { kept, rows } = dataLines(text, file, firstRow, delimiter);
  const trim = (cell: string) => cell.trim();
  // Without quotation marks, splitting is exact and several times faster than parsing.
  if (!text.includes('"')) return kept.map((line, i) => ({ row: rows[i], cells: line.split(delimiter).map(trim) }));
  let records: string[][];
  try {
    const tolerant = { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t" };
    records = parse(kept.join("\n"), { delimiter, record_delimiter: "\n", ...tolerant });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const unpaired = kept.findIndex((line) => line.split('"').length % 2 === 0);
    const row = rows[unpaired >= 0 ? unpaired : Number(error.lines) - 1];
    refuse({ file, row }, "A quotation mark is not closed.", 'Close it, and double a mark inside a quoted cell ("").');
  }
  let index = 0;
  return records.map((cells) => {
    const row = rows[index++];
    for (const cell of cells) if (cell.includes("\n")) index += cell.split("\n").length - 1;
    return { row, cells: cells.map(trim) };
  });
}

export function readGrid(bytes: Uint8Array, file: string, heading: Heading, findings: Findings): Grid {
  const text = decodeText(bytes, file, findings);
  const top = text.split("\n", LIMITS.titleLines);
  const { index, delimiter } = findHeader(top, heading);
  const remedy = `Start the table with ${heading.expected}.`;
  if (index < 0) refuse({ file }, text.trim() === "" ? "The file is empty." : "No header was found.", remedy);

  const title = top.slice(0, index);
  const numbersIn = (line: string) => roughCells(line, delimiter).filter((cell) => /^-?\d+([.,]\d+)? ?%?$/.test(cell));
  const stray = title.findIndex((line) => !line.startsWith("#") && numbersIn(line).length >= 2);
  if (stray >= 0) refuse({ file, row: stray + 1 }, "A row of numbers stands above the header.", remedy);

  const start = title.reduce((offset, line) => offset + line.length + 1, 0);
  const [header, ...lines] = cut(text.slice(start), file, index + 1, delimiter);
  if (header.cells.findLastIndex(Boolean) >= LIMITS.tableColumns) {
    refuse({ file }, `The table has over ${LIMITS.tableColumns} columns.`, "Remove those that are not read.");
  }
  return { file, delimiter, header, lines };
}
