import { blankTrial, INDICES, type Trial } from "../../scenarios/trials.ts";
import type { GivenTrial, Layout } from "./layout.ts";

const longestOf = (terms: readonly number[]) => Math.floor(terms.at(-1) ?? 0);

/** Fills every whole term of `curves`. Forward rates are flat between two given terms: ln P is linear, from P = 1 at 0. */
function interpolate(given: readonly number[][], terms: readonly number[], curves: readonly Float64Array[]): void {
  for (let term = 1, next = 0; term <= longestOf(terms); term++) {
    while (terms[next] < term) next++;
    const share = (terms[next] - term) / (terms[next] - (terms[next - 1] ?? 0));
    for (const [year, curve] of curves.entries()) {
      const after = given[next][year];
      curve[term] = share === 0 ? after : after * ((given[next - 1]?.[year] ?? 1) / after) ** share;
    }
  }
}

/** Gives a trial every whole term up to the table's longest, a deflator, and indices that start at 1. */
export function toTrial(
  given: GivenTrial,
  { terms, realTerms = [] }: Pick<Layout, "terms" | "realTerms">,
  horizon: number,
  replicate: number,
): Trial {
  const indices = INDICES.filter((name) => given.series[name]);
  const real = longestOf(realTerms) > 0 ? () => longestOf(realTerms) : undefined;
  const trial = { ...blankTrial(horizon, () => longestOf(terms), indices, real), replicate };
  interpolate(given.prices, terms, trial.prices);
  if (given.realPrices && trial.realPrices) interpolate(given.realPrices, realTerms, trial.realPrices);
  for (let year = 1; year <= horizon; year++)
    trial.deflator[year] = given.series.deflator?.[year] ?? trial.deflator[year - 1] * trial.prices[year - 1][1];
  for (const name of indices) {
    const levels = given.series[name] ?? [];
    trial[name]?.set(levels.map((level) => level / levels[0]));
  }
  return trial;
}
