// The one way to read a fund's model points, whether they are a list or a policy file.

import type { Liabilities, ModelPoint, PolicyStress } from "../fund.ts";
import { cellOf, holdsText, type Numbers, readNumbers, readTexts, type StoredColumn, type Texts } from "./columns.ts";
import { isPolicyFile } from "./policy-file.ts";

export interface Policies extends Iterable<ModelPoint> {
  readonly rows: number;
  /** A column, by a model point's key or "key.entry". Undefined if no row has it. Read a cell with `cellOf`. */
  numbers(name: string): Numbers | undefined;
  texts(name: string): Texts | undefined;
  /** The sum of a column, in the order of the rows. */
  total(name: string): number;
  /** Makes an object of a row. Over a large file, columns are far faster. */
  row(index: number): ModelPoint;
  /** The same for the kernel, under a stress. A file's rows get their numbers for ids, and all have the same keys: both save time. */
  terms(index: number, stress?: PolicyStress): ModelPoint;
}

/** Columns are decoded when first asked for, and shared by all the variants that leave them alone. */
const NUMBERS = new WeakMap<StoredColumn, Numbers>();
const TEXTS = new WeakMap<StoredColumn, Texts>();
const TOTALS = new WeakMap<Numbers, number>();

export function remembered<Key extends object, Value>(memory: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

function totalOf(column: Numbers | undefined, rows: number): number {
  if (!column) return 0;
  return remembered(TOTALS, column, () => {
    const { values, codes } = column;
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += values[codes ? codes[i] : i] || 0;
    return sum;
  });
}

function cellIn(point: object, name: string): unknown {
  const dot = name.indexOf(".");
  const [key, entry] = dot < 0 ? [name] : [name.slice(0, dot), name.slice(dot + 1)];
  const cell = Object.hasOwn(point, key) ? point[key as keyof object] : undefined;
  return entry === undefined ? cell : cell && Object.hasOwn(cell, entry) ? cell[entry] : undefined;
}

function listed(points: readonly ModelPoint[]): Policies {
  const cells = (name: string) => {
    const all = points.map((point) => cellIn(point, name));
    return all.some((cell) => cell !== undefined) ? all : undefined;
  };
  const numbers = (name: string) => {
    const all = cells(name);
    return all && { values: Float64Array.from(all, Number) };
  };
  return {
    rows: points.length,
    numbers,
    texts(name) {
      const all = cells(name);
      return all && { values: all.map((cell) => cell?.toString()) };
    },
    total: (name) => totalOf(numbers(name), points.length),
    row: (index) => points[index],
    terms: (index, stress) => (stress ? { ...points[index], stress } : points[index]),
    [Symbol.iterator]: () => points[Symbol.iterator](),
  };
}

export function policiesIn({ model_points: points }: Pick<Liabilities, "model_points">): Policies {
  if (!isPolicyFile(points)) return listed(points);
  const { rows, columns } = points;
  const stored = (name: string) => (Object.hasOwn(columns, name) ? columns[name] : undefined);
  const numbersOf = (column: StoredColumn) => remembered(NUMBERS, column, () => readNumbers(column, rows));
  const textsOf = (column: StoredColumn) => remembered(TEXTS, column, () => readTexts(column, rows));
  const numbers = (name: string) => stored(name) && numbersOf(columns[name]);
  let readers: { key: string; entry?: string; column: Numbers | Texts }[] | undefined;
  const filled = (point: Record<string, unknown>, index: number): ModelPoint => {
    readers ??= Object.entries(columns)
      .filter(([name]) => name !== "id")
      .map(([name, column]) => {
        const [key, ...rest] = name.split(".");
        const read = holdsText(column) ? textsOf(column) : numbersOf(column);
        return { key, entry: rest.length > 0 ? rest.join(".") : undefined, column: read };
      });
    for (const { key, entry, column } of readers) {
      const cell = cellOf<number | string | undefined>(column, index);
      if (cell === undefined || Number.isNaN(cell)) continue;
      point[key] = entry === undefined ? cell : { ...(point[key] as object), [entry]: cell };
    }
    return point as unknown as ModelPoint;
  };
  const row = (index: number) => filled({ id: columns.id && cellOf(textsOf(columns.id), index) }, index);
  const keys = ["id", "stress", ...Object.keys(columns).map((name) => name.split(".")[0])];
  const blank = Object.fromEntries(keys.map((key) => [key, undefined]));
  return {
    rows,
    terms: (index, stress) => filled({ ...blank, id: `number ${index + 1}`, stress }, index),
    numbers,
    texts: (name) => stored(name) && textsOf(columns[name]),
    total: (name) => totalOf(numbers(name), rows),
    row,
    *[Symbol.iterator]() {
      for (let index = 0; index < rows; index++) yield row(index);
    },
  };
}

/** Every row as an object. A million rows take seconds and hundreds of megabytes. */
export function modelPointsOf(liabilities: Pick<Liabilities, "model_points" | "stresses">): readonly ModelPoint[] {
  const { model_points: points, stresses } = liabilities;
  if (!isPolicyFile(points)) return points;
  return Array.from(policiesIn(liabilities), (point, row) => {
    const stress = stresses?.kinds[stresses.of[row]];
    return stress ? { ...point, stress } : point;
  });
}

export function withListedRows(liabilities: Liabilities): Liabilities {
  if (!isPolicyFile(liabilities.model_points)) return liabilities;
  return { ...liabilities, model_points: modelPointsOf(liabilities), stresses: undefined };
}

/** The policies of model points and of annuities. */
export function policyCount(liabilities: Liabilities): number {
  const savings = policiesIn(liabilities).total("policies");
  return (liabilities.annuities ?? []).reduce((count, annuity) => count + annuity.policies, savings);
}
