import { type Findings, refuse } from "../findings.ts";
import { closest } from "../suggest.ts";
import type { Cells } from "./cells.ts";
import {
  columnKey,
  type GivenTrial,
  KEY_COLUMNS,
  LAYOUT_FORMAT,
  type Layout,
  PRICE_COLUMN,
  REAL_PRICE_COLUMN,
  SERIES_COLUMNS,
  type SeriesName,
  SURVIVAL_COLUMN,
  TRANSITION_COLUMN,
} from "./layout.ts";
import type { Line } from "./lines.ts";

const KNOWN: readonly string[] = [...KEY_COLUMNS, ...Object.values(SERIES_COLUMNS)];
const [PRICE, REAL_PRICE] = [PRICE_COLUMN, REAL_PRICE_COLUMN].map((name) => new RegExp(`^${name}(\\d+(?:\\.\\d+)?)$`));

/** Our layout: a row for each trial and year, and a column for each series. `first` is the first trial. */
export function ownLayout(cells: Cells, first: readonly Line[], findings: Findings): Layout {
  const { file, header } = cells;
  const names = header.cells.map(columnKey);
  const [format, , replicate, year] = KEY_COLUMNS.map((name) => names.indexOf(name));
  if (format >= 0 && cells.number(first[0], format) !== LAYOUT_FORMAT) {
    const message = `The table is in format ${first[0].cells[format]}, and this version reads format ${LAYOUT_FORMAT}.`;
    cells.refuse(first[0], format, message, "Please upgrade nestcap.");
  }
  for (const [column, name] of names.entries()) {
    if (name === "") continue;
    if (names.indexOf(name) < column) cells.refuse(header, column, "The column is given twice.", "Keep one.");
    if (KNOWN.includes(name) || PRICE.test(name) || REAL_PRICE.test(name)) continue;
    if (name.startsWith(TRANSITION_COLUMN) || name.startsWith(SURVIVAL_COLUMN)) continue;
    const meant = closest(name, KNOWN);
    const remedy = meant ? `Did you mean ${meant}?` : "See docs/scenarios.md for the columns.";
    findings.add({ file, column: name }, { message: "The column is not read.", remedy, doubt: true });
  }
  const [prices, realPrices] = [PRICE, REAL_PRICE].map((pattern) =>
    names
      .map((name, column) => ({ column, term: Number(pattern.exec(name)?.[1]) }))
      .filter(({ term }) => term > 0)
      .sort((a, b) => a.term - b.term),
  );
  if (prices.length === 0) {
    refuse({ file, row: header.row }, "The table has no zero-coupon price.", `Add ${PRICE_COLUMN}1, ${PRICE_COLUMN}2…`);
  }
  const given = Object.entries(SERIES_COLUMNS).filter(([, name]) => names.includes(name)) as [SeriesName, string][];
  const wholeYears = (lines: readonly Line[]) => lines.filter((line) => Number.isInteger(cells.number(line, year)));
  const years = wholeYears(first.filter((line) => line.cells.length >= cells.width)).length - 1;

  return {
    name: "nestcap",
    terms: prices.map(({ term }) => term),
    realTerms: realPrices.map(({ term }) => term),
    sources: Object.fromEntries(given),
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
      const read = yearly.slice(0, horizon + 1);
      const seriesIn = (column: number) => read.map((line) => cells.positive(line, column));
      return {
        replicate: replicate < 0 ? undefined : String(lines[0].cells[replicate]).trim(),
        series: Object.fromEntries(given.map(([series, name]) => [series, seriesIn(names.indexOf(name))])),
        prices: prices.map(({ column }) => seriesIn(column)),
        realPrices: realPrices.map(({ column }) => seriesIn(column)),
      };
    },
  };
}
