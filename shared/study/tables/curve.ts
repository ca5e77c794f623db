import { findCountry, isCountry } from "../eiopa/countries.ts";
import { refuse } from "../findings.ts";
import { MATURITY, ZERO_RATE } from "../quantities.ts";
import { fold } from "../suggest.ts";
import { type Grid, readGrid } from "./grid.ts";
import { toSeries } from "./series.ts";
import { headingOf, readTable, type TableContext } from "./table.ts";

const CURVE = { maturity: MATURITY, rate: ZERO_RATE };
const PLAIN = headingOf(CURVE);

/** The maturity and one country of a table whose first column is the maturity, whatever its name. */
function narrow(grid: Grid, country: string | undefined) {
  const { file, header } = grid;
  const names = header.cells.slice(1);
  const at = 1 + findCountry(names, { file, row: header.row }, country);
  const width = header.cells.findLastIndex(Boolean) + 1;
  const ragged = grid.lines.find(({ cells }) => cells.length < width || cells.slice(width).some(Boolean));
  if (ragged) {
    const message = `The row has ${ragged.cells.length} cells where the header has ${width}.`;
    refuse(
      { file, row: ragged.row },
      message,
      "Give one cell for each country, and quote a number that holds a comma.",
    );
  }
  const lines = grid.lines.map(({ row, cells }) => ({ row, cells: [cells[0], cells[at]] }));
  const name = header.cells[at];
  return { name, grid: { ...grid, header: { row: header.row, cells: ["maturity", name] }, lines } };
}

/** A table of maturity and rate, or one with a column of rates for each country. */
export function readCurveTable(bytes: Uint8Array, file: string, country: string | undefined, context: TableContext) {
  const recognises = (name: string) => PLAIN.recognises(name) || isCountry(name);
  const whole = readGrid(bytes, file, { ...PLAIN, recognises }, context.findings);
  const { cells } = whole.header;
  const wide = cells.slice(1).some(isCountry) && !cells.some((name) => fold(name) === "rate");
  if (!wide && country !== undefined) {
    refuse(
      { file },
      "The table holds one curve and names no country.",
      "Ask for no country, or give EIOPA's workbook.",
    );
  }
  const { name, grid } = wide ? narrow(whole, country) : { name: null, grid: whole };
  const value = name ?? "rate";
  const table = readTable(grid, { maturity: CURVE.maturity, [value]: CURVE.rate }, context);
  const series = toSeries(table, { year: "maturity", value, start: 1 }, context.findings);
  return series && { country: name, rates: series.values };
}
