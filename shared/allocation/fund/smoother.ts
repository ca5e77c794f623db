import type { Point } from "./space.ts";

/** The smoothing runs from all but interpolation to all but the trend alone. */
const SMOOTHING = { first: 1e-3, factor: 10, least: 1e-6, most: 1 };
/** An axis on which the figure depends little is shrunk, so that points that differ on it alone are neighbours. */
const SCALE = { first: 1, factor: 2, least: 1 / 8, most: 1 };
const SWEEPS = 4;
/** Keeps the system regular when the points cannot tell two terms of the trend apart. */
const RIDGE = 1e-9;

/** Gauss and Jordan's elimination, with partial pivoting. */
function inverse(matrix: readonly (readonly number[])[]): Float64Array[] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => Float64Array.from([...row, ...row.map((_, j) => Number(i === j))]));
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let i = column; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[best][column])) best = i;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivot = rows[column].map((entry) => entry / rows[column][column]);
    rows[column] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[column];
      for (let j = column; j < 2 * size; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row) => row.subarray(size));
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[i] * b[i];
  return sum;
}

export interface Observed {
  readonly point: Point;
  readonly value: number;
  /** The observation's error, relative to the others'. */
  readonly noise: number;
}

type Kinks = readonly { readonly axis: number; readonly at: number }[];

/** The spline, and Σ |error/noise| over the points, each left out in turn. That error is w_j/(A⁻¹)_jj (Rippa). */
function spline(observed: readonly Observed[], kinks: Kinks, [smoothing, ...scales]: readonly number[]) {
  const trend = (x: Point) => [1, ...x, ...kinks.map(({ axis, at }) => Math.max(x[axis] - at, 0))];
  const cubed = (x: Point, centre: Point) => {
    let square = 0;
    for (let k = 0; k < x.length; k++) square += (scales[k] * (x[k] - centre[k])) ** 2;
    return square * Math.sqrt(square);
  };
  const basis = (x: Point) => observed.map(({ point }) => cubed(x, point)).concat(trend(x));
  const trends = observed.map(({ point }) => trend(point));
  const border = trends[0].map((_, k) => [
    ...trends.map((row) => row[k]),
    ...trends[0].map((_, j) => (j === k ? -RIDGE : 0)),
  ]);
  const rows = inverse([
    ...observed.map(({ point, noise }, i) => basis(point).with(i, smoothing * noise ** 2)),
    ...border,
  ]);
  const values = observed.map(({ value }) => value);
  const weights = rows.map((row) => dot(row, values));
  return {
    at: (point: Point) => dot(weights, basis(point)),
    error: observed.reduce((sum, { noise }, j) => sum + Math.abs(weights[j] / rows[j][j]) / noise, 0),
  };
}

/**
 * A smoothing spline through a noisy figure: Σ w_j·|x − x_j|³, plus a linear function with the given kinks. Its
 * smoothing and the scales of its axes are those that best foresee a point that is left out.
 */
export function smoother(observed: readonly Observed[], kinks: Kinks): (point: Point) => number {
  const ranges = [SMOOTHING, ...observed[0].point.map(() => SCALE)];
  let shape = ranges.map(({ first }) => first);
  let best = spline(observed, kinks, shape);
  for (let sweep = 0, before: unknown; sweep < SWEEPS && best !== before; sweep++) {
    before = best;
    for (const [k, { factor, least, most }] of ranges.entries()) {
      for (const next of [shape[k] / factor, shape[k] * factor].filter((one) => one >= least && one <= most)) {
        const fit = spline(observed, kinks, shape.with(k, next));
        if (fit.error < best.error) [best, shape] = [fit, shape.with(k, next)];
      }
    }
  }
  return best.at;
}
