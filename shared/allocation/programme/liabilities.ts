import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import type { Liabilities } from "./programme.ts";

/** level + slope·v */
export interface Line {
  level: number;
  slope: number;
}

/** The chance that the liabilities exceed closing assets of v, times `outcomes`. For a table it is a count. */
export interface Shortfall {
  readonly outcomes: number;
  readonly discrete: boolean;
  at(v: number): number;
  /** Sets `line` to one that stays under `at` from `low` to `high`. True if `at` is that very line, and level. */
  floor(low: number, high: number, line: Line): boolean;
}

export function shortfallOf(liabilities: Liabilities): Shortfall {
  if ("outcomes" in liabilities) return tableShortfall(liabilities.outcomes);
  const { mean, standard_deviation } = liabilities;
  return standard_deviation > 0 ? normalShortfall(mean, standard_deviation) : tableShortfall([mean]);
}

/** Beyond this many steps, a floor merges neighbours. */
const STEPS = 32;

function tableShortfall(outcomes: readonly number[]): Shortfall {
  const sorted = Float64Array.from(outcomes).sort();
  const count = sorted.length;
  const covered = (v: number): number => {
    if (v >= sorted[count - 1]) return count;
    let [low, high] = [0, count - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] <= v) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const [x, y] = [new Float64Array(STEPS + 2), new Float64Array(STEPS + 2)];
  let size = 0;
  const extendHull = (nextX: number, nextY: number): void => {
    for (; size > 1; size--) {
      const [a, b] = [size - 2, size - 1];
      if ((y[b] - y[a]) * (nextX - x[a]) < (nextY - y[a]) * (x[b] - x[a])) break;
    }
    x[size] = nextX;
    y[size++] = nextY;
  };

  return {
    outcomes: count,
    discrete: true,
    at: (v) => count - covered(v),
    // The edge, at the middle, of the convex hull of the staircase's lower corners.
    floor(low, high, line) {
      const first = covered(low);
      const last = first === count ? count : covered(high);
      line.level = count - last;
      line.slope = 0;
      if (first === last) return true;
      const middle = (low + high) / 2;
      const stride = Math.ceil((last - first) / STEPS);
      size = 0;
      extendHull(low, count - first);
      for (let j = first; j < last; j += stride) extendHull(sorted[j], count - Math.min(j + stride, last));
      let end = 1;
      while (end < size && x[end] <= middle) end++;
      if (end === size) return false;
      line.slope = (y[end] - y[end - 1]) / (x[end] - x[end - 1]);
      line.level = y[end] - line.slope * x[end];
      return false;
    },
  };
}

/** Standard deviations beyond which a chance is under 1e-17. */
const REMOTE = 8.5;

function normalShortfall(mean: number, deviation: number): Shortfall {
  const at = (v: number) => (v - mean > REMOTE * deviation ? 0 : normalCdf((mean - v) / deviation));
  const slopeAt = (v: number) => -normalDensity((v - mean) / deviation) / deviation;
  return {
    outcomes: 1,
    discrete: false,
    at,
    // The curve is concave below the mean and convex above it.
    floor(low, high, line) {
      const middle = (low + high) / 2;
      const [top, bottom] = [at(low), at(high)];
      line.level = bottom;
      line.slope = 0;
      if (top === bottom) return true;
      const touch = Math.max(middle, mean);
      const [height, tangent] = [at(touch), slopeAt(touch)];
      if (middle >= mean && height + tangent * (low - touch) <= top) {
        line.slope = tangent;
        line.level = height - tangent * touch;
        return false;
      }
      // Otherwise the chord, lowered to where the convex part runs parallel to it.
      const chord = (bottom - top) / (high - low);
      const parallel = mean + deviation * Math.sqrt(Math.max(0, -2 * Math.log(chord / slopeAt(mean))));
      const lowest = Math.min(Math.max(parallel, low), high);
      const level = Math.min(top - chord * low, at(lowest) - chord * lowest);
      if (level + chord * middle > bottom) Object.assign(line, { level, slope: chord });
      return false;
    },
  };
}
