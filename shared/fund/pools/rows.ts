// A fund's rows as pooling reads them: in chunks of plain doubles, whatever form their columns have.

import type { Liabilities, PolicyStress } from "../fund.ts";
import { type Codes, cellOf, type Numbers } from "../policies/columns.ts";
import { type Policies, policiesIn, remembered } from "../policies/policies.ts";
import { isPolicyFile } from "../policies/policy-file.ts";

/** Rows read at a time: their columns stay in the processor's cache. */
export const CHUNK = 1024;

/** Holds the last few things made, by the identity of what they were made from. */
export class Memory<Value> {
  private readonly entries: { readonly inputs: readonly unknown[]; readonly value: Value }[] = [];
  private readonly size: number;

  constructor(size: number) {
    this.size = size;
  }

  of(inputs: readonly unknown[], make: () => Value): Value {
    const at = this.entries.findIndex(
      (entry) => entry.inputs.length === inputs.length && entry.inputs.every((input, i) => Object.is(input, inputs[i])),
    );
    const entry = at < 0 ? { inputs, value: make() } : this.entries.splice(at, 1)[0];
    this.entries.unshift(entry);
    this.entries.splice(this.size);
    return entry.value;
  }
}

const ROWS = new WeakMap<object, Policies>();

/** As `policiesIn`, but a list too gives the same column each time, so that what is made from it can be remembered. */
export function rowsOf(liabilities: Pick<Liabilities, "model_points">): Policies {
  return remembered(ROWS, liabilities.model_points, () => {
    const policies = policiesIn(liabilities);
    const once = <Column>(read: (name: string) => Column) => {
      const known = new Map<string, Column>();
      return (name: string) => (known.has(name) ? known : known.set(name, read(name))).get(name) as Column;
    };
    return { ...policies, numbers: once(policies.numbers), texts: once(policies.texts) };
  });
}

/** Calls `visit` with some of the first `rows` rows at a time: the number of the first, and their cells in each column. An empty cell is 0. */
export function inChunks(
  columns: readonly (Numbers | undefined)[],
  rows: number,
  visit: (first: number, count: number, cells: readonly Float64Array[]) => void,
): void {
  const filled = columns.map((column) => column && remembered(FILLED, column, () => withZeros(column)));
  const cells: Float64Array[] = filled.map((column) => new Float64Array(CHUNK).fill(column?.values[0] ?? 0));
  const varying = filled.flatMap((column, k) => (column && column.values.length !== 1 ? { ...column, k } : []));
  for (let first = 0; first < rows; first += CHUNK) {
    const count = Math.min(CHUNK, rows - first);
    for (const { values, codes, k } of varying) {
      if (codes) decode(values, codes.subarray(first, first + count), cells[k]);
      else cells[k] = values.subarray(first, first + count);
    }
    visit(first, count, cells);
  }
}

const FILLED = new WeakMap<Numbers, Numbers>();

/** A test for an empty cell as each is read would cost more than the reading. */
function withZeros({ values, codes }: Numbers): Numbers {
  let filled = values;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    if (filled === values) filled = values.slice();
    filled[i] = 0;
  }
  return { values: filled, codes };
}

const CODES = new Int32Array(CHUNK);

/** Codes are copied first, so that the loop meets one type of array. */
function decode(values: Float64Array, codes: Codes, cells: Float64Array): void {
  const [wide, count] = [CODES, codes.length];
  wide.set(codes);
  for (let i = 0; i < count; i++) cells[i] = values[wide[i]];
}

/** The distinct things that rows have, and the index of each row's. */
export interface Kinds<Kind> {
  readonly kinds: readonly Kind[];
  readonly of: Uint8Array | Int32Array;
}

export interface Life {
  readonly age: number;
  readonly mortality?: string;
}

const LIVES = new WeakMap<object, Memory<Kinds<Life>>>();

/** Ages and mortality tables. */
export function livesOf(policies: Policies): Kinds<Life> {
  const [ages, tables] = [policies.numbers("age") as Numbers, policies.texts("mortality")];
  return remembered(LIVES, ages, () => new Memory<Kinds<Life>>(1)).of([tables], () => {
    const kinds: Life[] = [];
    const of = new Int32Array(policies.rows);
    const byTable = new Map<string | undefined, number[]>();
    for (let row = 0; row < of.length; row++) {
      const age = cellOf(ages, row);
      const mortality = tables && cellOf(tables, row);
      const byAge = byTable.get(mortality) ?? (byTable.set(mortality, []).get(mortality) as number[]);
      byAge[age] ??= kinds.push({ age, mortality }) - 1;
      of[row] = byAge[age];
    }
    return { kinds, of };
  });
}

/** What each row undergoes. */
export type Stresses = Kinds<PolicyStress | undefined>;

const STRESSES = new WeakMap<object, Stresses>();

/** The rows of a list carry their own. */
export function stressesOf({ model_points: points, stresses }: Liabilities): Stresses {
  if (stresses) return stresses;
  return remembered(STRESSES, isPolicyFile(points) ? points.columns.reserve : points, () => {
    if (isPolicyFile(points)) return { kinds: [undefined], of: new Uint8Array(points.rows) };
    const codes = new Map<string | undefined, number>();
    const kinds: (PolicyStress | undefined)[] = [];
    const of = Int32Array.from(points, ({ stress }) => {
      const key = JSON.stringify(stress);
      if (!codes.has(key)) codes.set(key, kinds.push(stress) - 1);
      return codes.get(key) as number;
    });
    return { kinds, of };
  });
}
