// The loops of `spline-surface.ts`: f(x) = Σ_j weights[j]·|x − centre j|³ + a plane. Coordinates follow one another.
// After the centres' `count` weights come the plane's constant, and its slope in each coordinate.

import { each, type Int, LANES, type Lanes, type Real, type Reals, ZERO } from "./lanes.ts";
import { sqrt } from "./sqrt.ts";

function distanceCubed(points: Reals, point: Int, centres: Reals, centre: Int, dimensions: Int): Real {
  let square: Real = 0;
  for (let k = 0; k < dimensions; k++) {
    const gap = points[point * dimensions + k] - centres[centre * dimensions + k];
    square += gap * gap;
  }
  return square * Math.sqrt(square);
}

function plane(points: Reals, point: Int, weights: Reals, count: Int, dimensions: Int): Real {
  let value = weights[count];
  for (let k = 0; k < dimensions; k++) value += weights[count + 1 + k] * points[point * dimensions + k];
  return value;
}

/** Writes row and column `i` of the system that gives the weights, but for its diagonal. */
export function splineEquation(centres: Reals, count: Int, dimensions: Int, i: Int, system: Reals): void {
  const size = count + 1 + dimensions;
  for (let j = 0; j < size; j++) {
    if (j >= i && j < count) continue;
    let term: Real = 1;
    if (j < i) term = distanceCubed(centres, i, centres, j, dimensions);
    else if (j > count) term = centres[i * dimensions + j - count - 1];
    system[i * size + j] = term;
    system[j * size + i] = term;
  }
}

export function splineAt(point: Reals, centres: Reals, weights: Reals, count: Int, dimensions: Int): Real {
  let value = plane(point, 0, weights, count, dimensions);
  for (let j = 0; j < count; j++) value += weights[j] * distanceCubed(point, 0, centres, j, dimensions);
  return value;
}

/** Lays points side by side in lanes, for `sumCubicRbf`. */
export function intoLanes(points: Reals, size: Int, dimensions: Int, lanes: Reals): void {
  for (let i = 0; i < size; i++) {
    const start = (i - (i % LANES)) * dimensions + (i % LANES);
    for (let k = 0; k < dimensions; k++) lanes[start + k * LANES] = points[i * dimensions + k];
  }
}

/** f less its plane, at `size` points. It takes four groups of lanes at a time, so the arrays have room for whole fours. */
export function sumCubicRbf(
  points: Lanes,
  size: Int,
  centres: Reals,
  weights: Reals,
  count: Int,
  dimensions: Int,
  values: Lanes,
): void {
  for (let group = 0; group * LANES < size; group += 4) {
    let valueA = ZERO;
    let valueB = ZERO;
    let valueC = ZERO;
    let valueD = ZERO;
    for (let j = 0; j < count; j++) {
      let a = ZERO;
      let b = ZERO;
      let c = ZERO;
      let d = ZERO;
      for (let k = 0; k < dimensions; k++) {
        const centre = each(centres[j * dimensions + k]);
        const at = group * dimensions + k;
        const gapA = points[at] - centre;
        const gapB = points[at + dimensions] - centre;
        const gapC = points[at + 2 * dimensions] - centre;
        const gapD = points[at + 3 * dimensions] - centre;
        a += gapA * gapA;
        b += gapB * gapB;
        c += gapC * gapC;
        d += gapD * gapD;
      }
      const weight = each(weights[j]);
      valueA += weight * a * sqrt(a);
      valueB += weight * b * sqrt(b);
      valueC += weight * c * sqrt(c);
      valueD += weight * d * sqrt(d);
    }
    values[group] = valueA;
    values[group + 1] = valueB;
    values[group + 2] = valueC;
    values[group + 3] = valueD;
  }
}

export function addPlane(points: Reals, size: Int, weights: Reals, count: Int, dimensions: Int, values: Reals): void {
  for (let i = 0; i < size; i++) values[i] += plane(points, i, weights, count, dimensions);
}
