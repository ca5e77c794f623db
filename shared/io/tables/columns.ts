// How a study points to a column: by its name, by the headers over it, or by its position.

import { type Fault, quote } from "../diagnostics.ts";
import { closest, fold } from "../suggest.ts";
import type { Grid } from "./grid-types.ts";
import { labelsOf } from "./labels.ts";

const LISTED = 20;

/** From 1, for "#3". */
export const positionIn = (name: string) => Number(/^# ?([1-9]\d*)$/.exec(name)?.[1]) || undefined;

/** The levels of "Basis A / Men", from the top. */
export const levelsOf = (name: string) => name.split(/\s*\/\s*/).filter(Boolean);

export function listColumns(cells: readonly string[]): string {
  const names = cells.filter(Boolean).map((name) => (name.length > 40 ? `${name.slice(0, 40)}…` : name));
  return names.slice(0, LISTED).join(", ") + (names.length > LISTED ? ` and ${names.length - LISTED} more` : "");
}

/** Every column that `name` can mean, from 0. A name in the header itself comes before any other reading. */
export function columnsNamed(grid: Grid, name: string): number[] {
  const { header, lines, margin = 0 } = grid;
  const all = [...header.cells.keys()];
  const wanted = fold(name);
  if (wanted === "") return [];
  const exact = all.filter((at) => fold(header.cells[at]) === wanted);
  if (exact.length > 0) return exact;
  const position = positionIn(name);
  if (position) {
    const at = position - 1 - margin;
    return at >= 0 && at < Math.max(header.cells.length, lines[0]?.cells.length ?? 0) ? [at] : [];
  }
  const [levels, joined] = [levelsOf(name).map(fold), wanted.replaceAll("/", "")];
  return all.filter((at) => {
    const labels = labelsOf(grid, at).map(fold);
    const whole = labels.join("").replaceAll("/", "");
    return whole === joined || (levels.length > 0 && levels.every((level) => labels.includes(level)));
  });
}

/** What to say of a name that several columns bear. */
export function givenTwice(grid: Grid, found: readonly number[]): Fault {
  const names = found.map((at) => labelsOf(grid, at).join(" / "));
  const positions = found.map((at) => `"#${at + 1 + (grid.margin ?? 0)}"`);
  const byHeader = new Set(names).size === names.length ? `by its headers (${listColumns(names)}) or ` : "";
  return {
    message: "The column is given twice.",
    remedy: `Keep one, or choose one in the study ${byHeader}by its position (${listColumns(positions)}).`,
  };
}

/** The position from 0 of the column that a study calls "Men", "Basis A / Men" or "#2". */
export function findColumn(grid: Grid, name: string): number | Fault {
  const found = columnsNamed(grid, name);
  if (found.length > 0) return found.length === 1 ? found[0] : givenTwice(grid, found);
  const names = grid.header.cells.map((_, at) => labelsOf(grid, at).join(" / "));
  const own = grid.header.cells.filter(Boolean);
  const meant = closest(name, name.includes("/") ? names.filter(Boolean) : own);
  return {
    message: `${grid.file} has no column ${quote(name)}.`,
    remedy: meant ? `Did you mean ${meant}?` : `Use one of: ${listColumns(name.includes("/") ? names : own)}.`,
  };
}
