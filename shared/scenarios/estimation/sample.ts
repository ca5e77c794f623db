/** The mean, and the cumulants of orders 2 to 6. Central moments divide by n. */
export interface Cumulants {
  readonly mean: number;
  readonly variance: number;
  readonly k3: number;
  readonly k4: number;
  readonly k5: number;
  readonly k6: number;
}

export interface Sample extends Cumulants {
  readonly sorted: Float64Array;
}

export function cumulantsOf(mean: number, m2: number, m3: number, m4: number, m5: number, m6: number): Cumulants {
  const k6 = m6 - 15 * m4 * m2 - 10 * m3 ** 2 + 30 * m2 ** 3;
  return { mean, variance: m2, k3: m3, k4: m4 - 3 * m2 ** 2, k5: m5 - 10 * m3 * m2, k6 };
}

export function sampleOf(values: ArrayLike<number>): Sample {
  const sorted = new Float64Array(values).sort();
  const n = sorted.length;
  let [total, m2, m3, m4, m5, m6] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) total += sorted[i];
  for (let i = 0; i < n; i++) {
    const d = sorted[i] - total / n;
    const square = d * d;
    m2 += square;
    m3 += square * d;
    m4 += square * square;
    m5 += square * square * d;
    m6 += square * square * square;
  }
  return { sorted, ...cumulantsOf(total / n, m2 / n, m3 / n, m4 / n, m5 / n, m6 / n) };
}

/** How many of the sorted values are at most `x`. */
export function countUpTo(sorted: Float64Array, x: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The correlation of each value with the one before. */
export function autocorrelation(values: readonly number[]): number {
  const centre = values.reduce((sum, value) => sum + value, 0) / values.length;
  const product = (lag: number) =>
    values.reduce((sum, value, i) => (i < lag ? sum : sum + (value - centre) * (values[i - lag] - centre)), 0);
  return product(1) / product(0);
}
