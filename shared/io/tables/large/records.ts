// Cuts the bytes of a delimited text into records and cells, as `../delimited.ts` cuts a whole text.

import { refuse } from "../../diagnostics.ts";
import { LONGEST_LINE, refuseLongLine, refuseOpenQuote } from "../delimited.ts";
import { decodeCell, doubled } from "./cell-column.ts";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** The record under way. It is overwritten by the next, so that a million rows allocate nothing. */
export class Cells {
  bytes: Uint8Array = new Uint8Array(0);
  /** Cell c is the bytes from `bounds[2c]` up to `bounds[2c + 1]`. */
  bounds = new Uint32Array(128);
  count = 0;
  /** Its first line in the file, from 1. */
  row = 0;

  add(from: number, to: number): void {
    if (2 * this.count === this.bounds.length) this.bounds = doubled(this.bounds);
    this.bounds[2 * this.count] = from;
    this.bounds[2 * this.count++ + 1] = to;
  }

  text(c: number): string {
    return c < this.count ? decodeCell(this.bytes.subarray(this.bounds[2 * c], this.bounds[2 * c + 1])).trim() : "";
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, c) => this.text(c));
  }
}

export class RecordCutter {
  private readonly cells = new Cells();
  private readonly file: string;
  private readonly delimiter: number;
  private readonly firstRow: number;
  private readonly take: (cells: Cells) => void;
  private rest: Uint8Array = new Uint8Array(0);
  private row = 1;
  /** Of the record under way: the line ends inside its quoted cells, and whether it has a doubled quotation mark. */
  private wrapped = 0;
  private escaped: number[] = [];

  /** `take` is handed each record from the line `firstRow` on. */
  constructor(file: string, delimiter: string, firstRow: number, take: (cells: Cells) => void) {
    this.file = file;
    this.delimiter = delimiter.charCodeAt(0);
    this.firstRow = firstRow;
    this.take = take;
  }

  write(chunk: Uint8Array, isLast = false): void {
    // The copy is ours to change, and a line feed at its end stops every scan without a test of the length.
    const bytes = Buffer.concat([this.rest, chunk, Uint8Array.of(LF)]);
    let end = bytes.length - 1;
    if (bytes.includes(0))
      refuse({ file: this.file }, "This is not text in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.");
    // DOS programs end a file with Ctrl-Z.
    if (isLast && bytes[end - 1] === 0x1a) bytes[--end] = LF;
    const { cells } = this;
    cells.bytes = bytes;
    let start = 0;
    while (start < end) {
      const stop = this.row < this.firstRow ? endOfLine(bytes, start) : this.cut(bytes, start, end);
      if (stop < 0 && (isLast || end - start > LONGEST_LINE)) refuseOpenQuote(this.file, this.row);
      if (stop - start > LONGEST_LINE) refuseLongLine(this.file, this.row);
      // A line's end takes up to three bytes, which may be in the next chunk.
      if (stop < 0 || (!isLast && stop + 3 > end)) break;
      if (this.row >= this.firstRow) {
        if (this.escaped.length > 0) this.unescape();
        cells.row = this.row;
        this.take(cells);
      }
      this.row += 1 + this.wrapped;
      start = afterLineEnd(bytes, stop);
    }
    this.rest = bytes.subarray(start, end);
  }

  /** Finds the cells of the record at `start`. Returns where it stops, or −1 if a quoted cell is open at `end`. */
  private cut(bytes: Uint8Array, start: number, end: number): number {
    const { cells, delimiter } = this;
    cells.count = 0;
    this.wrapped = 0;
    if (this.escaped.length > 0) this.escaped = [];
    for (let at = start; ; at++) {
      while (bytes[at] === SPACE || (bytes[at] === TAB && delimiter !== TAB)) at++;
      const from = at;
      if (bytes[at] === QUOTE) {
        let doubles = false;
        for (at++; at < end && (bytes[at] !== QUOTE || bytes[at + 1] === QUOTE); at++) {
          if (bytes[at] === QUOTE) {
            doubles = true;
            at++;
          } else if (bytes[at] === LF || bytes[at] === CR) {
            this.wrapped++;
            at = afterLineEnd(bytes, at) - 1;
          }
        }
        if (at >= end) return -1;
        const next = bytes[++at];
        // With more after its closing mark, the cell is taken as it stands.
        if (next === delimiter || next === LF || next === CR) {
          if (doubles) this.escaped.push(cells.count);
          cells.add(from + 1, at - 1);
          if (next === delimiter) continue;
          return at;
        }
      }
      let byte = bytes[at];
      while (byte !== delimiter && byte !== LF && byte !== CR) byte = bytes[++at];
      let to = at;
      while (to > from && bytes[to - 1] === SPACE) to--;
      cells.add(from, to);
      if (byte !== delimiter) return at;
    }
  }

  private unescape(): void {
    const { bytes, bounds } = this.cells;
    for (const c of this.escaped) {
      let to = bounds[2 * c];
      for (let at = to; at < bounds[2 * c + 1]; at += bytes[to - 1] === QUOTE ? 2 : 1) bytes[to++] = bytes[at];
      bounds[2 * c + 1] = to;
    }
  }
}

export function endOfLine(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** A line ends with LF, CR LF, CR CR LF or a lone CR. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  if (bytes[at + 1] === LF) return at + 2;
  return bytes[at + 1] === CR && bytes[at + 2] === LF ? at + 3 : at + 1;
}
