// The price index and the real curve of the inflation market model: see `model.ts`.

import { exp } from "../../numerics/elementary.ts";
import { each, type Int, type Reals } from "../../numerics/lanes.ts";
import type { Panel } from "../panel-loop.ts";

/**
 * Writes I(t) = X_t(t) and P_r(t,t+k) = P(t,t+k)·X_{t+k}(t)/X_t(t) for every year from 1. In column k of its first four
 * arguments, ln X_{t+k}(t) = level + weight·travel + noise.
 */
export function writeForwardIndices(
  levels: Reals,
  weights: Reals,
  travel: Panel,
  noise: Panel,
  prices: Panel,
  index: Panel,
  realPrices: Panel,
  groups: Int,
): void {
  const travelled = travel.paths;
  const noises = noise.paths;
  const nominal = prices.paths;
  const real = realPrices.paths;
  for (let group = 0; group < groups; group++) {
    const first = group * noise.size;
    for (let year = 1; year < noise.rows; year++) {
      const from = noise.rowStart[year];
      const to = noise.rowStart[year + 1];
      const nominalAt = group * prices.size + prices.rowStart[year] - from - 1;
      const realAt = group * realPrices.size + realPrices.rowStart[year] - from - 1;
      const spot = each(levels[from]) + each(weights[from]) * travelled[first + from] + noises[first + from];
      index.paths[group * index.size + year] = exp(spot);
      for (let cell = from + 1; cell < to; cell++) {
        const forward = each(levels[cell]) + each(weights[cell]) * travelled[first + cell] + noises[first + cell];
        real[realAt + cell] = nominal[nominalAt + cell] * exp(forward - spot);
      }
    }
  }
}
