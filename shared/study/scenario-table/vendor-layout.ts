import { type Diagnostics, refuse } from "../../io/diagnostics.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import type { Cells } from "./cells.ts";
import type { GivenTrial, Layout } from "./layout.ts";
import type { ScenarioMapping } from "./schema.ts";
import { levelsOf, type Meaning } from "./series.ts";
import { contentsOf, findSeries, listNames, ownMeaning, trialOf } from "./series-names.ts";
import type { TrialRows } from "./trial-rows.ts";

const SERIES: readonly [RegExp, Meaning][] = [
  [/\.Deflator$/i, { of: "deflator", form: "level" }],
  [/\.EquityAssets\.E_[^.]*\.TotalReturn$/i, { of: "equity", form: "change" }],
  [/\.EquityAssets\.P_[^.]*\.TotalReturn$/i, { of: "property", form: "change" }],
  [/\.InflationRates\.Inflation\.Change$/i, { of: "inflation", form: "change" }],
];
const PRICE = /\.NominalYieldCurve\.ZCBP\(Govt[;,] *(\d+(?:[.,]\d+)?)[;,] *3\)$/i;

function vendorMeaning(name: string): Meaning | undefined {
  const term = Number(PRICE.exec(name)?.[1].replace(",", "."));
  if (term > 0) return { of: "prices", form: "level", term };
  return SERIES.find(([pattern]) => pattern.test(name))?.[1] ?? ownMeaning(name);
}

/** The vendor style: a row for each trial and series, and a column for each time step. It is found from the first trial. */
export function vendorLayout(
  { cells, lines: first, keys: { parameter } }: TrialRows,
  mapping: ScenarioMapping,
  stepsPerYear: number,
  diagnostics: Diagnostics,
): Layout {
  const { file } = cells;
  const nameOf = (line: StreamedLine) => String(line.cells[parameter]).trim();
  const start = firstStep(cells);
  const names = first.map(nameOf);

  let all = findSeries(names, vendorMeaning, mapping, file);
  const unread = names.filter((_, i) => !all.some(({ index }) => index === i));
  const change = all.find(({ of, form }) => of === "inflation" && form === "change");
  if (change && stepsPerYear > 1 && !mapping.columns?.inflation_change) {
    const message = `${change.name} is not read: it could be a yearly rate or the change in one step.`;
    const remedy = "Export yearly steps, where the two are the same, or map one step's change as inflation_change.";
    diagnostics.add({ file }, { message, remedy, warning: true });
    all = all.filter((series) => series !== change);
  }

  return {
    name: "vendor",
    ...contentsOf(all),
    unread: listNames(unread),
    years: Math.floor((cells.width - start - 1) / stepsPerYear),
    read(lines, horizon, incomplete): GivenTrial {
      const byName = new Map<string, StreamedLine>();
      for (const line of lines) {
        if (byName.has(nameOf(line))) cells.refuse(line, parameter, "The trial has this series twice.", "Keep one.");
        byName.set(nameOf(line), line);
      }
      const lineOf = (name: string): StreamedLine => {
        const line = byName.get(name) ?? incomplete(lines[lines.length - 1], `it lacks ${name}`);
        if (line.cells.length < cells.width) incomplete(line, `a row has ${line.cells.length} of ${cells.width} cells`);
        cells.checkWidth(line);
        return line;
      };
      const yearSteps = Array.from({ length: horizon + 1 }, (_, year) => year * stepsPerYear);
      return trialOf(all, (series) => {
        const line = lineOf(series.name);
        return levelsOf(series, cells, { yearSteps, at: (step) => [line, start + step] });
      });
    },
  };
}

/** The column of step 0. The others must follow it. */
function firstStep(cells: Cells): number {
  const { header, width } = cells;
  const start = header.cells.findIndex((cell) => /^\s*\d/.test(String(cell)));
  const remedy = "Number the time steps 0, 1, 2…";
  if (start < 0) refuse({ file: cells.file, row: header.row }, "The header names no time step.", remedy);
  for (let column = start; column < width; column++) {
    if (cells.number(header, column) !== column - start)
      cells.refuse(header, column, `Step ${column - start} is due here.`, remedy);
  }
  return start;
}
