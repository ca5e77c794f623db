// A loss in 20 dimensions with two separate tails, whose quantile is known to many digits.

import { type Batch, type Totals, valuationsIn } from "../shared/capital/method.ts";
import { RUIN_LEVEL } from "../shared/capital/scr.ts";
import { inverseNormal, normalCdf, normalDensity } from "../shared/numerics/normal.ts";
import { uniforms } from "../shared/numerics/random.ts";
import { dot } from "../shared/numerics/reflection.ts";
import { sobolPoints } from "../shared/numerics/sobol.ts";
import { bisect, sum } from "../shared/numerics/statistics.ts";

export const DRIVERS = 20;
const OWN_FUNDS = 200;
/** The standard deviation of one inner path, where there is no loss. It doubles at a loss of `OWN_FUNDS`. */
const PATH_NOISE = 20;

/**
 * With u, v and w three independent normals along directions that `draw` turns at random, the loss is
 *
 *     max(25·u + 3·max(u, 0)², 90·(v − 1.8)) + 8·w
 *
 * The second tail is unseen in 96% of years, and holds about half of the worst 0.5%.
 */
const first = (u: number) => 25 * u + 3 * Math.max(u, 0) ** 2;
const [STEEPNESS, ONSET, SMALL_RISKS] = [90, 1.8, 8];

/** P(loss ≤ x): the maximum's law is a product, and w is integrated out by the trapezium rule. */
function chanceUpTo(loss: number): number {
  const inverseOfFirst = (x: number) => (x < 0 ? x / 25 : (Math.sqrt(625 + 12 * x) - 25) / 6);
  const ofMaximum = (x: number) => normalCdf(inverseOfFirst(x)) * normalCdf(ONSET + x / STEEPNESS);
  const nodes = Array.from({ length: 321 }, (_, i) => (i - 160) / 20);
  return sum(nodes.map((w) => normalDensity(w) * ofMaximum(loss - SMALL_RISKS * w))) / 20;
}

export const TWO_TAILS_SCR = bisect((loss) => chanceUpTo(loss) - (1 - RUIN_LEVEL), 0, 1000);

/** Values batches as the engine values a fund's. Each inner path adds skewed noise of mean 0, which varies with u. */
export function twoTails(draw: number): (seed: number, batch: Batch) => Totals {
  const axes: number[][] = [];
  for (let index = 0; index < 3; index++) {
    const any = Array.from(uniforms({ seed: draw, purpose: "directions", index }, DRIVERS), inverseNormal);
    const rest = axes.reduce((left, axis) => left.map((x, d) => x - dot(left, axis) * axis[d]), any);
    axes.push(rest.map((x) => x / Math.hypot(...rest)));
  }

  return (seed, batch) => {
    const { starts, purpose, sharedPaths, firstPath = 0, paths } = batch;
    const ownFunds = Array.from({ length: valuationsIn(batch) }, (_, i) => {
      const [u, v, w] = starts.kind === "given" ? axes.map((axis) => dot(axis, starts.scenarios[i])) : [0, 0, 0];
      const loss = Math.max(first(u), STEEPNESS * (v - ONSET)) + SMALL_RISKS * w;
      const normals = sobolPoints(3, { seed, purpose, index: sharedPaths ? 0 : i }, firstPath, paths);
      let noise = 0;
      for (let k = 0; k < 3 * paths; k += 3)
        noise += normals[k] * normals[k + 1] + Math.exp(normals[k + 2] / 2 - 1 / 8) - 1 + (u * normals[k + 2]) / 10;
      return OWN_FUNDS - loss + (PATH_NOISE * (1 + Math.abs(loss) / OWN_FUNDS) * noise) / paths;
    });
    const none = ownFunds.map(() => 0);
    return { ownFunds, bestEstimate: none, tax: none, guaranteed: none, bookGap: 0 };
  };
}
