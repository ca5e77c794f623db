// A large CSV file. Its first lines go to the small reader, which finds the header and the dialect; the rest is streamed.

import type { Diagnostics } from "../../diagnostics.ts";
import type { FileStream } from "../../files.ts";
import { LIMITS } from "../../limits.ts";
import { encodingOf } from "../../text.ts";
import { isNoData } from "../delimited.ts";
import { noteIn, readGrid, reportNote, widthOf } from "../grid.ts";
import type { Grid, Heading, Line } from "../grid-types.ts";
import { withLabels } from "../labels.ts";
import { lineFault } from "../line-fault.ts";
import { afterLineEnd, type Cells, endOfLine, RecordCutter } from "./records.ts";
import { KeptRows, type LargeTable, refuseRows } from "./source.ts";

const HEAD_LINES = 256;
const [LF, HASH] = [10, 35];

async function* inUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    yield decoder.encoding === "utf-8" ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
  }
}

/** The first lines, up to where no quoted cell is open if there is such a place soon after. */
function firstLines(bytes: Uint8Array): Uint8Array {
  let [end, quotes, fallback] = [0, 0, 0];
  for (let lines = 1; lines <= 2 * HEAD_LINES; lines++) {
    const stop = endOfLine(bytes, end);
    if (stop === bytes.length) break;
    for (let at = end; at < stop; at++) if (bytes[at] === 34) quotes++;
    end = afterLineEnd(bytes, stop);
    if (lines <= HEAD_LINES) fallback = end;
    if (lines >= HEAD_LINES && quotes % 2 === 0) return bytes.subarray(0, end);
  }
  return bytes.subarray(0, fallback || bytes.length);
}

/** Counts the lines before any is cut, if the file's size leaves room for too many. It takes a tenth of the time. */
async function refuseTooMany(stream: FileStream, top: Uint8Array, head: Grid): Promise<void> {
  const bytesALine = top.length / (head.lines.at(-1)?.row ?? 1);
  if (stream.size < (bytesALine * LIMITS.largeRows) / 2) return;
  let filled = 1 - (head.lines[0]?.row ?? 1);
  for await (const chunk of inUtf8(stream.chunks())) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let last = -3, at = bytes.indexOf(LF); at >= 0; last = at, at = bytes.indexOf(LF, at + 1))
      if (at - last > 2) filled++;
    if (filled > LIMITS.largeRows) refuseRows(head.file);
  }
}

/** Takes each record: most at once, and the odd ones as the small reader would. */
function rowTaker(head: Grid, kept: KeptRows, idAt: number, diagnostics: Diagnostics) {
  const { file, delimiter, margin = 0 } = head;
  const width = widthOf(head.header);
  const positions = Array.from(kept.columns.keys(), (at) => at + margin);
  const columns = [...kept.columns.values()];
  const { filters } = kept;
  /** Lines of words alone, which are notes if no data follows. */
  let notes: Line[] = [];
  let rows = 0;

  const isKept = (cells: Cells) =>
    filters.every((filter) => {
      const c = filter.at + margin;
      const entry =
        c < cells.count ? filter.seen.intern(cells.bytes, cells.bounds[2 * c], cells.bounds[2 * c + 1]) : -1;
      if (entry < 0) return KeptRows.keeps(filter, cells.text(c));
      filter.keeps[entry] ??= KeptRows.keeps(filter, filter.seen.text(entry));
      return filter.keeps[entry];
    });
  const cellOf = (cells: Cells, { at, seen }: (typeof filters)[number]) => {
    const c = at + margin;
    const entry = c < cells.count ? seen.intern(cells.bytes, cells.bounds[2 * c], cells.bounds[2 * c + 1]) : -1;
    return entry < 0 ? cells.text(c) : seen.text(entry);
  };

  /** Whether the record fills the header's width, has two cells with figures or more, and is no total. */
  const isOrdinary = ({ bytes, bounds, count }: Cells) => {
    if (count < margin + width || bytes[bounds[0]] === HASH) return false;
    for (let c = margin + width; c < count; c++) if (bounds[2 * c + 1] > bounds[2 * c]) return false;
    const id = 2 * (margin + idAt);
    const [first, last] = [bytes[bounds[id]] | 0x20, bytes[bounds[id + 1] - 1]];
    if ((first === 0x74 || first === 0x73 || first === 0x67 || first > 0x7f) && (last < 0x30 || last > 0x39))
      return false;
    let figures = 0;
    for (let c = count - 1; c >= 0 && figures < 2; c--)
      if (bounds[2 * c + 1] > bounds[2 * c] && bytes[bounds[2 * c]] >= 0x30 && bytes[bounds[2 * c]] <= 0x39) figures++;
    return figures === 2;
  };

  const takeOdd = (line: Line) => {
    if (++rows > LIMITS.largeRows) refuseRows(file);
    const texts = filters.map(({ at }) => line.cells[at] ?? "");
    if (widthOf(line) <= width && !filters.every((filter, f) => KeptRows.keeps(filter, texts[f])))
      return kept.leaveOut(line.row, texts);
    const fault = lineFault(line, width, delimiter, idAt);
    if (fault) {
      kept.hasFault = true;
      return diagnostics.add({ file, row: line.row }, fault);
    }
    for (const [at, column] of kept.columns) {
      const cell = Buffer.from(line.cells[at] ?? "");
      column.push(cell, 0, cell.length);
    }
    kept.keep(line.row);
  };
  const endNotes = () => {
    for (const note of notes) takeOdd(note);
    notes = [];
  };

  const take = (cells: Cells): void => {
    if (!isOrdinary(cells)) {
      const texts = cells.texts();
      if (isNoData(texts.join(delimiter), delimiter)) return;
      const line = { row: cells.row, cells: texts.slice(margin) };
      if (noteIn(line) && notes.length < HEAD_LINES) notes.push(line);
      else {
        endNotes();
        takeOdd(line);
      }
      return;
    }
    if (notes.length > 0) endNotes();
    if (++rows > LIMITS.largeRows) refuseRows(file);
    if (filters.length > 0 && !isKept(cells)) {
      kept.leaveOut(
        cells.row,
        filters.map((filter) => cellOf(cells, filter)),
      );
      return;
    }
    const { bytes, bounds } = cells;
    for (let k = 0; k < columns.length; k++)
      columns[k].push(bytes, bounds[2 * positions[k]], bounds[2 * positions[k] + 1]);
    kept.keep(cells.row);
  };
  const end = () => {
    for (const note of notes) reportNote(head, note, diagnostics);
  };
  return { take, end };
}

/** Undefined if spaces align its columns, which only the small reader takes. `start` is the file's first chunk. */
export async function textTable(
  stream: FileStream,
  start: Uint8Array,
  file: string,
  heading: Heading,
  diagnostics: Diagnostics,
): Promise<LargeTable | undefined> {
  const encoding = encodingOf(start);
  const top = firstLines(encoding === "utf-8" ? start : Buffer.from(new TextDecoder(encoding).decode(start)));
  const grid = readGrid(top, file, heading, diagnostics);
  if (grid.delimiter === " ") return undefined;
  const head = withLabels(grid, diagnostics);
  await refuseTooMany(stream, top, head);
  return {
    head,
    async fill(kept, idAt) {
      const { take, end } = rowTaker(head, kept, idAt, diagnostics);
      const cutter = new RecordCutter(file, head.delimiter, head.lines[0]?.row ?? head.header.row + 1, take);
      let isFirst = true;
      for await (const chunk of inUtf8(stream.chunks())) {
        const marked = isFirst && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf;
        cutter.write(marked ? chunk.subarray(3) : chunk);
        isFirst = false;
      }
      cutter.write(new Uint8Array(0), true);
      end();
    },
  };
}
