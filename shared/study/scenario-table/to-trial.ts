import { blankTrial, INDICES, type Trial } from "../../scenarios/trials.ts";
import type { GivenTrial, Layout } from "./layout.ts";

/** Gives a trial every whole term up to the table's longest, a deflator, and indices that start at 1. */
export function toTrial(given: GivenTrial, { terms }: Layout, horizon: number, replicate: number): Trial {
  const longest = Math.floor(terms[terms.length - 1]);
  const indices = INDICES.filter((name) => given.series[name]);
  const trial = { ...blankTrial(horizon, () => longest, indices), replicate };

  // Forward rates are flat between two given terms: ln P is linear, from P = 1 at a term of 0.
  for (let term = 1, next = 0; term <= longest; term++) {
    while (terms[next] < term) next++;
    const share = (terms[next] - term) / (terms[next] - (terms[next - 1] ?? 0));
    for (let year = 0; year <= horizon; year++) {
      const after = given.prices[next][year];
      trial.prices[year][term] = share === 0 ? after : after * ((given.prices[next - 1]?.[year] ?? 1) / after) ** share;
    }
  }
  for (let year = 1; year <= horizon; year++)
    trial.deflator[year] = given.series.deflator?.[year] ?? trial.deflator[year - 1] * trial.prices[year - 1][1];
  for (const name of indices) {
    const levels = given.series[name] ?? [];
    trial[name]?.set(levels.map((level) => level / levels[0]));
  }
  return trial;
}
