// Builds a policy file's columns cell by cell, in little memory: as a dictionary for as long as few cells differ.

import { EMPTY_INTEGER, END_OF_TEXT, type StoredColumn } from "./columns.ts";

const MOST_VALUES = 2 ** 16;
const MOST_DECIMALS = 10;

const base64 = (array: ArrayBufferView): string =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength).toString("base64");

function doubled<T extends Uint8Array | Uint16Array | Float64Array>(array: T): T {
  const longer = new (array.constructor as new (length: number) => T)(2 * array.length);
  longer.set(array);
  return longer;
}

function dictionary(values: readonly (number | string | null)[], codes: Uint16Array): StoredColumn | undefined {
  if (values.every((value) => value === null)) return undefined;
  return { values, codes: values.length === 1 ? "" : base64(values.length > 256 ? codes : new Uint8Array(codes)) };
}

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

export class NumberWriter {
  rows = 0;
  private values = new Float64Array(1024);
  private distinct = 0;
  /** Undefined once there are too many values: `values` then has one for each row. */
  private codes?: Uint16Array = new Uint16Array(1024);
  /** An open hash table of 1 + each value's code. It is several times faster than a `Map` of doubles. */
  private readonly slots = new Int32Array(2 * MOST_VALUES);

  /** NaN for an empty cell. */
  push(cell: number): void {
    const value = cell + 0;
    if (this.codes) {
      const code = this.codeOf(value);
      if (code < MOST_VALUES) {
        if (this.rows === this.codes.length) this.codes = doubled(this.codes);
        this.codes[this.rows++] = code;
        return;
      }
      const { values } = this;
      this.values = Float64Array.from(this.codes, (known) => values[known]);
      this.codes = undefined;
    }
    if (this.rows === this.values.length) this.values = doubled(this.values);
    this.values[this.rows++] = value;
  }

  private codeOf(value: number): number {
    const { slots, values } = this;
    const empty = Number.isNaN(value);
    DOUBLE[0] = empty ? -1 : value;
    let slot = Math.imul(HALVES[0] ^ Math.imul(HALVES[1] ^ (HALVES[1] >>> 15), 0x85ebca6b), 0x9e3779b1) >>> 15;
    for (; slots[slot] !== 0; slot = (slot + 1) % slots.length) {
      const known = values[slots[slot] - 1];
      if (known === value || (empty && Number.isNaN(known))) return slots[slot] - 1;
    }
    if (this.distinct === values.length) this.values = doubled(values);
    this.values[this.distinct] = value;
    slots[slot] = ++this.distinct;
    return this.distinct - 1;
  }

  /** Undefined if every cell is empty. */
  finish(): StoredColumn | undefined {
    if (this.codes) {
      const values = Array.from(this.values.subarray(0, this.distinct), (x) => (Number.isNaN(x) ? null : x));
      return dictionary(values, this.codes.subarray(0, this.rows));
    }
    const values = this.values.subarray(0, this.rows);
    const integers = new Int32Array(this.rows);
    for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++)
      if (fitsIntegers(values, 10 ** decimals, integers)) return { numbers: base64(integers), decimals };
    return { numbers: base64(values) };
  }
}

/** True if each value comes back to the bit from its integer. */
function fitsIntegers(values: Float64Array, unit: number, integers: Int32Array): boolean {
  for (let i = 0; i < values.length; i++) {
    const empty = Number.isNaN(values[i]);
    integers[i] = empty ? EMPTY_INTEGER : Math.round(values[i] * unit);
    if (!empty && (integers[i] === EMPTY_INTEGER || integers[i] / unit !== values[i])) return false;
  }
  return true;
}

export class TextWriter {
  rows = 0;
  /** Undefined once there are too many values: cells then go to `bytes`. */
  private known?: Map<string, number> = new Map();
  private codes = new Uint16Array(1024);
  private bytes = new Uint8Array(1024);
  private length = 0;
  private last = "";

  /** Undefined or "" for an empty cell. */
  push(cell = ""): void {
    if (this.known) {
      let code = this.known.get(cell);
      if (code === undefined) {
        code = this.known.size;
        this.known.set(cell, code);
      }
      if (code < MOST_VALUES) {
        if (this.rows === this.codes.length) this.codes = doubled(this.codes);
        this.codes[this.rows++] = code;
        return;
      }
      const values = [...this.known.keys()];
      this.known = undefined;
      for (let i = 0; i < this.rows; i++) this.append(values[this.codes[i]]);
    }
    this.append(cell);
    this.rows++;
  }

  private append(cell: string): void {
    while (this.length + 3 * cell.length + 2 > this.bytes.length) this.bytes = doubled(this.bytes);
    const { bytes, last } = this;
    // Only ASCII is shared, so that a count of characters is a count of bytes.
    const most = Math.min(cell.length, last.length, 254);
    let at = 0;
    while (at < most && cell.charCodeAt(at) === last.charCodeAt(at) && cell.charCodeAt(at) < 0x80) at++;
    bytes[this.length++] = at;
    while (at < cell.length && cell.charCodeAt(at) < 0x80) bytes[this.length++] = cell.charCodeAt(at++);
    if (at < cell.length) this.length += Buffer.from(bytes.buffer).write(cell.slice(at), this.length);
    bytes[this.length++] = END_OF_TEXT;
    this.last = cell;
  }

  /** Undefined if every cell is empty. */
  finish(): StoredColumn | undefined {
    if (!this.known) return { texts: base64(this.bytes.subarray(0, this.length)) };
    const values = Array.from(this.known.keys(), (value) => value || null);
    return dictionary(values, this.codes.subarray(0, this.rows));
  }
}
