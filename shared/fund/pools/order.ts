// Rows in an order that puts those of one group and one kind of life side by side, so that their years are worked out once.

import { type Codes, cellOf, type Numbers } from "../policies/columns.ts";
import { type Policies, remembered } from "../policies/policies.ts";
import { livesOf, Memory } from "./rows.ts";

/** Some rows, with the group and the kind of life of each. */
export interface Ordered {
  readonly rows: Int32Array;
  readonly groups: Int32Array;
  readonly lives: Int32Array;
  /** A column's cells for those rows, in that order. Reading a large file at random is slow, so each is made once. */
  column(source: Numbers | undefined): Numbers | undefined;
}

/** Where each key goes in a stable sort. Keys run from 0 to `count` − 1. */
function placesOf(keys: Int32Array, count: number): Int32Array {
  const [next, places] = [new Int32Array(count + 1), new Int32Array(keys.length)];
  for (let i = 0; i < keys.length; i++) next[keys[i] + 1]++;
  for (let key = 1; key < count; key++) next[key] += next[key - 1];
  for (let i = 0; i < keys.length; i++) places[i] = next[keys[i]]++;
  return places;
}

function placed(values: Int32Array, places: Int32Array): Int32Array {
  const moved = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) moved[places[i]] = values[i];
  return moved;
}

export function picked(values: Int32Array | Codes, at: Int32Array): Int32Array {
  const picks = new Int32Array(at.length);
  for (let i = 0; i < at.length; i++) picks[i] = values[at[i]];
  return picks;
}

function reordered(column: Numbers, rows: Int32Array): Numbers {
  const { values, codes } = column;
  if (values.length === 1) return column;
  if (codes) return { values, codes: new (codes.constructor as Uint32ArrayConstructor)(picked(codes, rows)) };
  const picks = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picks[i] = values[rows[i]];
  for (let i = 0; i < rows.length; i++) picks[i] ||= 0;
  return { values: picks };
}

/** Longer premium terms are not told apart, which costs only time. */
const TERMS = 64;
const KNOWN = new WeakMap<Int32Array, Memory<Ordered>>();

/** By group, then kind of life, then premium term. `groupOf` is by pool, and −1 leaves one out. Rows may be known to be `among` a few. */
export function inOrder(policies: Policies, poolOf: Int32Array, groupOf: Int32Array, among?: Int32Array): Ordered {
  const [lives, terms] = [livesOf(policies), policies.numbers("premium_term")];
  return remembered(KNOWN, groupOf, () => new Memory<Ordered>(1)).of([lives, among], () => {
    const most = among?.length ?? poolOf.length;
    const [found, keys] = [new Int32Array(most), new Int32Array(most)];
    let [count, lastGroup] = [0, 0];
    for (let i = 0; i < most; i++) {
      const row = among ? among[i] : i;
      const group = groupOf[poolOf[row]];
      if (group < 0) continue;
      if (group > lastGroup) lastGroup = group;
      found[count] = row;
      keys[count++] = TERMS * lives.of[row] + (terms ? Math.min(cellOf(terms, row) | 0, TERMS - 1) : 0);
    }
    const byLife = placed(found.subarray(0, count), placesOf(keys.subarray(0, count), TERMS * lives.kinds.length));
    const groups = picked(groupOf, picked(poolOf, byLife));
    const places = placesOf(groups, lastGroup + 1);
    const rows = placed(byLife, places);
    const columns = new WeakMap<Numbers, Numbers>();
    return {
      rows,
      groups: placed(groups, places),
      lives: picked(lives.of, rows),
      column: (source) => source && remembered(columns, source, () => reordered(source, rows)),
    };
  });
}
