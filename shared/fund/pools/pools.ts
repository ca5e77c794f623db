// Which rows earn the same rate and lapse alike on every path, and so make one pool.

import type { SingleFund } from "../company.ts";
import type { Numbers } from "../policies/columns.ts";
import { type Policies, remembered } from "../policies/policies.ts";
import { isPolicyFile, unmovedPolicies } from "../policies/policy-file.ts";
import { inChunks, Memory, rowsOf } from "./rows.ts";
import { type Separation, separationOf } from "./separation.ts";

/** When a row's policies hold a euro reserve, and so follow the dynamic lapse. */
export const EURO = { never: 0, fromFirstPremium: 1, always: 2 } as const;

/** A pool's key has these entries, then one for each of `Separation.columns`. `floor` is (floor − units)/(floor + units), or 0 with none. */
export const KEY = { euro: 0, seniority: 1, premiumTerm: 2, alone: 3, floor: 4, columns: 5 } as const;

/** A pool's totals. */
export const TOTAL = { rows: 0, reserve: 1, premium: 2, unitLinked: 3, floor: 4, count: 5 } as const;

export interface Pools {
  readonly count: number;
  /** By row: its pool. */
  readonly of: Int32Array;
  /** By pool: its first row, its key of `width` entries, and its totals. */
  readonly first: Int32Array;
  readonly keys: Float64Array;
  readonly width: number;
  readonly totals: Float64Array;
  readonly separation: Separation;
  /** True if last credited rates may differ within a pool or a cluster, and with them the lapses of year 1. */
  readonly blendsFirstYear: boolean;
}

/** A shock may take a partial surrender of this rate to 100%, which empties a euro reserve and ends its dynamic lapse. */
export const EMPTYING_RATE = 0.5;

const AMOUNTS = [
  "reserve",
  "premium",
  "unit_linked_reserve",
  "death_floor",
  "seniority",
  "premium_term",
  "entry_loading",
  "partial_surrender",
];

const KNOWN = new WeakMap<object, Memory<Pools>>();

/** No stress and no move of unit-linked reserves changes the pools, so all the variants of a fund share them. */
export function poolsOf(fund: SingleFund): Pools {
  const policies = rowsOf(fund.liabilities);
  const separation = separationOf(fund, policies);
  const columns = separation.columns.map(({ name, text }) => (text ? policies.texts(name) : policies.numbers(name)));
  const amounts = AMOUNTS.filter((name) => name !== "unit_linked_reserve").map(policies.numbers);
  // Whichever variant asks first, the pools are those of the reserves that none has moved.
  const units = unmovedUnits(fund);
  const inputs = [JSON.stringify(separation), fund.horizon, units, policies.numbers("last_credited_rate")];
  const memory = remembered(KNOWN, policies.numbers("reserve") as Numbers, () => new Memory<Pools>(3));
  return memory.of([...inputs, ...columns, ...amounts], () => findPools(policies, separation, fund.horizon, units));
}

function unmovedUnits({ liabilities: { model_points: points } }: SingleFund): Numbers | undefined {
  const model_points = isPolicyFile(points) ? unmovedPolicies(points, "unit_linked_reserve") : points;
  return rowsOf({ model_points }).numbers("unit_linked_reserve");
}

/** A column as numbers that are equal where its cells are. An empty cell is no 0. */
function keyColumn(policies: Policies, { name, text }: Separation["columns"][number]): Numbers | undefined {
  if (!text) {
    const column = policies.numbers(name);
    if (!column?.values.some(Number.isNaN)) return column;
    return { ...column, values: column.values.map((x) => (Number.isNaN(x) ? Number.NEGATIVE_INFINITY : x)) };
  }
  const column = policies.texts(name);
  const codes = new Map<string | undefined, number>();
  const codeOf = (cell: string | undefined) => codes.get(cell) ?? codes.set(cell, codes.size).size - 1;
  return column && { ...column, values: Float64Array.from(column.values, codeOf) };
}

function findPools(policies: Policies, separation: Separation, horizon: number, units?: Numbers): Pools {
  const { rows } = policies;
  const width = KEY.columns + separation.columns.length;
  const index = new KeyIndex(width, rows);
  const of = new Int32Array(rows);
  const first = new Int32Array(rows);
  const key = index.sought;
  const lastRates = policies.numbers("last_credited_rate")?.values;

  const amounts = AMOUNTS.map((name) => (name === "unit_linked_reserve" ? units : policies.numbers(name)));
  const columns = [...amounts, ...separation.columns.map((one) => keyColumn(policies, one))];
  inChunks(columns, rows, (start, length, cells) => {
    const [reserve, premium, linked, floor, seniority, term, entryLoading, partial] = cells;
    for (let i = 0; i < length; i++) {
      const pays = premium[i] > 0;
      key[KEY.euro] = reserve[i] > 0 ? EURO.always : pays ? EURO.fromFirstPremium : EURO.never;
      key[KEY.seniority] = Math.min(seniority[i], separation.lastSeniority);
      key[KEY.premiumTerm] = pays ? Math.min(term[i] || horizon, horizon) : 0;
      // A death floor is an option on one row's own reserve, which no pool can stand for.
      const alone =
        separation.everyRow || floor[i] > 0 || partial[i] >= EMPTYING_RATE || (pays && entryLoading[i] >= 1);
      key[KEY.alone] = alone ? start + i + 1 : 0;
      key[KEY.floor] = floor[i] > 0 ? (floor[i] - linked[i]) / (floor[i] + linked[i]) : 0;
      for (let k = KEY.columns; k < width; k++) key[k] = cells[AMOUNTS.length + k - KEY.columns][i];

      const known = index.count;
      const pool = index.find();
      of[start + i] = pool;
      if (pool === known) first[pool] = start + i;
    }
  });

  const { count } = index;
  const totals = new Float64Array(TOTAL.count * count);
  inChunks(columns.slice(0, 4), rows, (start, length, [reserve, premium, unitLinked, floor]) => {
    for (let i = 0; i < length; i++) {
      const at = TOTAL.count * of[start + i];
      totals[at + TOTAL.rows]++;
      totals[at + TOTAL.reserve] += reserve[i];
      totals[at + TOTAL.premium] += premium[i];
      if (unitLinked[i] > 0 || floor[i] > 0) totals[at + TOTAL.unitLinked]++;
      totals[at + TOTAL.floor] += floor[i];
    }
  });
  return {
    count,
    of,
    first: first.slice(0, count),
    keys: index.keys.slice(0, width * count),
    width,
    totals,
    separation,
    blendsFirstYear: separation.mayBlend && Boolean(lastRates?.some((rate) => rate !== lastRates[0])),
  };
}

/** Numbers the distinct keys in the order that they come: an open hash table. */
class KeyIndex {
  readonly sought: Float64Array;
  keys: Float64Array;
  count = 0;
  private readonly words: Int32Array;
  /** 1 + a key's number, or 0. */
  private readonly slots: Int32Array;

  constructor(width: number, most: number) {
    this.sought = new Float64Array(width);
    this.words = new Int32Array(this.sought.buffer);
    this.keys = new Float64Array(256 * width);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * most + 1)));
  }

  /** The number of `sought`, which is added if it is new. */
  find(): number {
    const { sought, words, slots, keys } = this;
    const width = sought.length;
    let hash = 0;
    for (let k = 0; k < words.length; k++) {
      hash = Math.imul(hash ^ words[k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = (slots[slot] - 1) * width;
      let k = 0;
      while (k < width && keys[at + k] === sought[k]) k++;
      if (k === width) return slots[slot] - 1;
    }
    if (this.count * width === keys.length) {
      this.keys = new Float64Array(2 * keys.length);
      this.keys.set(keys);
    }
    for (let k = 0; k < width; k++) this.keys[this.count * width + k] = sought[k];
    slots[slot] = ++this.count;
    return this.count - 1;
  }
}

const CHAINS = new WeakMap<Pools, Int32Array>();

/** The rows of some pools, in their order in the file. */
export function rowsIn(pools: Pools, wanted: readonly number[]): Int32Array {
  const next = remembered(CHAINS, pools, () => {
    const [following, latest] = [new Int32Array(pools.of.length), new Int32Array(pools.count).fill(-1)];
    for (let row = following.length - 1; row >= 0; row--) {
      following[row] = latest[pools.of[row]];
      latest[pools.of[row]] = row;
    }
    return following;
  });
  const rows: number[] = [];
  for (const pool of wanted) for (let row = pools.first[pool]; row >= 0; row = next[row]) rows.push(row);
  return Int32Array.from(rows).sort();
}

/** The kernel's points for a pool: savings, premiums and unit-linked reserves each survive by their own weights. */
export function streamsIn({ totals }: Pools, pool: number): number {
  const at = TOTAL.count * pool;
  return 1 + Number(totals[at + TOTAL.premium] > 0) + Number(totals[at + TOTAL.unitLinked] > 0);
}

/** Past this many pools, tables take too much memory to give to any but the large ones. */
const MANY_POOLS = 10_000;
const LARGE_POOL = 32;

/** False for a pool so small that its rows are cheaper to project one by one. */
export function hasTables(pools: Pools, pool: number): boolean {
  const rows = pools.totals[TOTAL.count * pool + TOTAL.rows];
  return rows > (pools.count > MANY_POOLS ? LARGE_POOL : streamsIn(pools, pool));
}
