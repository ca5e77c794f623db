// The inner loops of `sobol.ts`, in AssemblyScript. Arguments of type `usize` are addresses in its memory.

import { log } from "./elementary";
import { abs, each, Lane, ZERO } from "./lanes";
import { CENTRE, centre, shoulder } from "./wichura";

// For `scratch.ts`, which shares this module.
export * from "./cubic-rbf";
export * from "./elimination";
export * from "./weighted-loops";

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

/**
 * Owen's nested scrambling as a hash (Laine and Karras 2011, with Vegdahl's constants): each digit is flipped or not
 * according to the digits before it. The random shift makes every point exactly uniform, so estimates are unbiased.
 */
function scramble(reversed: v128, shift: v128, multiplier: v128): v128 {
  let x = v128.xor(reversed, i32x4.mul(reversed, i32x4.splat(0x3d20adea)));
  x = i32x4.mul(i32x4.add(x, shift), v128.or(multiplier, i32x4.splat(1)));
  x = v128.xor(x, i32x4.mul(x, i32x4.splat(0x05526c56)));
  return v128.xor(x, i32x4.mul(x, i32x4.splat(0x53a22864)));
}

function reverseBits(words: v128): v128 {
  const nibbles = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const bytes = i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
  const low = i8x16.swizzle(nibbles, v128.and(bytes, i8x16.splat(15)));
  const high = i8x16.swizzle(nibbles, v128.and(i32x4.shr_u(bytes, 4), i8x16.splat(15)));
  return v128.or(i32x4.shl(low, 4), high);
}

/** p − ½ for the first two words, p being the middle of the word's cell in (0, 1). */
function fromHalf(words: v128): Lane {
  const centred = f64x2.convert_low_i32x4_s(v128.xor(words, i32x4.splat(i32.MIN_VALUE)));
  return (centred + each(0.5)) * each(1.0 / 4294967296.0);
}

/**
 * Writes p − ½ for points `first` to `first + count − 1`, in Gray-code order. Dimensions are taken four at a time.
 * `directions` holds, for each four, their 32 bit-reversed direction numbers; `keys` their shifts and multipliers.
 */
export function points(directions: usize, keys: usize, fours: i32, first: u32, count: i32, out: usize): void {
  for (let four = 0; four < fours; four++) {
    const direction = directions + <usize>four * 512;
    const shift = v128.load(keys + <usize>four * 32);
    const multiplier = v128.load(keys + <usize>four * 32, 16);
    let digits = i32x4.splat(0);
    for (let gray = first ^ (first >> 1); gray != 0; gray &= gray - 1) {
      digits = v128.xor(digits, v128.load(direction + <usize>ctz(gray) * 16));
    }
    for (let i = 0; i < count; i++) {
      const words = reverseBits(scramble(digits, shift, multiplier));
      const at = out + <usize>(i * fours + four) * 32;
      v128.store(at, fromHalf(words));
      v128.store(at, fromHalf(i64x2.shuffle(words, words, 1, 1)), 16);
      digits = v128.xor(digits, v128.load(direction + <usize>ctz(first + i + 1) * 16));
    }
  }
}

/**
 * Turns each p − ½ into Φ⁻¹(p). The 15% that lie in the tails are noted in `tails` and done apart, without a branch.
 * As p ≥ 2⁻³³, the algorithm's extreme piece is never needed.
 */
export function toNormals(values: usize, count: i32, normals: usize, tails: usize): void {
  let last = tails;
  for (let at: usize = 0; at < <usize>count * 8; at += 16) {
    const q = v128.load(values + at);
    v128.store(normals + at, centre(q));
    const outside = i64x2.bitmask(f64x2.gt(abs(q), each(CENTRE)));
    store<usize>(last, at);
    last += <usize>(outside & 1) * 4;
    store<usize>(last, at + 8);
    last += <usize>(outside >> 1) * 4;
  }
  // An odd one out is paired with itself.
  store<usize>(last, load<usize>(last - 4));
  for (let tail = tails; tail < last; tail += 8) {
    const one = load<usize>(tail);
    const other = load<usize>(tail, 4);
    const q = f64x2.replace_lane(v128.load64_zero(values + one), 1, load<f64>(values + other));
    const size = shoulder(f64x2.sqrt(-log(each(0.5) - abs(q))));
    const normal = v128.bitselect(-size, size, f64x2.lt(q, ZERO));
    store<f64>(normals + one, f64x2.extract_lane(normal, 0));
    store<f64>(normals + other, f64x2.extract_lane(normal, 1));
  }
}

/** Lays the first `dimensions` of each of `count` points end to end. */
export function pack(normals: usize, width: i32, dimensions: i32, count: i32, out: usize): void {
  for (let i = 0; i < count; i++) {
    for (let d = 0; d < dimensions; d++) {
      store<f64>(out + <usize>(i * dimensions + d) * 8, load<f64>(normals + <usize>(i * width + d) * 8));
    }
  }
}

/** Adds weight × values to `sums`. Both have room for a whole number of pairs. */
export function addScaled(values: usize, weight: f64, count: i32, sums: usize): void {
  for (let at: usize = 0; at < <usize>count * 8; at += 16) {
    v128.store(sums + at, v128.load(sums + at) + each(weight) * v128.load(values + at));
  }
}

/**
 * out[p][t] = Σ_k matrix[k][t]·normals[p·width + k·stride], eight years at a time. Rows of `matrix` are padded to a
 * multiple of eight; what spills past a path's last year is overwritten by the next path.
 */
export function rotate(normals: usize, width: i32, stride: i32, paths: i32, matrix: usize, years: i32, out: usize): void {
  const rowBytes = <usize>((years + 7) & ~7) * 8;
  for (let path = 0; path < paths; path++) {
    for (let year = 0; year < years; year += 8) {
      let a = ZERO, b = ZERO, c = ZERO, d = ZERO;
      let from = normals + <usize>(path * width) * 8;
      let row = matrix + <usize>year * 8;
      for (let k = 0; k < years; k++, from += <usize>stride * 8, row += rowBytes) {
        const normal = v128.load64_splat(from);
        a += normal * v128.load(row);
        b += normal * v128.load(row, 16);
        c += normal * v128.load(row, 32);
        d += normal * v128.load(row, 48);
      }
      const to = out + <usize>(path * years + year) * 8;
      v128.store(to, a);
      v128.store(to, b, 16);
      v128.store(to, c, 32);
      v128.store(to, d, 48);
    }
  }
}
