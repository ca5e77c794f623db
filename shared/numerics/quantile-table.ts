/** A point of a continuous law: its value, the standard normal of the same rank, and d value/d score. */
export interface Rank {
  readonly value: number;
  readonly score: number;
  readonly slope: number;
  /** How far rounding may have moved the score. */
  readonly noise?: number;
}

const TOLERANCE = 1e-9;
const FIRST_CUTS = 16;
const DEPTH = 24;

/** Hermite's cubic from y0 to y1, at the share t. Its end slopes are kept to what leaves it rising. */
function hermite(t: number, y0: number, y1: number, slope0: number, slope1: number): number {
  const rise = y1 - y0;
  const bend = (1 - t) * (Math.min(slope0, 3 * rise) - rise) + t * (rise - Math.min(slope1, 3 * rise));
  return y0 + t * (rise + (1 - t) * bend);
}

/** A rising curve through nodes, which goes on in a straight line beyond them. */
function interpolate(xs: Float64Array, ys: Float64Array, slopes: Float64Array, x: number): number {
  let low = 0;
  let high = xs.length - 1;
  if (x <= xs[low]) return ys[low] + (x - xs[low]) * slopes[low];
  if (x >= xs[high]) return ys[high] + (x - xs[high]) * slopes[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  const width = xs[high] - xs[low];
  return hermite((x - xs[low]) / width, ys[low], ys[high], width * slopes[low], width * slopes[high]);
}

/** A law's quantiles by normal score, and back. Nodes are added until a cubic between them is good to 1e-9. */
export class QuantileTable {
  private readonly scores: Float64Array;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  private readonly inverseSlopes: Float64Array;

  /** For values from `low` to `high`. */
  constructor(rankOf: (value: number) => Rank, low: number, high: number) {
    const nodes = [rankOf(low)];
    const keep = (node: Rank) => node.score > nodes[nodes.length - 1].score && nodes.push(node);
    const refine = (a: Rank, b: Rank, depth: number): void => {
      const [width, noise] = [b.score - a.score, (a.noise ?? 0) + (b.noise ?? 0)];
      // Where the law has no mass to speak of, the quantile leaps.
      if (depth === 0 || !(width > 8 * noise)) return;
      const middle = rankOf((a.value + b.value) / 2);
      const guess = hermite((middle.score - a.score) / width, a.value, b.value, width * a.slope, width * b.slope);
      const allowed = TOLERANCE + (noise * (b.value - a.value)) / width;
      // A cubic can meet one point by chance, so a wide span is cut anyway.
      const deeper = width > 0.25 || !(Math.abs(guess - middle.value) <= allowed);
      if (deeper) refine(a, middle, depth - 1);
      keep(middle);
      if (deeper) refine(middle, b, depth - 1);
    };
    for (let cut = 1, last = nodes[0]; cut <= FIRST_CUTS; cut++) {
      const next = rankOf(low + ((high - low) * cut) / FIRST_CUTS);
      refine(last, next, DEPTH);
      keep(next);
      last = next;
    }
    this.scores = Float64Array.from(nodes, ({ score }) => score);
    this.values = Float64Array.from(nodes, ({ value }) => value);
    this.slopes = Float64Array.from(nodes, ({ slope }) => slope);
    this.inverseSlopes = this.slopes.map((slope) => 1 / slope);
  }

  valueAt(score: number): number {
    return interpolate(this.scores, this.values, this.slopes, score);
  }

  scoreAt(value: number): number {
    return interpolate(this.values, this.scores, this.inverseSlopes, value);
  }
}
