// Finds a curve's columns in a table, and puts its maturities in years.

import { type Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { fold } from "../../io/suggest.ts";
import { columnsNamed, findColumn, listColumns } from "../../io/tables/columns.ts";
import { placeOfGrid, readGrid, titlesOf, widthOf } from "../../io/tables/grid.ts";
import type { Grid, Heading } from "../../io/tables/grid-types.ts";
import { labelsOf, withLabels } from "../../io/tables/labels.ts";
import { listed, type Mapping, type Rule, type TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { headingFor } from "../../io/tables/rows.ts";
import { sheetNames } from "../../io/tables/sheet.ts";
import { bareName, plainWords, unitsStated } from "../../io/tables/unit-words.ts";
import { isZip } from "../../io/text.ts";
import { findCountry, isCountry } from "./eiopa/countries.ts";

export type CurveMapping = Omit<TableKeys, "file">;

const MATURITY_NAME = /^(maturit(y|ies|es?)|terms?|tenors?|echeances?|laufzeit|years?|annees?|months?|mois)$/;
/** 18, 6M or 10 years. */
const TENOR =
  /^(\d+(?:[.,]\d+)?) ?(?:(y|yrs?|years?|a|ans?|j|jahre?)|(m|mo|mths?|months?|mois|monate?)|(w|wks?|weeks?)|(d|days?))?$/i;
const PER_YEAR = { years: 1, months: 12, quarters: 4, weeks: 52, days: 365 };
/** A maturity this near a whole year counts as one, which allows for twelve rounded twelfths. */
const WHOLE = 1e-4;

const isMaturity = (name: string) => MATURITY_NAME.test(fold(name)) || MATURITY_NAME.test(fold(bareName(name)));
const isRate = (name: string) => fold(bareName(name)) === "rate";
export const nameAt = ({ margin = 0 }: Grid, at: number) => `#${margin + at + 1}`;

export function ruleFor({ columns }: Mapping, field: string): Rule {
  const source = columns?.[field];
  const { position, ...rule }: Rule =
    typeof source === "string" || Array.isArray(source) ? { column: source } : { ...source };
  return position === undefined ? rule : { column: `#${position}`, ...rule };
}

/** The table, or the sheet, that has the curve's header. */
export function openCurveGrid(
  bytes: Uint8Array,
  file: string,
  keys: CurveMapping,
  byCountry: boolean,
  diagnostics: Diagnostics,
) {
  const plain = headingFor({ fields: { maturity: "text", rate: "text" }, required: ["maturity", "rate"] }, keys);
  const heading: Heading = {
    ...plain,
    recognises: (name) => plain.recognises(name) || isMaturity(name) || (byCountry && isCountry(name)),
    expected: `${plain.expected}, or name its own columns with columns in a study, or --maturity and --rate`,
  };
  const grid = readGrid(bytes, file, heading, diagnostics, keys.sheet);
  // A row of data that names a country is no header.
  const figures = grid.header.cells.slice(1).filter((cell) => /^-?\d+[.,]\d+%?$/.test(cell));
  if (figures.length > 0 && !keys.columns) {
    const sheets = isZip(bytes) && keys.sheet === undefined ? sheetNames(bytes, file) : [];
    const remedy = "name the columns with columns in a study, or --maturity and --rate.";
    if (sheets.length > 1)
      refuse({ file }, "No sheet has a curve's header.", `Set sheet to one of: ${sheets.join(", ")}. Then ${remedy}`);
    const message = `No header was found: the row holds ${listColumns(grid.header.cells)}.`;
    refuse({ ...placeOfGrid(grid), row: grid.header.row }, message, `Start the table with maturity,rate, or ${remedy}`);
  }
  return withLabels(grid, diagnostics);
}

/** The column of the country asked for, in a table that has one for each. */
export function countryColumn(grid: Grid, country: string | undefined): number | undefined {
  const { file, header, lines } = grid;
  if (!header.cells.slice(1).some(isCountry) || header.cells.some(isRate)) return undefined;
  const at = 1 + findCountry(header.cells.slice(1), { ...placeOfGrid(grid), row: header.row }, country);
  const width = widthOf(header);
  const ragged = lines.find(({ cells }) => cells.length < width || cells.slice(width).some(Boolean));
  if (!ragged) return at;
  const message = `The row has ${ragged.cells.length} cells where the header has ${width}.`;
  return refuse(
    { file, row: ragged.row },
    message,
    "Give one cell for each country, and quote a number that holds a comma.",
  );
}

/** The column that the study names, or that bears a maturity's name, or else the first if the rates' is `rateChosen`. */
export function maturityColumn(grid: Grid, keys: Mapping, rateChosen: boolean): number | undefined {
  const { header } = grid;
  const { column } = ruleFor(keys, "maturity");
  if (keys.columns?.maturity !== undefined) {
    const place = { ...placeOfGrid(grid), row: header.row };
    if (typeof column !== "string") refuse(place, "The maturity comes from one column.", "Name it under columns.");
    const found = findColumn(grid, column);
    return typeof found === "number" ? found : refuse(place, found.message, found.remedy);
  }
  const own = columnsNamed(grid, "maturity");
  const found = own.length > 0 ? own : [...header.cells.keys()].filter((at) => isMaturity(header.cells[at]));
  return found.length === 1 ? found[0] : found.length === 0 && rateChosen ? 0 : undefined;
}

/** How many of the column's units make a year: by the study, the column's labels or a title. */
function unitsInYear(grid: Grid, at: number, keys: Mapping): number {
  const given = [ruleFor(keys, "maturity").unit, ...listed(keys.unit ?? [])];
  if (given[0] === "as_written") return 1;
  const timeIn = (text: string) => unitsStated(text).filter((unit) => unit in PER_YEAR) as (keyof typeof PER_YEAR)[];
  const titles = titlesOf(grid).flatMap(
    ({ text }) => /(?:maturit|term|tenor|echeance)\w*[ :(]+(?:in |en )?\w+/.exec(plainWords(text))?.[0] ?? [],
  );
  const text = [...titles, ...labelsOf(grid, at)].findLast((label) => timeIn(label).length > 0);
  const stated = text && timeIn(text)[0];
  const place = { ...placeOfGrid(grid), row: grid.header.row, column: grid.header.cells[at] };
  if (given.includes("months") && stated && stated !== "months")
    refuse(place, `${quote(text)} says ${stated}, but the study says months.`, "Make them agree.");
  if (stated === "weeks" || stated === "days")
    refuse(
      place,
      `${quote(text)} says ${stated}, which do not make whole years.`,
      "Give maturities in years or months.",
    );
  return given.includes("months") ? 12 : PER_YEAR[stated || "years"];
}

/** The grid with its maturities in years, and apart from it the rows that `keeps` does not want. */
export function inYears(grid: Grid, at: number, keys: Mapping, keeps: (years: number) => boolean) {
  const perYear = unitsInYear(grid, at, keys);
  const left: { row: number; cells: readonly string[]; years: number; hasUnit: boolean }[] = [];
  const lines = grid.lines.flatMap((line) => {
    const [, figure, ...units] = TENOR.exec(line.cells[at] ?? "") ?? [];
    // Whatever else is wrong with the row is for its reader to report.
    if (!figure || widthOf(line) > widthOf(grid.header)) return line;
    const own = [PER_YEAR.years, PER_YEAR.months, PER_YEAR.weeks, PER_YEAR.days][units.findIndex(Boolean)];
    const exact = Number(figure.replace(",", ".")) / (own ?? perYear);
    const years = Math.abs(exact - Math.round(exact)) < WHOLE ? Math.round(exact) : exact;
    if (keeps(years)) return { ...line, cells: line.cells.with(at, String(years)) };
    left.push({ ...line, years, hasUnit: own !== undefined || perYear !== 1 });
    return [];
  });
  return { grid: { ...grid, lines }, left };
}
