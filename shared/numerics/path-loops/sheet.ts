import { exp } from "../elementary.ts";
import { each, type Int, type Ints, LANES, type Lanes, newInts, newLanes, newReals, type Reals } from "../lanes.ts";

/** One sheet of the scenario table, as `scenarios/table.ts` describes it: a value is common × path. */
export class Sheet {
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

export function laneCount(): Int {
  return LANES;
}

export function createLanes(length: Int): Lanes {
  return newLanes(length);
}

export function createReals(length: Int): Reals {
  return newReals(length);
}

export function createSheet(rows: Int, size: Int, common: Reals, paths: Lanes): Sheet {
  return new Sheet(rows, size, common, paths);
}

export function setRowStart(sheet: Sheet, year: Int, start: Int): void {
  sheet.rowStart[year] = start;
}

/** Replaces x by eˣ in every cell of the first groups of paths. */
export function exponentiate(sheet: Sheet, groups: Int): void {
  const values = sheet.paths;
  const count = groups * sheet.size;
  for (let i = 0; i < count; i++) values[i] = exp(values[i]);
}

/** Writes exp(Σ_f slope_f·state_f) in every cell. `slopes` runs over factors, then cells; `states` has a column for each factor. */
export function exponentiateSums(sheet: Sheet, groups: Int, slopes: Reals, states: Sheet): void {
  const factors = states.rowStart[1];
  const values = sheet.paths;
  const size = sheet.size;
  for (let group = 0; group < groups; group++) {
    const first = group * size;
    for (let year = 0; year < sheet.rows; year++) {
      const from = sheet.rowStart[year];
      const to = sheet.rowStart[year + 1];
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
