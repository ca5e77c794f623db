// Groups pools that are nearly alike, for the fine and the coarse fund. A poor grouping costs time, and no accuracy.

import { remembered } from "../policies/policies.ts";
import { KEY, type Pools, TOTAL } from "./pools.ts";

/** Each pool's cluster, at two levels. Every fine cluster lies within a coarse one. */
export interface Clusters {
  readonly fine: number;
  readonly coarse: number;
  /** By pool. */
  readonly fineOf: Int32Array;
  /** By fine cluster. */
  readonly coarseOf: Int32Array;
}

/** By column: a difference that changes a policy's value about as much as a point of guarantee does. */
const UNITS: Readonly<Record<string, number>> = {
  guaranteed_rate: 0.01,
  last_credited_rate: 0.05,
  financial_share: 0.1,
  partial_surrender: 0.03,
};
const EURO_UNIT = 0.1;
const FLOOR_UNIT = 0.3;
const PREMIUM_TERM_UNIT = 100;
/** In years, for the coarse fund and the fine. A mean seniority is rounded, so the fine fund keeps them apart first. */
const SENIORITY_UNITS = [10, 0.5];

/** A year's premium counts for this much reserve. */
const PREMIUM_YEARS = 5;

/** What a pool weighs in a mean. One with no euros still counts a little. */
export function weightOf({ totals }: Pools, pool: number): number {
  const at = TOTAL.count * pool;
  return (
    totals[at + TOTAL.reserve] +
    PREMIUM_YEARS * totals[at + TOTAL.premium] +
    totals[at + TOTAL.floor] +
    totals[at + TOTAL.rows]
  );
}

/** A range of `order`, and its best cut: at the mean of the entry of the key that is most spread out. */
interface Leaf {
  readonly start: number;
  readonly end: number;
  readonly coarse: number;
  readonly spread: number;
  readonly entry: number;
  readonly mean: number;
}

const KNOWN = new WeakMap<Pools, Map<string, Clusters>>();

/** Cuts the cluster with the most weighted spread in two, again and again. Pools that fit in `fine` stay as they are. */
export function clustersOf(pools: Pools, coarse: number, fine: number): Clusters {
  const known = remembered(KNOWN, pools, () => new Map<string, Clusters>());
  const key = `${coarse} ${fine}`;
  if (!known.has(key)) known.set(key, new Tree(pools).grow(coarse, fine));
  return known.get(key) as Clusters;
}

class Tree {
  private readonly pools: Pools;
  /** Pools, their weights and their keys, moved together so that each leaf's are side by side. */
  private readonly order: Int32Array;
  private readonly weights: Float64Array;
  private readonly entries: Float32Array[];
  private readonly units: number[];

  constructor(pools: Pools) {
    const { count, keys, width, separation } = pools;
    this.pools = pools;
    this.order = new Int32Array(count);
    this.weights = new Float64Array(count);
    for (let pool = 0; pool < count; pool++) {
      this.order[pool] = pool;
      this.weights[pool] = weightOf(pools, pool);
    }
    const entryOf = (entry: number) => {
      const values = new Float32Array(count);
      // An empty cell is −∞.
      for (let pool = 0; pool < count; pool++) values[pool] = Math.max(keys[pool * width + entry], -1e30);
      return values;
    };
    const columns = separation.columns.map((_, k) => entryOf(KEY.columns + k));
    let floored = false;
    for (let pool = 0; pool < count; pool++) floored ||= keys[pool * width + KEY.floor] !== 0;
    this.units = [SENIORITY_UNITS[0], EURO_UNIT, PREMIUM_TERM_UNIT, ...(floored ? [FLOOR_UNIT] : [])];
    for (const [k, values] of columns.entries()) {
      const least = values.reduce((low, x) => (x > -1e29 ? Math.min(low, x) : low), Number.POSITIVE_INFINITY);
      const most = values.reduce((high, x) => Math.max(high, x), least);
      // Nothing is known of a product or of a user's column, so its whole range counts for two units.
      const unit = UNITS[separation.columns[k].name] ?? ((most - least) / 2 || 1);
      for (let pool = 0; pool < count; pool++) if (values[pool] < least) values[pool] = least - unit;
      this.units.push(unit);
    }
    this.entries = [
      ...[KEY.seniority, KEY.euro, KEY.premiumTerm, ...(floored ? [KEY.floor] : [])].map(entryOf),
      ...columns,
    ];
  }

  grow(coarse: number, fine: number): Clusters {
    const { count } = this.pools;
    const roots = this.split([this.leaf(0, count, 0)], coarse);
    this.units[0] = SENIORITY_UNITS[1];
    const leaves = roots.map(({ start, end }, i) => this.leaf(start, end, i));
    const clusters = count > fine ? this.split(leaves, fine) : leaves.flatMap(eachAlone);
    const fineOf = new Int32Array(count);
    for (const [i, { start, end }] of clusters.entries())
      for (let at = start; at < end; at++) fineOf[this.order[at]] = i;
    const coarseOf = Int32Array.from(clusters, (cluster) => cluster.coarse);
    return { fine: clusters.length, coarse: roots.length, fineOf, coarseOf };
  }

  private split(leaves: Leaf[], most: number): Leaf[] {
    while (leaves.length < most) {
      const at = leaves.reduce((widest, leaf, i) => (leaf.spread > leaves[widest].spread ? i : widest), 0);
      const leaf = leaves[at];
      if (leaf.spread === 0) break;
      const middle = this.partition(leaf);
      if (middle === leaf.start || middle === leaf.end) leaves[at] = { ...leaf, spread: 0 };
      else leaves.splice(at, 1, this.leaf(leaf.start, middle, leaf.coarse), this.leaf(middle, leaf.end, leaf.coarse));
    }
    return leaves;
  }

  private leaf(start: number, end: number, coarse: number): Leaf {
    const { weights } = this;
    let best = { start, end, coarse, spread: 0, entry: 0, mean: 0 };
    for (const [entry, values] of this.entries.entries()) {
      const origin = values[start];
      let [weight, sum, squares] = [0, 0, 0];
      for (let at = start; at < end; at++) {
        const x = values[at] - origin;
        weight += weights[at];
        sum += weights[at] * x;
        squares += weights[at] * x * x;
      }
      const spread = (squares - (sum * sum) / weight) / this.units[entry] ** 2;
      if (spread > best.spread) best = { start, end, coarse, spread, entry, mean: origin + sum / weight };
    }
    return best;
  }

  /** Puts the pools under the mean first, and returns where the others start. */
  private partition({ start, end, entry, mean }: Leaf): number {
    const { order, weights, entries } = this;
    const values = entries[entry];
    let [low, high] = [start, end - 1];
    for (;;) {
      while (low <= high && values[low] < mean) low++;
      while (low <= high && values[high] >= mean) high--;
      if (low >= high) return low;
      const [pool, weight] = [order[low], weights[low]];
      order[low] = order[high];
      order[high] = pool;
      weights[low] = weights[high];
      weights[high] = weight;
      for (let k = 0; k < entries.length; k++) {
        const moved = entries[k][low];
        entries[k][low] = entries[k][high];
        entries[k][high] = moved;
      }
    }
  }
}

const eachAlone = (leaf: Leaf): Leaf[] =>
  Array.from({ length: leaf.end - leaf.start }, (_, i) => ({
    ...leaf,
    start: leaf.start + i,
    end: leaf.start + i + 1,
  }));
