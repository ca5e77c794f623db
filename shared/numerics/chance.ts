// Chance events for the kernel. The WebAssembly build swaps this file for `chance.as.ts`.

import type { Int, Lane } from "./lanes.ts";

/** 1 if a < b, else 0. */
export const isBelow = (a: Lane, b: Lane): Lane => (a < b ? 1 : 0);

/** Uniform numbers in [0, 1), independent from one `index` to another, from the bits of one draw: SplitMix64. */
export function uniformFrom(draw: Lane, index: Int): Lane {
  const wrap = (word: bigint): bigint => BigInt.asUintN(64, word);
  let x = wrap(new BigUint64Array(Float64Array.of(draw).buffer)[0] + BigInt(index + 1) * 0x9e3779b97f4a7c15n);
  x = wrap((x ^ (x >> 30n)) * 0xbf58476d1ce4e5b9n);
  x = wrap((x ^ (x >> 27n)) * 0x94d049bb133111ebn);
  return Number((x ^ (x >> 31n)) >> 12n) / 2 ** 52;
}
