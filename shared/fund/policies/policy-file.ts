// A large table of model points, as the snapshot holds it: by column.

import { NumberWriter, TextWriter } from "./column-writers.ts";
import { movedColumn, type StoredColumn } from "./columns.ts";

export const MOST_POLICY_ROWS = 5_000_000;
/** A table of up to this many rows stays a list of model points. */
export const MOST_LISTED_ROWS = 10_000;

export interface PolicyFile {
  readonly format: 1;
  readonly rows: number;
  /** By a model point's key. The entries of a record within it are under "key.entry". A column of empty cells is left out. */
  readonly columns: Readonly<Record<string, StoredColumn>>;
}

export function isPolicyFile(points: unknown): points is PolicyFile {
  return typeof points === "object" && points !== null && "columns" in points;
}

/** The file of these columns, which all have `rows` cells. */
export function policyFile(rows: number, writers: Iterable<readonly [string, NumberWriter | TextWriter]>): PolicyFile {
  const columns = Array.from(writers, ([name, writer]) => {
    if (writer.rows !== rows) throw new RangeError(`The column ${name} has ${writer.rows} cells, not ${rows}.`);
    const column = writer.finish();
    return column ? [[name, column] as const] : [];
  });
  return { format: 1, rows, columns: Object.fromEntries(columns.flat()) };
}

/** Model points by column. They are read one at a time, so they may come from a generator. */
export function packPolicies(points: Iterable<object>): PolicyFile {
  const writers = new Map<string, NumberWriter | TextWriter>();
  let rows = 0;
  const fill = (writer: NumberWriter | TextWriter) => {
    while (writer.rows < rows) writer instanceof TextWriter ? writer.push() : writer.push(NaN);
  };
  const write = (record: object, prefix: string) => {
    for (const [key, cell] of Object.entries(record)) {
      if (cell === undefined || cell === null) continue;
      const name = prefix + key;
      if (typeof cell === "object") {
        write(cell, `${name}.`);
        continue;
      }
      const writer = writers.get(name) ?? (typeof cell === "number" ? new NumberWriter() : new TextWriter());
      if (writer.rows === 0) writers.set(name, writer);
      fill(writer);
      if (writer instanceof TextWriter) writer.push(String(cell));
      else if (typeof cell === "number") writer.push(cell);
      else throw new RangeError(`The column ${name} mixes numbers and text.`);
    }
  };
  for (const point of points) {
    write(point, "");
    rows++;
  }
  for (const writer of writers.values()) fill(writer);
  return policyFile(rows, writers);
}

const MOVES = new WeakMap<StoredColumn, Map<string, StoredColumn>>();
const MOVES_KEPT = 12;
/** Of a column that is its origin times a number: that number. */
const FACTORS = new WeakMap<StoredColumn, number>();
const ORIGINS = new WeakMap<StoredColumn, StoredColumn>();

/** The same move gives the same column again, so that what was worked out from it is found again too. */
function moved(column: StoredColumn, times: number, plus: number): StoredColumn {
  const known = MOVES.get(column) ?? new Map<string, StoredColumn>();
  const key = `${times} ${plus}`;
  const result = known.get(key) ?? movedColumn(column, times, plus);
  // The moves are kept in the order of their last use.
  known.delete(key);
  MOVES.set(column, known.set(key, result));
  if (known.size > MOVES_KEPT) known.delete([...known.keys()][0]);
  const before = ORIGINS.has(column) ? FACTORS.get(column) : 1;
  if (plus === 0 && before !== undefined) FACTORS.set(result, before * times);
  ORIGINS.set(result, ORIGINS.get(column) ?? column);
  return result;
}

const FILES = new WeakMap<StoredColumn, WeakMap<PolicyFile, PolicyFile>>();

/** The file with x ← times·x + plus in one column. The same move gives the same file again. */
export function movedPolicies(file: PolicyFile, name: string, times: number, plus = 0): PolicyFile {
  if (!Object.hasOwn(file.columns, name) || (times === 1 && plus === 0)) return file;
  const column = moved(file.columns[name], times, plus);
  const known = FILES.get(column) ?? new WeakMap<PolicyFile, PolicyFile>();
  const result = known.get(file) ?? { ...file, columns: { ...file.columns, [name]: column } };
  FILES.set(column, known.set(file, result));
  return result;
}

/** The file with one column as it was before `movedPolicies`. */
export function unmovedPolicies(file: PolicyFile, name: string): PolicyFile {
  const origin = ORIGINS.get(file.columns[name]);
  return origin ? { ...file, columns: { ...file.columns, [name]: origin } } : file;
}

/** What `movedPolicies` has multiplied a column by. Undefined if it has not moved it, or has added to it. */
export const factorOn = (file: PolicyFile, name: string): number | undefined => FACTORS.get(file.columns[name]);
