// Arithmetic on vectors by mode. They are padded to a multiple of eight, which seven ratings and the recovery fill,
// and written out eight at a time: a loop over each mode costs twice as much.

import { type Int, type Lane, type Lanes, slice, ZERO } from "../../../numerics/lanes.ts";

export function paddedWidth(modes: Int): Int {
  return (modes + 7) & ~7;
}

/** Σ a_j·b_j */
export function dot(first: Lanes, second: Lanes, width: Int): Lane {
  let sum = ZERO;
  for (let i = 0; i < width; i += 8) {
    const a = slice(first, i);
    const b = slice(second, i);
    sum +=
      a[0] * b[0] +
      a[1] * b[1] +
      (a[2] * b[2] + a[3] * b[3]) +
      (a[4] * b[4] + a[5] * b[5] + (a[6] * b[6] + a[7] * b[7]));
  }
  return sum;
}

/** a_j ← a_j·b_j */
export function multiply(target: Lanes, factors: Lanes, width: Int): void {
  for (let i = 0; i < width; i += 8) {
    const a = slice(target, i);
    const b = slice(factors, i);
    a[0] *= b[0];
    a[1] *= b[1];
    a[2] *= b[2];
    a[3] *= b[3];
    a[4] *= b[4];
    a[5] *= b[5];
    a[6] *= b[6];
    a[7] *= b[7];
  }
}

/** a_j ← a_j + amount·b_j */
export function addScaled(target: Lanes, weights: Lanes, amount: Lane, width: Int): void {
  for (let i = 0; i < width; i += 8) {
    const a = slice(target, i);
    const b = slice(weights, i);
    a[0] += amount * b[0];
    a[1] += amount * b[1];
    a[2] += amount * b[2];
    a[3] += amount * b[3];
    a[4] += amount * b[4];
    a[5] += amount * b[5];
    a[6] += amount * b[6];
    a[7] += amount * b[7];
  }
}

export function fill(target: Lanes, value: Lane, length: Int): void {
  for (let i = 0; i < length; i++) target[i] = value;
}

/** a_j ← a_j·factor */
export function scale(target: Lanes, factor: Lane, length: Int): void {
  for (let i = 0; i < length; i += 4) {
    const a = slice(target, i);
    a[0] *= factor;
    a[1] *= factor;
    a[2] *= factor;
    a[3] *= factor;
  }
}
