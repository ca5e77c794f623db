import type { Bounds } from "../../numerics/least-squares.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import type { Law } from "./return-law.ts";
import type { Sample } from "./sample.ts";

/** In standard deviations of the sample. */
const CELL = 1 / 10;
const MOST_STEPS = 300;
/** The search ends when a step adds less than this to the log-likelihood. */
const LEAST_GAIN = 1e-4;

/**
 * The sample as a few hundred weighted points. The values in each narrow cell become two, which keep their count, mean
 * and variance, so a smooth function has the same sum over both to the third order in the cell's width.
 */
function condense({ sorted, variance }: Sample) {
  const points: number[] = [];
  const weights: number[] = [];
  const width = CELL * Math.sqrt(variance);
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    let [total, squares] = [0, 0];
    for (; end < sorted.length && sorted[end] - sorted[first] <= width; end++) {
      total += sorted[end] - sorted[first];
      squares += (sorted[end] - sorted[first]) ** 2;
    }
    const count = end - first;
    const spread = Math.sqrt(Math.max(squares / count - (total / count) ** 2, 0));
    for (const side of spread > 0 ? [-spread, spread] : [0]) {
      points.push(sorted[first] + total / count + side);
      weights.push(spread > 0 ? count / 2 : count);
    }
  }
  return { points: Float64Array.from(points), weights };
}

export const logDensity = (law: Law, x: number) => Math.log(Math.max(law.density(x), 1e-300));

export interface Maximum {
  readonly point: readonly number[];
  readonly converged: boolean;
}

/**
 * The highest local maximum of Σ ln f that the starts lead to. Each step takes the scores' outer product for the
 * curvature (Berndt, Hall, Hall and Hausman), damped until the likelihood rises. Coordinates should be of order 1.
 */
export function maximiseLikelihood(
  sample: Sample,
  lawAt: (point: readonly number[]) => Law,
  starts: readonly (readonly number[])[],
  bounds: readonly Bounds[],
): Maximum {
  const { points, weights } = condense(sample);
  const weighted = (a: Float64Array, b?: Float64Array) => {
    let total = 0;
    for (let i = 0; i < a.length; i++) total += weights[i] * a[i] * (b ? b[i] : 1);
    return total;
  };
  const logsAt = (point: readonly number[]) => {
    const law = lawAt(point);
    return points.map((x) => logDensity(law, x));
  };
  const within = (point: readonly number[]) =>
    point.map((x, k) => Math.min(Math.max(x, bounds[k].low), bounds[k].high));

  function climb(start: readonly number[]) {
    let point = within(start);
    let logs = logsAt(point);
    for (let step = 0, damping = 1e-3; step < MOST_STEPS; step++) {
      const height = weighted(logs);
      const scores = point.map((x, k) => logsAt(point.with(k, x + 1e-6)).map((log, i) => (log - logs[i]) / 1e-6));
      const gradient = scores.map((score) => weighted(score));
      const pinned = bounds.map(({ low, high }, k) => point[k] === (gradient[k] > 0 ? high : low));
      const curvature = scores.map((a, j) => scores.map((b, k) => (pinned[j] || pinned[k] ? 0 : weighted(a, b))));
      for (; ; damping *= 5) {
        if (damping > 1e6) return { point, height, converged: true };
        const rows = curvature.map((row, k) => Float64Array.from(row.with(k, row[k] + damping * (row[k] + 1))));
        const move = solveLinear(
          rows,
          Float64Array.from(gradient, (slope, k) => (pinned[k] ? 0 : slope)),
        );
        const longest = Math.max(1, ...move.map(Math.abs));
        const trial = within(point.map((x, k) => x + move[k] / longest));
        const there = logsAt(trial);
        if (!(weighted(there) > height)) continue;
        [point, logs] = [trial, there];
        break;
      }
      if (weighted(logs) - height < LEAST_GAIN) return { point, height, converged: true };
      damping = Math.max(damping / 5, 1e-9);
    }
    return { point, height: weighted(logs), converged: false };
  }
  return starts.map(climb).reduce((best, found) => (found.height > best.height ? found : best));
}
