import type { Diagnostics } from "../../io/diagnostics.ts";
import { closest } from "../../io/suggest.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import {
  columnKey,
  type GivenTrial,
  KEY_COLUMNS,
  LAYOUT_FORMAT,
  type Layout,
  SERIES_COLUMNS,
  SURVIVAL_COLUMN,
  TRANSITION_COLUMN,
} from "./layout.ts";
import type { ScenarioMapping } from "./schema.ts";
import { levelsOf } from "./series.ts";
import { contentsOf, findSeries, ownMeaning, trialOf } from "./series-names.ts";
import type { TrialRows } from "./trial-rows.ts";

const KNOWN: readonly string[] = [...KEY_COLUMNS, ...Object.values(SERIES_COLUMNS)];

/** Our layout: a row for each trial and year, and a column for each series. It is found from the first trial. */
export function ownLayout(
  { cells, lines: first, keys, filtered }: TrialRows,
  mapping: ScenarioMapping,
  diagnostics: Diagnostics,
): Layout {
  const { file, header } = cells;
  const names = header.cells.map(columnKey);
  const { format, replicate, year } = keys;
  if (format >= 0 && cells.number(first[0], format) !== LAYOUT_FORMAT) {
    const message = `The table is in format ${first[0].cells[format]}, and this version reads format ${LAYOUT_FORMAT}.`;
    cells.refuse(first[0], format, message, "Please upgrade nestcap.");
  }
  for (const [column, name] of names.entries())
    if (name && names.indexOf(name) < column) cells.refuse(header, column, "The column is given twice.", "Keep one.");
  const all = findSeries(
    header.cells.map((cell) => String(cell).trim()),
    ownMeaning,
    mapping,
    file,
  );
  const used = [format, replicate, year, keys.trial, ...filtered, ...all.map(({ index }) => index)];
  for (const [column, name] of names.entries()) {
    if (name === "" || used.includes(column)) continue;
    if (name.startsWith(TRANSITION_COLUMN) || name.startsWith(SURVIVAL_COLUMN)) continue;
    const meant = closest(name, KNOWN);
    const remedy = meant ? `Did you mean ${meant}?` : "See docs/validator/scenarios.md for the columns.";
    diagnostics.add({ file, column: name }, { message: "The column is not read.", remedy, warning: true });
  }
  const wholeYears = (lines: readonly StreamedLine[]) =>
    lines.filter((line) => Number.isInteger(cells.number(line, year)));
  const years = wholeYears(first.filter((line) => line.cells.length >= cells.width)).length - 1;

  return {
    name: "nestcap",
    ...contentsOf(all),
    years,
    read(lines, horizon, incomplete): GivenTrial {
      for (const line of lines) {
        if (line.cells.length < cells.width) incomplete(line, `a row has ${line.cells.length} of ${cells.width} cells`);
        cells.checkWidth(line);
      }
      const yearly = wholeYears(lines);
      for (const [due, line] of yearly.entries()) {
        if (cells.number(line, year) === due) continue;
        const message = `Year ${due} is due here, not ${line.cells[year]}.`;
        cells.refuse(line, year, message, "Give each trial every year from 0, in order.");
      }
      if (yearly.length <= years) incomplete(lines[lines.length - 1], `it has ${yearly.length} of ${years + 1} years`);
      const yearSteps = yearly.slice(0, horizon + 1).map((line) => lines.indexOf(line));
      if (all.some(({ form }) => form === "change")) {
        for (const [i, line] of lines.entries())
          if (i > 0 && cells.number(line, year) <= cells.number(lines[i - 1], year))
            cells.refuse(line, year, "The row is out of order.", "Sort each trial by its year.");
      }
      return {
        replicate: replicate < 0 ? undefined : String(lines[0].cells[replicate]).trim(),
        ...trialOf(all, (series) => levelsOf(series, cells, { yearSteps, at: (step) => [lines[step], series.index] })),
      };
    },
  };
}
