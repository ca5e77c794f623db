/**
 * The vocabulary of the projection kernel, as ordinary TypeScript: one path at a time.
 * The WebAssembly build swaps this file for `lanes.as.ts`, where a `Lane` holds two paths.
 */

/** A quantity that may differ from path to path. */
export type Lane = number;
/** A number that is the same on every path. */
export type Real = number;
export type Int = number;

export type Lanes = Float64Array;
export type Reals = Float64Array;
export type Ints = Int32Array;
/** A fixed number of objects. */
export type Table<T> = T[];

/** Paths projected side by side. */
export const LANES: Int = 1;
export const ZERO: Lane = 0;
export const ONE: Lane = 1;

/** JavaScript frees its own memory. */
export const heapEnd = (): Int => 0;
export const freeSince = (_mark: Int): void => {};

export const newLanes = (length: Int): Lanes => new Float64Array(length);
export const newReals = (length: Int): Reals => new Float64Array(length);
export const realsOf = (values: Real[]): Reals => Float64Array.from(values);
export const newInts = (length: Int): Ints => new Int32Array(length);
export const newTable = <T>(length: Int): Table<T> => new Array(length);
/** The rest of an array, from an index on. */
export const slice = (array: Lanes, index: Int): Lanes => array.subarray(index);

/** The same number on every path. */
export const each = (value: Real): Lane => value;
export const min = (a: Lane, b: Lane): Lane => (b < a ? b : a);
export const max = (a: Lane, b: Lane): Lane => (a < b ? b : a);
export const abs = (x: Lane): Lane => Math.abs(x);
/** x⁺ */
export const positive = (x: Lane): Lane => max(x, ZERO);
export const clamp = (x: Lane, low: Lane, high: Lane): Lane => min(max(x, low), high);
/** A ratio whose denominator is zero is zero. */
export const ratio = (numerator: Lane, denominator: Lane): Lane => (denominator === 0 ? 0 : numerator / denominator);
