import { inverseNormal, normalCdf } from "../../../numerics/normal.ts";

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly probability: number;
}

type Quantile = { readonly probability: number; readonly own_funds: number };

const BINS = 56;

/** Fritsch and Butland's rising cubic through the quantiles, in normal scores: a normal law comes out exact. */
function distributionFunction(quantiles: readonly Quantile[]): (value: number) => number {
  const x = quantiles.map(({ own_funds }) => own_funds);
  const z = quantiles.map(({ probability }) => inverseNormal(probability));
  const chords = x.slice(1).map((next, i) => (z[i + 1] - z[i]) / (next - x[i]));
  const slopes = x.map((_, i) => 2 / (1 / (chords[i - 1] ?? chords[i]) + 1 / (chords[i] ?? chords[i - 1])));
  return (value) => {
    const i = Math.max(
      0,
      chords.findLastIndex((_, i) => x[i] <= value),
    );
    const width = x[i + 1] - x[i];
    const t = (value - x[i]) / width;
    const bend = (1 - t) * (slopes[i] - chords[i]) - t * (slopes[i + 1] - chords[i]);
    return normalCdf(z[i] + width * t * (chords[i] + (1 - t) * bend));
  };
}

/** Bins of one width between the first and the last quantile, with an edge at `edge`. None if there is no spread. */
export function histogram(quantiles: readonly Quantile[], edge: number): Bin[] {
  const distinct = quantiles.filter(({ own_funds }, i) => {
    const next = quantiles[i + 1]?.own_funds ?? Number.POSITIVE_INFINITY;
    return next - own_funds > 1e-6 * Math.abs(own_funds) + 1e-6;
  });
  if (distinct.length < 3) return [];
  const below = distributionFunction(distinct);
  const [low, high] = [distinct[0].own_funds, distinct[distinct.length - 1].own_funds];
  const width = (high - low) / BINS;
  const first = Math.ceil((low - edge) / width);
  return Array.from({ length: Math.floor((high - edge) / width) - first }, (_, i) => {
    const [from, to] = [edge + (first + i) * width, edge + (first + i + 1) * width];
    return { from, to, probability: below(to) - below(from) };
  });
}
