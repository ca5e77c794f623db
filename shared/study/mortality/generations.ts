// A generational table with a column for each year of birth, turned into one with a row for each age and year.

import { quote, refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import { spell } from "../../io/numbers.ts";
import { fold } from "../../io/suggest.ts";
import { isBlank } from "../../io/tables/cells.ts";
import { columnsNamed } from "../../io/tables/columns.ts";
import { placeOfGrid, titlesOf, widthOf } from "../../io/tables/grid.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { labelsOf } from "../../io/tables/labels.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { namedColumns } from "../../io/tables/mapping/bind.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { bareName, plainWords } from "../../io/tables/unit-words.ts";

type Value = "lx" | "qx";

export interface MortalityKeys extends TableKeys {
  readonly generations?: Value;
}

const YEAR = /^\D*?(?<!\d)(18[5-9]\d|19\d\d|2[01]\d\d)(?:[.,]0)?\D*$/;
const OF_BIRTH = /generation|cohort|birth|\bborn\b|naissance|\bnee?s? en\b|geburt|jahrgang|\btg[hf]/;
const OF_CALENDAR = /calend|\bperiod|du moment|kalender/;

/** Survivors never rise. Death rates do, and stay within 1. */
function valueShown(columns: readonly (readonly number[])[]): Value | undefined {
  const falls = (values: readonly number[]) => values[0] >= values[values.length - 1];
  if (columns.every(falls) && columns.some(([first]) => first >= 1000)) return "lx";
  return columns.some((values) => !falls(values)) && columns.flat().every((value) => value <= 1) ? "qx" : undefined;
}

/** The grid as it is, unless it has years across and no column of lx or qx. */
export function longGenerations(grid: Grid, keys: MortalityKeys): Grid {
  const { header, lines, delimiter } = grid;
  const place = { ...placeOfGrid(grid), row: header.row };
  const named = new Set(namedColumns(keys).flatMap((name) => columnsNamed(grid, name)));
  const yearOf = (at: number) => labelsOf(grid, at).flatMap((label) => YEAR.exec(label)?.[1] ?? [])[0];
  const all = [...header.cells.keys()].slice(0, widthOf(header));
  const isAge = (at: number) => fold(bareName(header.cells[at])) === "age";
  const across = all.filter((at) => header.cells[at] && yearOf(at) && !named.has(at) && !isAge(at));
  const others = all.filter((at) => !across.includes(at));
  const hasValue = ["lx", "qx"].some(
    (name) => keys.columns?.[name] || others.some((at) => !named.has(at) && fold(bareName(header.cells[at])) === name),
  );
  if (hasValue || across.length < (keys.generations ? 1 : 2)) {
    if (!keys.generations) return grid;
    const message = hasValue ? "The table has a column of lx or qx." : "No column is headed by a year of birth.";
    refuse(place, message, "Remove generations.");
  }
  if (across.length * lines.length > LIMITS.tableRows)
    refuse(place, `The table has over ${LIMITS.tableRows} values.`, "Remove the generations that are not needed.");
  const twice = across.find((at, k) => across.findIndex((other) => yearOf(other) === yearOf(at)) < k);
  if (twice !== undefined) {
    const remedy = "Give a table for each sex or basis, or list the others' upper header under unread.";
    refuse({ ...place, column: header.cells[twice] }, `${yearOf(twice)} heads several columns.`, remedy);
  }
  for (const line of lines) {
    const fault = lineFault(line, all.length, delimiter, 0);
    if (fault) refuse({ ...place, row: line.row }, fault.message, fault.remedy);
  }

  const labels = [...new Set(across.flatMap((at) => labelsOf(grid, at).filter((label) => /[^\d.,]/.test(label))))];
  const said = plainWords(
    [...titlesOf(grid).map(({ text }) => text), ...labels, ...header.cells, grid.sheet].join(" "),
  );
  const figure = (cell = "") => spell(cell).point ?? spell(cell).comma ?? [];
  const shown = valueShown(
    across.map((at) => lines.flatMap(({ cells }) => figure(cells[at])).filter(Boolean)).filter((one) => one.length > 0),
  );
  // Death rates are as often laid out by calendar year as by year of birth.
  const isSure = !OF_CALENDAR.test(said) && (shown === "lx" || OF_BIRTH.test(said));
  const value = keys.generations ?? (isSure ? shown : undefined);
  if (!value) {
    refuse(
      place,
      `The columns are years, from ${quote(header.cells[across[0]])}, but the file does not show that they hold lx or qx by year of birth.`,
      "If they do, add generations: lx or generations: qx. If they are calendar years, name one as lx or qx under columns.",
    );
  }
  // The other columns keep their places, so that a study can count them.
  const kept = all.slice(0, (others.at(-1) ?? -1) + 1).map((at) => (others.includes(at) ? at : -1));
  const rest = (cells: readonly string[]) => kept.map((at) => cells[at] ?? "");
  const long = across.flatMap((at) => {
    // A generation starts at the age that it had when the table was made.
    const isGiven = (cell = "") => !isBlank(cell) && (value === "qx" || figure(cell) !== 0);
    const first = lines.findIndex(({ cells }) => isGiven(cells[at]));
    const last = lines.findLastIndex(({ cells }) => !isBlank(cells[at] ?? ""));
    const [year, column] = [yearOf(at), labelsOf(grid, at).find((label) => YEAR.test(label))];
    return lines.slice(first < 0 ? lines.length : first, last + 1).map(({ row, cells }) => {
      return { row, column, cells: [...rest(cells), year, cells[at] ?? ""] };
    });
  });
  const under = (grid.units ?? []).map(({ row, cells }) => ({
    row,
    cells: [...rest(cells), "", cells[across[0]] ?? ""],
  }));
  const unit = { row: header.row, cells: [...rest([]), "", labels.join(" ")] };
  return {
    ...grid,
    header: { row: header.row, cells: [...rest(header.cells), "birth_year", value] },
    units: [...under, unit],
    lines: long,
  };
}
