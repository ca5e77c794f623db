import { type Int, LANES, type Reals } from "../../numerics/lanes.ts";

/** Writes v_t·(Z − v_t/2) in a panel's paths, for each year after `startYear`. `shocks` runs over paths, then years. */
export function writeLogReturns(
  values: Reals,
  volatilities: Reals,
  shocks: Reals,
  paths: Int,
  startYear: Int,
  years: Int,
): void {
  for (let path = 0; path < paths; path++) {
    const lane = path % LANES;
    let at = (path - lane) * (startYear + years + 1) + lane;
    for (let year = 0; year <= startYear; year++, at += LANES) values[at] = 0;
    for (let i = 0; i < years; i++, at += LANES) {
      const v = volatilities[startYear + i];
      values[at] = v * (shocks[path * years + i] - v / 2);
    }
  }
}
