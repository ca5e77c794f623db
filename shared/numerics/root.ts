/**
 * The root of a continuous `f` between `low` and `high`, where it has opposite signs, to the last digits.
 * False position with the Illinois rule, and a bisection whenever three steps have not halved the bracket.
 */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  if (!(fa * fb <= 0)) throw new RangeError("The root is not bracketed.");
  for (let step = 1, width = Math.abs(b - a); fb !== 0 && step < 400; step++) {
    const span = Math.abs(b - a);
    if (span <= 4e-16 * Math.abs(b)) break;
    const stalled = step % 4 === 0 && span > width / 2;
    if (step % 4 === 0) width = span;
    const secant = b - (fb * (b - a)) / (fb - fa);
    const x = stalled || !((secant - a) * (secant - b) < 0) ? (a + b) / 2 : secant;
    const fx = f(x);
    if (fx < 0 !== fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}
