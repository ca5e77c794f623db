import { type Int, LANES, type Real, type Reals } from "../../numerics/lanes.ts";
import type { Panel } from "../panel-loop.ts";

/**
 * Writes x(t) = x(t−1)·decay + Σ_s loadings_s·Z_s(t) in one of the `factors` columns of a panel's paths, from 0 at
 * `startYear`. `shocks` runs over s, then paths, then years.
 */
export function writeNoise(
  values: Reals,
  factors: Int,
  column: Int,
  decay: Real,
  loadings: Reals,
  shockCount: Int,
  shocks: Reals,
  paths: Int,
  startYear: Int,
  years: Int,
): void {
  const stride = LANES * factors;
  for (let path = 0; path < paths; path++) {
    const lane = path % LANES;
    let at = (path - lane) * factors * (startYear + years + 1) + lane + column * LANES;
    for (let year = 0; year <= startYear; year++, at += stride) values[at] = 0;
    let x: Real = 0;
    for (let i = path * years; i < (path + 1) * years; i++, at += stride) {
      let move: Real = 0;
      for (let shock = 0; shock < shockCount; shock++) move += loadings[shock] * shocks[shock * paths * years + i];
      x = x * decay + move;
      values[at] = x;
    }
  }
}

/** Adds slope·move·decayᵗ⁻¹ to each cell of every year t from 1. The factor's slopes start at `first`. */
export function addDecayedMove(panel: Panel, slopes: Reals, first: Int, firstMove: Real, decay: Real): void {
  let move = firstMove;
  for (let year = 1; year < panel.rows; year++, move *= decay) {
    for (let cell = panel.rowStart[year]; cell < panel.rowStart[year + 1]; cell++) {
      panel.common[cell] += slopes[first + cell] * move;
    }
  }
}
