import { INDICES, type Trial } from "../scenarios/trials.ts";

export const FAN_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
export const FAN_TERM = 10;

export interface Fans {
  readonly paths: number;
  /** By series, then by year from 0: a quantile for each of `FAN_LEVELS`. */
  readonly series: Readonly<Record<string, readonly (readonly number[])[]>>;
}

function seriesOf(trial: Trial): [string, number[]][] {
  const { prices } = trial;
  const rates = [1, FAN_TERM]
    .filter((term) => prices.every((row) => term < row.length))
    .map((term): [string, number[]] => [`rate_${term}y`, prices.map((row) => row[term] ** (-1 / term) - 1)]);
  const indices = INDICES.flatMap((name): [string, number[]][] => (trial[name] ? [[name, [...trial[name]]]] : []));
  return [...rates, ...indices];
}

/** Keeps the rates and indices of the first trials that it sees. */
export class FanSample {
  private readonly kept: [string, number[]][][] = [];
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  observe(trial: Trial): void {
    if (this.kept.length < this.most) this.kept.push(seriesOf(trial));
  }

  fans(): Fans {
    const { kept } = this;
    const quantiles = (series: number, year: number) => {
      const sorted = new Float64Array(kept.map((trial) => trial[series][1][year])).sort();
      return FAN_LEVELS.map((level) => sorted[Math.floor(level * sorted.length)]);
    };
    const series = kept[0].map(([name, years], i) => [name, years.map((_, year) => quantiles(i, year))]);
    return { paths: kept.length, series: Object.fromEntries(series) };
  }
}
