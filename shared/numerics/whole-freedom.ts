// Laws with a whole number of degrees of freedom, whose distribution functions are finite sums.

import { normalCdf } from "./normal.ts";

/** ln Γ(k/2) */
export function logGammaOfHalf(k: number): number {
  let total = k % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let x = k / 2 - 1; x > 0; x--) total += Math.log(x);
  return total;
}

/** P(χ² > x): Abramowitz and Stegun 26.4.4 and 26.4.5. */
export function chiSquareTail(x: number, freedom: number): number {
  if (x <= 0) return 1;
  const odd = freedom % 2;
  let tail = odd ? 2 * normalCdf(-Math.sqrt(x)) : 0;
  let logTerm = (odd * Math.log(x / 2) - x) / 2 - logGammaOfHalf(odd + 2);
  for (let k = odd + 2; k <= freedom; k += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / k);
  }
  return Math.min(tail, 1);
}

/** P(T ≤ t): Abramowitz and Stegun 26.7.3 and 26.7.4. */
export function studentCdf(t: number, freedom: number): number {
  const odd = freedom % 2;
  const cosineSquared = freedom / (freedom + t * t);
  let series = 0;
  for (let power = odd, term = odd ? Math.sqrt(cosineSquared) : 1; power <= freedom - 2; power += 2) {
    series += term;
    term *= (cosineSquared * (power + 1)) / (power + 2);
  }
  const within = (series * t) / Math.sqrt(freedom + t * t);
  return 0.5 + (odd ? (Math.atan(t / Math.sqrt(freedom)) + within) / Math.PI : within / 2);
}
