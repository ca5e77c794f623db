import type { SeriesFit } from "./fits.ts";
import { type Law, quantileOf } from "./return-law.ts";
import { countUpTo } from "./sample.ts";

const LOWER = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4];
const PROBABILITIES = [...LOWER, 0.5, ...LOWER.map((p) => 1 - p).reverse()];

/** The sample beside its law: a histogram over its whole range, and the quantiles that it is long enough to have. */
export function seriesChart(sorted: Float64Array, law: Law): SeriesFit["chart"] {
  const n = sorted.length;
  const bins = Math.min(Math.ceil(1.5 * Math.sqrt(n)), 80);
  const width = (sorted[n - 1] - sorted[0]) / bins;
  const edge = (i: number) => sorted[0] + i * width;
  const upTo = (i: number) => (i === 0 ? 0 : i === bins ? n : countUpTo(sorted, edge(i)));
  return {
    density: Array.from({ length: bins }, (_, i) => ({
      value: edge(i + 0.5),
      observed: (upTo(i + 1) - upTo(i)) / n / width,
      model: (law.cdf(edge(i + 1)) - law.cdf(edge(i))) / width,
    })),
    quantiles: PROBABILITIES.filter((p) => n * Math.min(p, 1 - p) >= 1).map((probability) => ({
      probability,
      observed: sorted[Math.ceil(n * probability) - 1],
      model: quantileOf(law, probability),
    })),
  };
}
