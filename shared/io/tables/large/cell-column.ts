// One column of a large table, as the bytes of its cells. Cells that repeat are held once, and so are read once.

/** Past this many distinct cells, each further row has an entry of its own. */
export const MOST_SHARED = 2 ** 16;

const UNICODE = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, COMMA, ZERO] = [..."-.,0"].map((sign) => sign.charCodeAt(0));

export function doubled<T extends Uint8Array | Uint16Array | Uint32Array>(array: T): T {
  const longer = new (array.constructor as new (length: number) => T)(2 * array.length);
  longer.set(array);
  return longer;
}

/** Bytes in UTF-8 or, failing that, in Windows-1252. */
export function decodeCell(bytes: Uint8Array): string {
  try {
    return UNICODE.decode(bytes);
  } catch {
    // Without `stream`, some releases of Node decode Windows-1252 as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

export class CellColumn {
  rows = 0;
  entries = 0;
  /** The entry of each of the first `sharedRows` rows. */
  private codes = new Uint16Array(1024);
  private sharedRows = 0;
  private bytes = Buffer.alloc(4096);
  /** Entry k is the bytes from `starts[k]` up to `starts[k + 1]`. */
  private starts = new Uint32Array(1024);
  /** An open hash table of 1 + each shared entry. */
  private readonly slots = new Int32Array(2 * MOST_SHARED);
  /** Whether every byte is printable ASCII other than a space, so that each cell is its own text. */
  isPlain = true;

  /** Whether all rows share entries. If so, what is worked out for an entry is worth keeping. */
  get repeats(): boolean {
    return this.sharedRows === this.rows;
  }

  /** The entry that holds these bytes, which is made if there is room. Otherwise −1. */
  intern(source: Uint8Array, from: number, to: number): number {
    const { slots, bytes, starts } = this;
    let hash = 0x811c9dc5;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ source[at], 0x01000193);
    let slot = (hash ^ (hash >>> 15)) & (2 * MOST_SHARED - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (2 * MOST_SHARED - 1)) {
      const entry = slots[slot] - 1;
      const shift = starts[entry] - from;
      if (starts[entry + 1] - shift !== to) continue;
      let at = from;
      while (at < to && bytes[at + shift] === source[at]) at++;
      if (at === to) return entry;
    }
    if (this.entries >= MOST_SHARED) return -1;
    this.append(source, from, to);
    slots[slot] = this.entries;
    return this.entries - 1;
  }

  /** Adds a row, and returns its entry. */
  push(source: Uint8Array, from: number, to: number): number {
    const entry = this.repeats ? this.intern(source, from, to) : -1;
    if (entry >= 0) return this.repeat(entry);
    this.append(source, from, to);
    this.rows++;
    return this.entries - 1;
  }

  /** Adds a row that holds a known entry, while the column `repeats`. */
  repeat(entry: number): number {
    if (this.rows === this.codes.length) this.codes = doubled(this.codes);
    this.codes[this.rows] = entry;
    this.sharedRows = ++this.rows;
    return entry;
  }

  private append(source: Uint8Array, from: number, to: number): void {
    let end = this.starts[this.entries];
    if (end + to - from > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (end + to - from));
    if (this.entries + 2 > this.starts.length) this.starts = doubled(this.starts);
    const { bytes } = this;
    for (let at = from; at < to; at++) {
      const byte = source[at];
      if (byte <= 0x20 || byte >= 0x7f) this.isPlain = false;
      bytes[end++] = byte;
    }
    this.starts[++this.entries] = end;
  }

  entryOf(row: number): number {
    return row < this.sharedRows ? this.codes[row] : row - this.sharedRows + MOST_SHARED;
  }

  isEmpty(entry: number): boolean {
    return this.starts[entry] === this.starts[entry + 1];
  }

  /** An entry's cell, trimmed. */
  text(entry: number): string {
    const { bytes } = this;
    const from = this.starts[entry];
    const to = this.starts[entry + 1];
    if (this.isPlain) return bytes.toString("latin1", from, to);
    for (let at = from; at < to; at++) if (bytes[at] > 0x7f) return decodeCell(bytes.subarray(from, to)).trim();
    return bytes.toString("latin1", from, to).trim();
  }

  /**
   * Each entry as a number, if it is plain digits with at most one decimal mark that cannot separate thousands; else NaN.
   * Up to 15 digits and their power of ten are exact doubles, so their quotient is the double that the text spells.
   * `examples` has an entry for each decimal mark that was met.
   */
  plainNumbers(): { values: Float64Array; examples: number[] } {
    const { bytes, starts, entries } = this;
    const values = new Float64Array(entries).fill(NaN);
    const examples = new Map<number, number>();
    let lastMark = 0;
    for (let entry = 0; entry < entries; entry++) {
      const to = starts[entry + 1];
      const negative = bytes[starts[entry]] === MINUS;
      const from = starts[entry] + Number(negative);
      let digits = 0;
      let mark = -1;
      let at = from;
      for (; at < to; at++) {
        const byte = bytes[at];
        if (byte >= ZERO && byte < ZERO + 10) digits = 10 * digits + (byte - ZERO);
        else if ((byte === POINT || byte === COMMA) && mark < 0 && at > from && at < to - 1) mark = at;
        else break;
      }
      if (at !== to || to === from || to - from > 15) continue;
      const decimals = mark < 0 ? 0 : to - mark - 1;
      if (decimals === 3 && mark - from <= 3 && bytes[from] !== ZERO) continue;
      if (mark >= 0 && bytes[mark] !== lastMark) {
        lastMark = bytes[mark];
        examples.set(lastMark, entry);
      }
      values[entry] = (negative ? -digits : digits) / POWERS_OF_TEN[decimals] + 0;
    }
    return { values, examples: [...examples.values()] };
  }
}
