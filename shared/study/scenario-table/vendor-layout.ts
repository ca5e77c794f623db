import { type Findings, refuse } from "../findings.ts";
import type { Cells } from "./cells.ts";
import { columnKey, type GivenTrial, type Layout, type SeriesName } from "./layout.ts";
import type { Line } from "./lines.ts";

const SERIES: Record<SeriesName, RegExp> = {
  deflator: /\.Deflator$/i,
  equity: /\.EquityAssets\.E_[^.]*\.TotalReturn$/i,
  property: /\.EquityAssets\.P_[^.]*\.TotalReturn$/i,
  inflation: /\.InflationRates\.Inflation\.Change$/i,
};
const PRICE = /\.NominalYieldCurve\.ZCBP\(Govt[;,] *(\d+(?:[.,]\d+)?)[;,] *3\)$/i;

/** The vendor style: a row for each trial and series, and a column for each time step. `first` is the first trial. */
export function vendorLayout(cells: Cells, first: readonly Line[], stepsPerYear: number, findings: Findings): Layout {
  const { file, header } = cells;
  const parameter = header.cells.map(columnKey).indexOf("parameter");
  const nameOf = (line: Line) => String(line.cells[parameter]).trim();
  const start = firstStep(cells);

  const sources: Partial<Record<SeriesName, string>> = {};
  const prices = new Map<number, string>();
  for (const line of first) {
    const name = nameOf(line);
    const series = (Object.keys(SERIES) as SeriesName[]).find((key) => SERIES[key].test(name));
    const term = Number(PRICE.exec(name)?.[1].replace(",", "."));
    const rival = series ? sources[series] : prices.get(term);
    if (rival) cells.refuse(line, parameter, `Both ${rival} and ${name} could be meant.`, "Keep only the fund's own.");
    if (series) sources[series] = name;
    else if (term > 0) prices.set(term, name);
  }
  if (prices.size === 0) {
    refuse({ file }, "The table has no zero-coupon price.", "Export NominalYieldCurve.ZCBP(Govt, term, 3) by term.");
  }
  if (sources.inflation && stepsPerYear > 1) {
    const message = `${sources.inflation} is not read: it could be a yearly rate or the change in one step.`;
    findings.add({ file }, { message, remedy: "Export yearly steps, where the two are the same.", doubt: true });
    delete sources.inflation;
  }
  const terms = [...prices.keys()].sort((a, b) => a - b);

  return {
    name: "vendor",
    terms,
    sources,
    years: Math.floor((cells.width - start - 1) / stepsPerYear),
    read(lines, horizon, incomplete): GivenTrial {
      const byName = new Map<string, Line>();
      for (const line of lines) {
        if (byName.has(nameOf(line))) cells.refuse(line, parameter, "The trial has this series twice.", "Keep one.");
        byName.set(nameOf(line), line);
      }
      const lineOf = (name = ""): Line => {
        const line = byName.get(name) ?? incomplete(lines[lines.length - 1], `it lacks ${name}`);
        if (line.cells.length < cells.width) incomplete(line, `a row has ${line.cells.length} of ${cells.width} cells`);
        cells.checkWidth(line);
        return line;
      };
      const levels = (line: Line) =>
        Array.from({ length: horizon + 1 }, (_, year) => cells.positive(line, start + year * stepsPerYear));
      const compounded = (line: Line): number[] => {
        const index = [1];
        for (let step = 1, level = 1; step <= horizon * stepsPerYear; step++) {
          const change = cells.number(line, start + step);
          if (change <= -1) cells.refuse(line, start + step, `${change} is a loss of 100% or more.`, "Give decimals.");
          level *= 1 + change;
          if (step % stepsPerYear === 0) index.push(level);
        }
        return index;
      };
      const read = ([series, name]: [string, string]) => [
        series,
        (series === "deflator" ? levels : compounded)(lineOf(name)),
      ];
      return {
        prices: terms.map((term) => levels(lineOf(prices.get(term)))),
        series: Object.fromEntries(Object.entries(sources).map(read)),
      };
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
