import { each, type Int, type Lanes, type Reals, ZERO } from "./lanes.ts";
import { sqrt } from "./sqrt.ts";

/**
 * Cubic radial basis functions: values[p] = Σ_j weights[j]·|point p − centre j|³, for `groups` groups of points.
 * Coordinates follow one another.
 */
export function sumCubicRbf(
  points: Lanes,
  groups: Int,
  centres: Reals,
  weights: Reals,
  count: Int,
  dimensions: Int,
  values: Lanes,
): void {
  for (let group = 0; group < groups; group++) {
    let value = ZERO;
    for (let j = 0; j < count; j++) {
      let square = ZERO;
      for (let k = 0; k < dimensions; k++) {
        const gap = points[group * dimensions + k] - each(centres[j * dimensions + k]);
        square += gap * gap;
      }
      value += each(weights[j]) * square * sqrt(square);
    }
    values[group] = value;
  }
}
