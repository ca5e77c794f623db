import { chiSquareOfScore, lawAt } from "./chi-square.ts";
import { normalCdf } from "./normal.ts";
import { bisect } from "./statistics.ts";

/** From this mean on the series underflows, and `chiSquareOfScore` is a formula that costs nothing to invert. */
const LARGE = 600;

/** P(χ² ≤ x), central or not. */
export function chiSquareCdf(x: number, freedom: number, noncentrality = 0): number {
  if (x <= 0) return 0;
  if (freedom + noncentrality < LARGE) return x > 2.3 * LARGE ? 1 : Math.min(lawAt(x, freedom, noncentrality).below, 1);
  const quantile = chiSquareOfScore(freedom, noncentrality);
  return normalCdf(bisect((score) => quantile(score) - x, -9, 9));
}
