import { createReadStream } from "node:fs";
import { type Diagnostics, refuse } from "../diagnostics.ts";
import { diskFiles } from "../disk.ts";
import { LIMITS } from "../limits.ts";
import { encodingOf, isZip } from "../text.ts";
import { DELIMITERS } from "./delimited.ts";
import { readGrid } from "./grid.ts";
import type { Heading, StreamedLine } from "./grid-types.ts";

const LONGEST_LINE = 2 ** 22;

/** A table's header, then its rows, a batch at a time: the file may be larger than memory. */
export async function* readLines(
  file: string,
  heading: Heading & { isHeader(cells: readonly string[]): boolean },
  diagnostics: Diagnostics,
  sheet?: string,
): AsyncGenerator<StreamedLine[]> {
  let start = Buffer.alloc(0);
  for await (const chunk of createReadStream(file, { end: 3 })) start = chunk;
  if (isZip(start) || sheet !== undefined) {
    const { header, lines } = readGrid(
      await diskFiles.read(file, LIMITS.tableBytes),
      file,
      heading,
      diagnostics,
      sheet,
    );
    return yield [header, ...lines];
  }
  if (start.toString("latin1") === "PAR1") return yield* (await import("./parquet.ts")).parquetLines(file);

  let delimiter: string | undefined;
  let row = 0;
  // With no header, the first of the widest lines is handed on in its place, to be shown.
  let widest: StreamedLine = { row, cells: [] };
  for await (const texts of textLines(file, start, diagnostics)) {
    const lines: StreamedLine[] = [];
    for (const text of texts) {
      row++;
      if (!/[^\s,;|"]/.test(text) || text.startsWith("#")) continue;
      delimiter ??= DELIMITERS.find((candidate) => heading.isHeader(split(text, candidate)));
      if (delimiter) lines.push({ row, cells: split(text, delimiter) });
      else if (row > LIMITS.titleLines) return yield [widest];
      else {
        for (const cells of DELIMITERS.map((candidate) => split(text, candidate)))
          if (cells.length > widest.cells.length) widest = { row, cells };
      }
    }
    yield lines;
  }
  if (!delimiter) yield [widest];
}

async function* textLines(file: string, start: Uint8Array, diagnostics: Diagnostics): AsyncGenerator<string[]> {
  // Only digits and plain names are read, so UTF-8 serves for any code page too.
  const decoder = new TextDecoder(encodingOf(start));
  let rest = "";
  for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 18 })) {
    // A carriage return at the end of a chunk waits for the line feed that may follow it.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r{0,2}\n|\r(?!\r?$)/);
    rest = lines.pop() ?? "";
    if (rest.length > LONGEST_LINE) refuse({ file }, "This is not a table of text lines.", "Give CSV or Parquet.");
    yield lines;
  }
  const last = rest.replace("\x1a", "");
  if (/[\d.,]$/.test(last)) {
    const message = "The last line has no line end, so its last number may be cut short.";
    diagnostics.add({ file }, { message, remedy: "Check that the file was copied whole.", warning: true });
  }
  yield [last];
}

function split(line: string, delimiter: string): string[] {
  const pieces = line.split(delimiter);
  if (!line.includes('"')) return pieces;
  const cells: string[] = [];
  for (let i = 0; i < pieces.length; i++) {
    let cell = pieces[i];
    if (cell.includes('"')) {
      while (cell.split('"').length % 2 === 0 && i + 1 < pieces.length) cell += delimiter + pieces[++i];
      cell = cell.replaceAll('"', "");
    }
    cells.push(cell);
  }
  return cells;
}
