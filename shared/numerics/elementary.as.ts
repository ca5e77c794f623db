// The exponential and the logarithm of two numbers at once, each good to a few units in the last place.

import { clamp, each, Lane, ONE, realsOf } from "./lanes";
import { polynomial } from "./polynomial";

// Read from memory, because V8 builds a vector literal anew at each use.
// Adding 1.5·2⁵² rounds to a whole number and leaves it in the low bits; 1023 is the exponent's bias.
const ROUNDER = realsOf([6755399441055744.0 + 1023.0]);
const EXP_LIMITS = realsOf([-709.0, 710.0]);
const LN2 = realsOf([Math.LOG2E, 6.93147180369123816490e-1, 1.90821492927058770002e-10, Math.LN2]);
const EXP_FROM_1 = realsOf([1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320]);
const EXP_FROM_9 = realsOf([1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600]);
const ATANH_FROM_3 = realsOf([1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17]);

/** eˣ = 2ⁿ·eʳ with |r| ≤ ½ ln 2, and eʳ by its series. It is zero below −709 and infinite from 709.5. */
export function exp(x: Lane): Lane {
  const bounded = clamp(x, each(EXP_LIMITS[0]), each(EXP_LIMITS[1]));
  const rounded = bounded * each(LN2[0]) + each(ROUNDER[0]);
  const n = rounded - each(ROUNDER[0]);
  const r = bounded - n * each(LN2[1]) - n * each(LN2[2]);
  const r2 = r * r;
  const r4 = r2 * r2;
  const c = EXP_FROM_9;
  const last = each(c[0]) + r * each(c[1]) + r2 * (each(c[2]) + r * each(c[3]));
  return (ONE + r * (polynomial(EXP_FROM_1, r) + r4 * r4 * last)) * i64x2.shl(rounded, 52);
}

/** For a positive, normal x = 2ⁿ·m with m between √½ and √2: ln x = n·ln 2 + 2·atanh((m − 1)/(m + 1)). */
export function log(x: Lane): Lane {
  const biased = i64x2.shr_u(x * each(Math.SQRT2), 52);
  const n = v128.or(biased, each(4503599627370496.0)) - each(4503599627370496.0 + 1023.0);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), ONE);
  const s = (m - ONE) / (m + ONE);
  const s2 = s * s;
  return n * each(LN2[3]) + (s + s) * (ONE + s2 * polynomial(ATANH_FROM_3, s2));
}
