import { exp } from "../numerics/elementary.ts";
import { each, type Int, type Ints, type Lanes, newInts, type Reals } from "../numerics/lanes.ts";

/** One panel of the scenario table, as `scenarios/table.ts` describes it: a value is common × path. */
export class Panel {
  common: Reals;
  paths: Lanes;
  /** Years, from 0. */
  rows: Int;
  rowStart: Ints;
  /** Values on one path. */
  size: Int;

  constructor(rows: Int, size: Int, common: Reals, paths: Lanes) {
    this.common = common;
    this.paths = paths;
    this.rows = rows;
    this.rowStart = newInts(rows + 1);
    this.size = size;
  }
}

export function createPanel(rows: Int, size: Int, common: Reals, paths: Lanes): Panel {
  return new Panel(rows, size, common, paths);
}

export function setRowStart(panel: Panel, year: Int, start: Int): void {
  panel.rowStart[year] = start;
}

/** Replaces x by eˣ in every cell of the first groups of paths. */
export function exponentiate(panel: Panel, groups: Int): void {
  const values = panel.paths;
  const count = groups * panel.size;
  for (let i = 0; i < count; i++) values[i] = exp(values[i]);
}

/** Writes exp(Σ_f slope_f·state_f) in every cell. `slopes` runs over factors, then cells; `states` has a column for each factor. */
export function exponentiateSums(panel: Panel, groups: Int, slopes: Reals, states: Panel): void {
  const factors = states.rowStart[1];
  const values = panel.paths;
  const size = panel.size;
  for (let group = 0; group < groups; group++) {
    const first = group * size;
    for (let year = 0; year < panel.rows; year++) {
      const from = panel.rowStart[year];
      const to = panel.rowStart[year + 1];
      const at = group * states.size + year * factors;
      const state = states.paths[at];
      for (let cell = from; cell < to; cell++) values[first + cell] = each(slopes[cell]) * state;
      for (let factor = 1; factor < factors; factor++) {
        const other = states.paths[at + factor];
        for (let cell = from; cell < to; cell++) values[first + cell] += each(slopes[factor * size + cell]) * other;
      }
    }
    for (let i = first; i < first + size; i++) values[i] = exp(values[i]);
  }
}
