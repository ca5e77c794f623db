// One column of a policy file: as the snapshot stores it, and as it is read. Bytes are little-endian, in base64.

/** At most 65,536 distinct cells, a null being an empty one. Each row has a code of 1 byte, or 2 past 256 values, or none for one value. */
interface DictionaryColumn {
  readonly values: readonly (number | string | null)[];
  readonly codes: string;
}

/** Doubles, NaN where empty. With `decimals`, 32-bit integers over 10^decimals, `EMPTY_INTEGER` where empty. */
interface NumberColumn {
  readonly numbers: string;
  readonly decimals?: number;
  /** A variant's change to every number: x ← times·x + plus. */
  readonly times?: number;
  readonly plus?: number;
}

/** Each cell as the count of UTF-8 bytes that it shares with the last (1 byte), its other bytes, then `END_OF_TEXT`. */
interface TextColumn {
  readonly texts: string;
}

export type StoredColumn = DictionaryColumn | NumberColumn | TextColumn;

export const EMPTY_INTEGER = -(2 ** 31);
/** A byte that UTF-8 never uses. */
export const END_OF_TEXT = 0xff;

export type Codes = Uint8Array | Uint16Array | Uint32Array;

/** Row i holds `values[codes[i]]`, or `values[i]` where there are no codes. */
export interface Column<Values> {
  readonly values: Values;
  readonly codes?: Codes;
}

/** NaN stands for an empty cell. */
export type Numbers = Column<Float64Array>;
export type Texts = Column<readonly (string | undefined)[]>;

export const cellOf = <Value>({ values, codes }: Column<ArrayLike<Value>>, row: number): Value =>
  values[codes ? codes[row] : row];

export function holdsText(column: StoredColumn): boolean {
  return "texts" in column || ("values" in column && column.values.some((value) => typeof value === "string"));
}

function bytesOf(base64: string, length?: number): ArrayBufferLike {
  const bytes = Buffer.from(base64, "base64");
  if (length !== undefined && bytes.length !== length)
    throw new RangeError(`A column of the policy file has ${bytes.length} bytes, not ${length}.`);
  return bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer;
}

function codesOf({ values, codes }: DictionaryColumn, rows: number): Codes {
  if (values.length === 1) return new Uint8Array(rows);
  return values.length > 256 ? new Uint16Array(bytesOf(codes, 2 * rows)) : new Uint8Array(bytesOf(codes, rows));
}

export function readNumbers(column: StoredColumn, rows: number): Numbers {
  if (holdsText(column) || "texts" in column) throw new RangeError("The column holds text, not numbers.");
  if ("values" in column)
    return { values: Float64Array.from(column.values, (value) => Number(value ?? NaN)), codes: codesOf(column, rows) };
  const { numbers, decimals, times = 1, plus = 0 } = column;
  const values = decimals === undefined ? new Float64Array(bytesOf(numbers, 8 * rows)) : new Float64Array(rows);
  if (decimals !== undefined) {
    const [integers, unit] = [new Int32Array(bytesOf(numbers, 4 * rows)), 10 ** decimals];
    for (let i = 0; i < rows; i++) values[i] = integers[i] === EMPTY_INTEGER ? NaN : integers[i] / unit;
  }
  if (times !== 1 || plus !== 0) for (let i = 0; i < rows; i++) values[i] = times * values[i] + plus;
  return { values };
}

/** Numbers are written out, so that any column can label a group. */
export function readTexts(column: StoredColumn, rows: number): Texts {
  if ("values" in column)
    return { values: column.values.map((value) => value?.toString()), codes: codesOf(column, rows) };
  if ("numbers" in column)
    return { values: Array.from(readNumbers(column, rows).values, (x) => (Number.isNaN(x) ? undefined : String(x))) };
  const bytes = Buffer.from(column.texts, "base64");
  const values: (string | undefined)[] = [];
  let cell = Buffer.alloc(256);
  for (let at = 0; at < bytes.length; at++) {
    let length = bytes[at++];
    for (; at < bytes.length && bytes[at] !== END_OF_TEXT; at++) {
      if (length === cell.length) cell = Buffer.concat([cell, cell]);
      cell[length++] = bytes[at];
    }
    values.push(length > 0 ? cell.toString("utf8", 0, length) : undefined);
  }
  if (values.length !== rows)
    throw new RangeError(`A column of the policy file has ${values.length} cells, not ${rows}.`);
  return { values };
}

/** x ← times·x + plus, in each cell that has a number. No row is touched. */
export function movedColumn(column: StoredColumn, times: number, plus: number): StoredColumn {
  if ("texts" in column) return column;
  if ("values" in column)
    return { ...column, values: column.values.map((x) => (typeof x === "number" ? times * x + plus : x)) };
  return { ...column, times: times * (column.times ?? 1), plus: times * (column.plus ?? 0) + plus };
}
