// Loops over weighted samples, for WebAssembly. Random values defeat a processor's guess of a branch, so they take none.

import { countIf, onlyIf } from "./branchless.ts";
import type { Int, Real, Reals } from "./lanes.ts";

/**
 * Of the values `from` to `to − 1`, moves up those from `least` to `most`, with their weights, and gives where they end.
 * It adds to `sums` the weight of all, of those under `least`, and of those kept.
 */
export function keepWithin(
  values: Reals,
  weights: Reals,
  from: Int,
  to: Int,
  least: Real,
  most: Real,
  sums: Reals,
): Int {
  let total = sums[0];
  let under = sums[1];
  let between = sums[2];
  let kept = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    const weight = weights[i];
    const inRange = 1 - countIf(value > most);
    const low = inRange & countIf(value < least);
    total += weight;
    under += onlyIf(low, weight);
    between += onlyIf(inRange - low, weight);
    values[kept] = value;
    weights[kept] = weight;
    kept += inRange - low;
  }
  sums[0] = total;
  sums[1] = under;
  sums[2] = between;
  return kept;
}

/** Writes in `sums` the weight of the values under `pivot`, and of those equal to it. */
export function weighAgainst(values: Reals, weights: Reals, count: Int, pivot: Real, sums: Reals): void {
  let below: Real = 0;
  let equal: Real = 0;
  for (let i = 0; i < count; i++) {
    below += onlyIf(countIf(values[i] < pivot), weights[i]);
    equal += onlyIf(countIf(values[i] === pivot), weights[i]);
  }
  sums[0] = below;
  sums[1] = equal;
}

/** Moves up the values over `pivot` if `side` is 1, or under it if −1, with their weights, and counts them. */
export function keepBeyond(values: Reals, weights: Reals, count: Int, pivot: Real, side: Real): Int {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    values[kept] = value;
    weights[kept] = weights[i];
    kept += countIf(side * value > side * pivot);
  }
  return kept;
}

/** Writes Σw, Σw·(quantile − value)⁺, and the weight of the values that are negative once `quantile` is moved to `moved`. */
export function weighTail(values: Reals, weights: Reals, count: Int, quantile: Real, moved: Real, sums: Reals): void {
  let total: Real = 0;
  let shortfall: Real = 0;
  let negative: Real = 0;
  for (let i = 0; i < count; i++) {
    total += weights[i];
    shortfall += weights[i] * Math.max(quantile - values[i], 0);
    negative += onlyIf(countIf(values[i] + moved - quantile < 0), weights[i]);
  }
  sums[0] = total;
  sums[1] = shortfall;
  sums[2] = negative;
}

/** 1 at the centre, ¼ at `width` from it, and nowhere 0. */
export function preference(value: Real, centre: Real, width: Real): Real {
  const distance = (value - centre) / width;
  const closeness = 1 / (1 + distance * distance);
  return closeness * closeness;
}

/** Replaces each weight with the running sum of weight × preference, from `before` on, and gives the last. */
export function cumulatePreferred(
  values: Reals,
  weights: Reals,
  count: Int,
  centre: Real,
  width: Real,
  before: Real,
): Real {
  let total = before;
  for (let i = 0; i < count; i++) {
    total += weights[i] * preference(values[i], centre, width);
    weights[i] = total;
  }
  return total;
}

/** Writes the squared length of each point, and then multiplies the point by `factor`. */
export function stretch(points: Reals, count: Int, dimensions: Int, factor: Real, squares: Reals): void {
  for (let i = 0; i < count; i++) {
    let square: Real = 0;
    for (let k = i * dimensions; k < (i + 1) * dimensions; k++) {
      square += points[k] * points[k];
      points[k] *= factor;
    }
    squares[i] = square;
  }
}
