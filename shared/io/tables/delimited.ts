import { CsvError, parse } from "csv-parse/sync";
import { type Diagnostics, refuse } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text.ts";
import { cutAligned, isRuler, SPACED, spacedCells } from "./aligned.ts";
import type { Grid, Heading, Line } from "./grid-types.ts";
import { checkTitle, findHeader, headerByShape, refuseHeader } from "./header.ts";

export const DELIMITERS = [",", ";", "\t", "|"];
/** #DIV/0! or #WERT! is no comment, though it stands alone in a table of one column. */
const ERROR_CELL = /^#(#+|[\p{Lu}/0]+[!?]?)\s*$/u;
export const LONGEST_LINE = 65_536;

const roughCells = (line: string, delimiter: string) =>
  line.split(delimiter, LIMITS.tableColumns).map((cell) => cell.replaceAll('"', "").trim());

const isComment = (line: string) => line.startsWith("#") && !/^#[,;\t|]/.test(line);

/** The first records, each with its line's index. A quoted cell may be wrapped over a few lines. */
function topRecords(top: readonly string[]) {
  const records: { index: number; text: string }[] = [];
  const isOpen = (text: string) => text.split('"').length % 2 === 0;
  for (let index = 0; index < top.length; index++) {
    const spans = Array.from({ length: LIMITS.titleLines }, (_, i) => i + 1);
    const span = /(^|[,;\t|])"[^"]*$/.test(top[index])
      ? (spans.find((n) => !isOpen(top.slice(index, index + n).join(" "))) ?? 1)
      : 1;
    if (!isComment(top[index])) records.push({ index, text: top.slice(index, index + span).join(" ") });
    index += span - 1;
  }
  return records;
}

export function refuseLongLine(file: string, row: number): never {
  return refuse(
    { file, row },
    `The line has over ${LONGEST_LINE} characters.`,
    "Remove the columns that are not read.",
  );
}

export function refuseOpenQuote(file: string, row: number): never {
  const remedy = 'Close it, and double a mark inside a quoted cell ("").';
  return refuse({ file, row }, "A quotation mark is not closed.", remedy);
}

/** An empty line, or a comment. */
export const isNoData = (line: string, delimiter: string): boolean =>
  /^(?:[\s,;|]|"")*$/.test(line) || (line.startsWith("#") && !line.includes(delimiter) && !ERROR_CELL.test(line));

function refuseCells(file: string, row: number): never {
  return refuse(
    { file, row },
    `The table has over ${LIMITS.tableCells} cells.`,
    "Remove the columns that are not read.",
  );
}

/** Drops the lines that hold no data, and enforces the limits before any cell is built. */
function dataLines(text: string, file: string, firstRow: number, delimiter: string) {
  const kept: string[] = [];
  const rows: number[] = [];
  let cells = 0;
  for (let start = 0, row = firstRow; start < text.length; row++) {
    const next = text.indexOf("\n", start);
    const line = text.slice(start, next < 0 ? undefined : next);
    start += line.length + 1;
    if (line.length > LONGEST_LINE) refuseLongLine(file, row);
    if (isNoData(line, delimiter)) continue;
    kept.push(line);
    rows.push(row);
    for (let at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + 1)) cells++;
    if (cells + kept.length > LIMITS.tableCells) refuseCells(file, row);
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
    refuseOpenQuote(file, row);
  }
  let index = 0;
  return records.map((cells) => {
    const row = rows[index++];
    for (const cell of cells) if (cell.includes("\n")) index += cell.split("\n").length - 1;
    return { row, cells: cells.map(trim) };
  });
}

type Top = ReturnType<typeof topRecords>[number];

/** The header among some records, and how many known names it has under the separator that shows the most. */
function headerAmong(records: readonly Top[], delimiters: readonly string[], heading: Heading) {
  const candidates = records.flatMap((record) => delimiters.map((delimiter) => ({ ...record, delimiter })));
  const cells = candidates.map((line) => roughCells(line.text, line.delimiter));
  const { index, names } = findHeader(cells, { ...heading, byPosition: false });
  return index < 0 ? undefined : { ...candidates[index], names };
}

/** The same where spaces separate the columns. A title has spaces too, so rows of figures must follow. */
function alignedHeader(records: readonly Top[], heading: Heading) {
  const lines = records.filter(({ text }) => !isRuler(text));
  const found = SPACED.flatMap((cell) => {
    const rows = lines.map(({ text }) => spacedCells(text, cell));
    const { index, names } = findHeader(rows, heading);
    const fits = ({ text }: Top) =>
      SPACED.map((form) => spacedCells(text, form)).some(
        (cells) => cells.length === rows[index].length && cells.some((one) => /^-?[\d.,]+%?$/.test(one)),
      );
    const isTable = index >= 0 && rows[index].length > 1 && lines.slice(index + 1).some(fits);
    return isTable ? { ...lines[index], cell, names } : [];
  });
  return found.sort((a, b) => b.names - a.names)[0];
}

/** With no name to go by, the separator is the first that most lines hold. Decimal commas make the comma the last. */
function likelyDelimiter(records: readonly Top[]): string | undefined {
  const last = records.filter(({ text }) => /\d/.test(text)).slice(-9);
  const holds = (mark: string) => 2 * last.filter(({ text }) => text.includes(mark)).length > last.length;
  return DELIMITERS.toReversed().find(holds);
}

export function readDelimited(bytes: Uint8Array, file: string, heading: Heading, diagnostics: Diagnostics): Grid {
  const text = decodeText(bytes, file, diagnostics);
  if (text.trim() === "") refuseHeader({ file }, "The file is empty.", heading);
  const top = text.split("\n", LIMITS.titleLines);
  const long = top.findIndex((line) => line.length > LONGEST_LINE);
  if (long >= 0) refuseLongLine(file, long + 1);
  const declared = /^"?sep=(.)/i.exec(top[0])?.[1];
  const records = topRecords(top);
  const from = (index: number) => text.slice(top.slice(0, index).reduce((offset, line) => offset + line.length + 1, 0));
  const titlesOver = (index: number, cut: (line: string) => string[]) =>
    top
      .slice(0, index)
      .map((line, i) => ({ row: i + 1, cells: cut(line) }))
      .filter(({ cells }) => cells.some(Boolean) && !/^sep=/i.test(cells[0]));

  const named = headerAmong(records, declared ? [declared, ...DELIMITERS] : DELIMITERS, heading);
  const aligned = named?.text.includes(named.delimiter) ? undefined : alignedHeader(records, heading);
  const likely = declared ?? likelyDelimiter(records);
  if (aligned && (aligned.names > (named?.names ?? 0) || (!named && !likely))) {
    const titles = titlesOver(aligned.index, (line) => [line.trim()]);
    for (const { row, cells } of titles) {
      const words = spacedCells(cells[0], SPACED[1]);
      if (!/\p{L}{3}/u.test(cells[0]) || words.length === spacedCells(aligned.text, aligned.cell).length)
        checkTitle({ file, row }, words, heading);
    }
    const { kept, rows } = dataLines(from(aligned.index), file, aligned.index + 1, "\0");
    if (spacedCells(aligned.text, aligned.cell).length * kept.length > LIMITS.tableCells) refuseCells(file, rows[0]);
    const [header, ...lines] = cutAligned(kept, rows, aligned.cell, file);
    return { file, delimiter: " ", titles, header, lines };
  }

  const filled = records.filter((record) => record.text.trim() !== "");
  const shapes = () => filled.map((record) => roughCells(record.text, likely ?? ";"));
  const found = named ?? (heading.byPosition ? filled[headerByShape(shapes())] : undefined);
  if (!found) refuseHeader({ file }, "No header was found.", heading, shapes());
  // In a table of one column, a comma is part of the number.
  const delimiter = named
    ? named.text.includes(named.delimiter)
      ? named.delimiter
      : (declared ?? ";")
    : (likely ?? ";");
  for (const { index, text: title } of records)
    if (index < found.index) checkTitle({ file, row: index + 1 }, roughCells(title, delimiter), heading);

  const [header, ...lines] = cut(from(found.index), file, found.index + 1, delimiter);
  const titles = titlesOver(found.index, (line) => roughCells(line, delimiter));
  return { file, delimiter, titles, header, lines };
}
