import { solveLinear } from "./linear-system.ts";

export type Residuals = (point: readonly number[]) => Float64Array;

/** The interval in which a coordinate is sought. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export interface Solution {
  readonly point: readonly number[];
  /** The sum of the squared residuals. */
  readonly cost: number;
  /** False if the steps ran out while the cost was still falling. */
  readonly converged: boolean;
}

/** The search ends when a step gains less than this share of the cost, twice running. */
const LEAST_GAIN = 1e-6;
/** The share of a step over which its curvature is measured. */
const PROBE = 0.25;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The Jacobian's columns, by one-sided differences that stay within the bounds. */
function slopes(residuals: Residuals, point: readonly number[], at: Float64Array, bounds: readonly Bounds[]) {
  return bounds.map(({ low, high }, k) => {
    const size = 1e-6 * Math.max(Math.abs(point[k]), 0.01 * (high - low));
    const step = point[k] + size > high ? -size : size;
    return residuals(point.with(k, point[k] + step)).map((residual, i) => (residual - at[i]) / step);
  });
}

/** Solves (JᵀJ + damping)·step = −Jᵀr. A coordinate that would cross its bound stops there, and the others are solved again. */
function boundedStep(point: readonly number[], bounds: readonly Bounds[], matrix: number[][], gradient: number[]) {
  const pinned = bounds.map(({ low, high }, k) =>
    point[k] === (gradient[k] > 0 ? low : high) ? point[k] : (undefined as number | undefined),
  );
  for (;;) {
    const rows = matrix.map((row, j) => Float64Array.from(row, (x, k) => (pinned[j] === undefined ? x : +(j === k))));
    const right = Float64Array.from(pinned, (to, k) => (to === undefined ? -gradient[k] : to - point[k]));
    const step = solveLinear(rows, right);
    const next = point.map((x, k) => pinned[k] ?? x + step[k]);
    const stray = next.findIndex((x, k) => x < bounds[k].low || x > bounds[k].high);
    if (stray < 0) return next;
    pinned[stray] = next[stray] < bounds[stray].low ? bounds[stray].low : bounds[stray].high;
  }
}

/** r + ½·r″ along the step to `next`. Solving with it bends the step along a curved valley: Transtrum's geodesic acceleration. */
function bend(
  residuals: Residuals,
  point: readonly number[],
  next: number[],
  at: Float64Array,
  columns: Float64Array[],
) {
  const move = point.map((x, k) => PROBE * (next[k] - x));
  return residuals(point.map((x, k) => x + move[k])).map((probed, i) => {
    const linear = columns.reduce((sum, column, k) => sum + column[i] * move[k], at[i]);
    return at[i] + (probed - linear) / PROBE ** 2;
  });
}

/** A local minimum of Σ residual² within the bounds: Levenberg and Marquardt's method, with an active set. */
export function leastSquares(
  residuals: Residuals,
  start: readonly number[],
  bounds: readonly Bounds[],
  maxSteps: number,
): Solution {
  let point = start.map((x, k) => Math.min(Math.max(x, bounds[k].low), bounds[k].high));
  let at = residuals(point);
  let cost = dot(at, at);
  const scale = bounds.map(() => 1e-30);
  for (let step = 0, damping = 1e-2, idle = 0; step < maxSteps; step++) {
    const columns = slopes(residuals, point, at, bounds);
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    const gradient = columns.map((column) => dot(column, at));
    for (let k = 0; k < scale.length; k++) scale[k] = Math.max(scale[k] / 2, normal[k][k]);
    const before = cost;
    while (cost === before) {
      if (!(damping < 1e12)) return { point, cost, converged: Number.isFinite(cost) };
      const damped = normal.map((row, k) => row.with(k, row[k] + damping * scale[k]));
      const straight = boundedStep(point, bounds, damped, gradient);
      const bent = straight.every(Number.isFinite) ? bend(residuals, point, straight, at, columns) : at;
      const trial = boundedStep(
        point,
        bounds,
        damped,
        columns.map((column) => dot(column, bent)),
      );
      const there = trial.every(Number.isFinite) ? residuals(trial) : at;
      if (dot(there, there) < cost) [point, at, cost] = [trial, there, dot(there, there)];
      damping = cost < before ? Math.max(damping / 4, 1e-12) : damping * 3;
    }
    idle = before - cost < LEAST_GAIN * before ? idle + 1 : 0;
    if (idle === 2 || cost < 1e-22 * at.length) return { point, cost, converged: true };
  }
  return { point, cost, converged: false };
}
