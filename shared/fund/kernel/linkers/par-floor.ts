import { isBelow } from "../../../numerics/chance.ts";
import { exp, log } from "../../../numerics/elementary.ts";
import { abs, each, type Lane, min, ONE, type Real, type Reals, realsOf, ZERO } from "../../../numerics/lanes.ts";
import { polynomial } from "../../../numerics/polynomial.ts";

// Hart's approximation 5666 (1968): Φ(−x) = e^(−x²/2)·top(x)/bottom(x), within 10⁻¹⁴.
const TOP: Reals = realsOf([
  220.206867912376, 221.213596169931, 112.079291497871, 33.912866078383, 6.37396220353165, 0.700383064443688,
  0.0352624965998911, 0,
]);
const BOTTOM: Reals = realsOf([
  440.413735824752, 793.826512519948, 637.333633378831, 296.564248779674, 86.7807322029461, 16.064177579207,
  1.75566716318264, 0.0883883476483184,
]);

/** Φ(−x) less its nearer limit, 0 or 1, over e^(−x²/2). */
function scaledTail(x: Lane): Lane {
  const size = min(abs(x), each(30));
  const negative = isBelow(x, ZERO);
  return ((ONE - negative - negative) * polynomial(TOP, size)) / polynomial(BOTTOM, size);
}

/**
 * The value of (1 − index ratio)⁺ at maturity, by Black's formula. `nominal` is today's price of 1 paid then, `indexed`
 * that of the index ratio, and `deviation` the standard deviation of the ratio's log.
 */
export function parFloor(nominal: Lane, indexed: Lane, deviation: Real): Lane {
  // With no volatility the tails become 0 or 1, and this the floor's intrinsic value.
  const spread = Math.max(deviation, 1e-14);
  const d = log(indexed / nominal) * each(1 / spread) + each(spread / 2);
  const lower = d - each(spread);
  // One exponential serves both tails: nominal·e^(−lower²/2) = indexed·e^(−d²/2).
  const tails = indexed * exp(each(-0.5) * d * d) * (scaledTail(lower) - scaledTail(d));
  return nominal * isBelow(lower, ZERO) - indexed * isBelow(d, ZERO) + tails;
}
