import type { Inadmissible } from "./estimate.ts";
import type { Reduction } from "./names.ts";
import type { Observation } from "./steps.ts";

export interface Holding {
  /** The number held today, which is taken to have been held throughout. */
  readonly shares: number;
  readonly prices: readonly Observation[];
}

/**
 * A portfolio of shares as one index, from 1,000. Each step is over the shares quoted at both its ends.
 * - m1: the log return of their total value.
 * - m2: the mean of their log returns, weighted by their closing values, which biases it upwards.
 * - m3: the value of all that are quoted over a divisor, which moves when a share enters or leaves. It equals m1.
 */
export function reducePortfolio(holdings: readonly Holding[], reduction: Reduction): Observation[] | Inadmissible {
  const valuesOn = new Map<string, number[]>();
  holdings.forEach(({ shares, prices }, k) => {
    for (const { date, value } of prices) {
      const values = valuesOn.get(date) ?? holdings.map(() => 0);
      values[k] = shares * value;
      valuesOn.set(date, values);
    }
  });
  const days = [...valuesOn].sort(([a], [b]) => (a < b ? -1 : 1));
  const total = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);
  const index = days.slice(0, 1).map(([date]) => ({ date, value: 1000 }));
  let divisor = total(days[0]?.[1] ?? []);
  for (let t = 1; t < days.length; t++) {
    const [[previous, before], [date, after]] = [days[t - 1], days[t]];
    const opening = before.filter((value, k) => value > 0 && after[k] > 0);
    const closing = after.filter((value, k) => value > 0 && before[k] > 0);
    if (closing.length === 0) return { reason: `No share has a price both on ${previous} and on ${date}.` };
    divisor *= (total(after) / total(closing)) * (total(opening) / total(before));
    const logReturn =
      reduction === "m2"
        ? total(closing.map((value, k) => value * Math.log(value / opening[k]))) / total(closing)
        : Math.log(total(closing) / total(opening));
    const value = reduction === "m3" ? (1000 * total(after)) / divisor : index[t - 1].value * Math.exp(logReturn);
    index.push({ date, value });
  }
  return index;
}
