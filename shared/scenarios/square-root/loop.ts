// The yearly step of a square-root process, which is CIR's short rate or the credit risk premium: see `step.ts`.

import { exp } from "../../numerics/elementary.ts";
import { each, type Int, type Lane, ONE, positive, type Real, type Reals, ratio } from "../../numerics/lanes.ts";
import { sqrt } from "../../numerics/sqrt.ts";
import type { Panel } from "../panel-loop.ts";

/**
 * Takes groups of paths from the premium `start`, at the end of `startYear`, to the horizon. `draws` has the columns
 * of `PremiumStep.draw`, and `weights` is its `weights`. `slopes` has −B_j(k) for each column of `factors`.
 */
export function evolvePremium(
  start: Real,
  startYear: Int,
  kept: Real,
  draws: Panel,
  weights: Reals,
  slopes: Reals,
  migration: Panel,
  factors: Panel,
  groups: Int,
): void {
  const modes = migration.rowStart[1];
  const columns = draws.rowStart[1];
  const drawn = draws.paths;
  const migrated = migration.paths;
  for (let group = 0; group < groups; group++) {
    let premium = each(start);
    if (startYear > 0) {
      for (let j = 0; j < modes; j++) migrated[group * migration.size + startYear * modes + j] = ONE;
      writeFactors(factors, slopes, group, startYear, premium);
    }
    for (let year = startYear + 1; year < migration.rows; year++) {
      const at = group * draws.size + year * columns;
      let carried = each(kept) * premium;
      let alive = ONE;
      let fresh = drawn[at + 1];
      if (columns > 2) {
        carried = positive(carried - drawn[at + 2]);
        alive = ratio(carried, carried);
        fresh += alive * (drawn[at + 3] - fresh);
      }
      const root = sqrt(carried);
      const moved = root + drawn[at];
      const next = alive * moved * moved + fresh;

      const product = root * moved;
      const row = group * migration.size + year * modes;
      for (let j = 0; j < modes; j++) {
        const w = 5 * j;
        const ends = each(weights[w + 2]) * premium + each(weights[w + 3]) * next + each(weights[w + 4]) * product;
        migrated[row + j] = exp(each(weights[w]) + each(weights[w + 1]) * alive + ends);
      }
      premium = next;
      writeFactors(factors, slopes, group, year, premium);
    }
  }
}

/** exp(−B_j(k)·π): the common factor holds the rest of φ_j(k,π). */
function writeFactors(factors: Panel, slopes: Reals, group: Int, year: Int, premium: Lane): void {
  const values = factors.paths;
  const row = group * factors.size + factors.rowStart[year];
  const columns = factors.rowStart[year + 1] - factors.rowStart[year];
  for (let column = 0; column < columns; column++) values[row + column] = exp(each(slopes[column]) * premium);
}
