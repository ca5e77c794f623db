// `chance.ts` for WebAssembly.

import { Int, Lane, ONE } from "./lanes";

export function isBelow(a: Lane, b: Lane): Lane {
  return v128.and(f64x2.lt(a, b), ONE);
}

export function uniformFrom(draw: Lane, index: Int): Lane {
  let x = i64x2.add(draw, i64x2.splat(<i64>(index + 1) * 0x9e3779b97f4a7c15));
  x = i64x2.mul(v128.xor(x, i64x2.shr_u(x, 30)), i64x2.splat(0xbf58476d1ce4e5b9));
  x = i64x2.mul(v128.xor(x, i64x2.shr_u(x, 27)), i64x2.splat(0x94d049bb133111eb));
  // The top 52 bits become the fraction of a number between 1 and 2.
  return v128.or(i64x2.shr_u(v128.xor(x, i64x2.shr_u(x, 31)), 12), ONE) - ONE;
}
