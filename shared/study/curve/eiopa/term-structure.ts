import { calendarDate } from "../../../io/dates.ts";
import { type Diagnostics, quote, refuse } from "../../../io/diagnostics.ts";
import { judge } from "../../../io/quantity.ts";
import { fold } from "../../../io/suggest.ts";
import { isWorkbook, openWorkbook, type Sheet, type Workbook } from "../../../io/xlsx/read.ts";
import { openZip } from "../../../io/zip/read.ts";
import { ZERO_RATE } from "../../common/quantities.ts";
import { findCountry } from "./countries.ts";

/** What EIOPA prints above a curve. Null where it prints nothing, or `n/a`. */
export interface CurveParameters {
  /** Coupons a year of the instruments behind the curve. */
  readonly coupon_frequency: number | null;
  /** Last liquid point, in years. */
  readonly llp: number | null;
  /** Years from the last liquid point to convergence. */
  readonly convergence: number | null;
  /** Ultimate forward rate, as a decimal. */
  readonly ufr: number | null;
  /** Smith-Wilson speed of convergence. */
  readonly alpha: number | null;
  /** Credit risk adjustment, as a decimal. */
  readonly cra: number | null;
  /** Volatility adjustment included in the rates, as a decimal. */
  readonly va: number | null;
}

interface TermStructure extends CurveParameters {
  readonly date: string | null;
  readonly country: string;
  readonly rates: readonly (number | null)[];
}

const SHEETS = { basic: "RFR_spot_no_VA", adjusted: "RFR_spot_with_VA" };
const ROW = { country: 2, id: 3, frequency: 4, llp: 5, convergence: 6, ufr: 7, alpha: 8, cra: 9, va: 10 };
/** What column B calls the parameters' rows, in every workbook from 2016 to 2026. */
const LABELS = ["Coupon_freq", "LLP", "Convergence", "UFR", "alpha", "CRA", "VA"];
const AS_PUBLISHED = "Give the Term_Structures workbook, or the monthly zip, as EIOPA publishes it.";
const WORKBOOKS_IN_A_ZIP = 24;

/** The term-structure workbook: the file itself, or the one that a zip holds under any name. Undefined for a user's own. */
export function findTermStructures(bytes: Uint8Array, file: string): Workbook | undefined {
  const archive = openZip(bytes, file);
  if (isWorkbook(archive)) {
    const workbook = openWorkbook(archive, file);
    if (workbook.has("SW_Qb_no_VA")) {
      refuse({ file }, "This is the Qb_SW workbook, which holds calibration vectors and no rates.", AS_PUBLISHED);
    }
    return [...Object.values(SHEETS), "Main_Menu"].some(workbook.has) ? workbook : undefined;
  }
  const workbooks = [...archive].filter(([name]) => /\.xls[xm]$/i.test(name) && !/(^|\/)(\._|~\$)/.test(name));
  const named = workbooks.filter(([name]) => fold(name).includes("termstructure"));
  const candidates = named.length > 0 ? named : workbooks;
  if (candidates.length > WORKBOOKS_IN_A_ZIP)
    refuse({ file }, `The zip holds ${candidates.length} workbooks.`, AS_PUBLISHED);
  let found: { name: string; workbook: Workbook } | undefined;
  for (const [name, unpack] of candidates) {
    const workbook = openWorkbook(openZip(unpack(), file), file);
    if (!workbook.has(SHEETS.basic)) continue;
    if (found) refuse({ file }, `The zip holds both ${found.name} and ${name}.`, "Unpack it and name the one to read.");
    found = { name, workbook };
  }
  return found?.workbook ?? refuse({ file }, "The zip holds no term-structure workbook.", AS_PUBLISHED);
}

export const openTermStructures = (bytes: Uint8Array, file: string): Workbook =>
  findTermStructures(bytes, file) ?? refuse({ file }, `The workbook has no sheet ${SHEETS.basic}.`, AS_PUBLISHED);

/** `Main_Menu!A1` is DD-MM-YYYY until April 2023 and YYYY-MM-DD since. Failing that, the curve's id holds the date. */
function dateOf(workbook: Workbook, curveId: unknown): string | null {
  const menu = workbook.has("Main_Menu") ? workbook.sheet("Main_Menu").get("A1") : undefined;
  for (const text of [menu, curveId].map(String)) {
    const yearFirst = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.slice(1);
    const dayFirst = /(?:^|_)(\d\d?)[-_](\d\d?)[-_](\d{4})(?:_|$)/.exec(text)?.slice(1).reverse();
    const parts = yearFirst ?? dayFirst;
    const date = parts && calendarDate(parts[0], parts[1], parts[2]);
    if (date) return date;
  }
  return null;
}

/** Column letters and names of the countries, which start in column C. */
function countriesOf(cells: Sheet): { column: string; name: string }[] {
  return [...cells].flatMap(([address, name]) => {
    const column = /^([A-Z]+)2$/.exec(address)?.[1];
    return column && column !== "A" && column !== "B" ? [{ column, name: String(name) }] : [];
  });
}

/** Parameters are read by their rows, so a row that is named for something else must not be read. */
function checkLabels(cells: Sheet, file: string, sheet: string): void {
  for (const [i, known] of LABELS.entries()) {
    const row = ROW.frequency + i;
    const label = cells.get(`B${row}`);
    if (label === undefined || fold(String(label)) === fold(known)) continue;
    refuse(
      { file, sheet, row, column: "B" },
      `The workbook's layout is not known: ${quote(label)} stands in place of ${known}.`,
      "Update nestcap, or give the rates as a table.",
    );
  }
}

/** Clears the binary noise of a spreadsheet: 7.000000000000001 basis points are 0.0007. */
const tidy = (value: number) => Number(value.toPrecision(14)) + 0;

export function readTermStructure(
  workbook: Workbook,
  file: string,
  choice: { readonly country?: string; readonly volatilityAdjustment?: boolean },
  diagnostics: Diagnostics,
): TermStructure {
  const sheet = choice.volatilityAdjustment ? SHEETS.adjusted : SHEETS.basic;
  const cells = workbook.sheet(sheet);
  const maturities = [...cells.keys()].filter(
    (address) => /^B\d+$/.test(address) && typeof cells.get(address) === "number",
  );
  const years = Array.from({ length: Math.max(maturities.length, 1) }, (_, i) => i + 1);
  const astray = years.find((year) => cells.get(`B${ROW.va + year}`) !== year);
  if (astray) {
    refuse({ file, sheet, row: ROW.va + astray, column: "B" }, `Maturity ${astray} is not in its place.`, AS_PUBLISHED);
  }

  checkLabels(cells, file, sheet);

  const countries = countriesOf(cells);
  const names = countries.map(({ name }) => name);
  const { column, name } = countries[findCountry(names, { file, sheet }, choice.country)];
  const cell = (row: number) => cells.get(`${column}${row}`);
  if (years.every((year) => typeof cell(ROW.va + year) !== "number")) {
    refuse({ file, sheet, column }, `The column of ${name} holds no rates.`, "Choose another country or month.");
  }
  const rates = years.map((year) => {
    const rate = cell(ROW.va + year);
    const message = rate === undefined ? "The rate is missing." : `${quote(rate)} is not a number.`;
    const fault = typeof rate === "number" ? judge(rate, ZERO_RATE) : { message, remedy: AS_PUBLISHED };
    if (fault) diagnostics.add({ file, sheet, row: ROW.va + year, column }, fault);
    return fault && !fault.warning ? null : tidy(Number(rate));
  });
  const parameter = (row: number, unit = 1) => (Number.isFinite(cell(row)) ? tidy(Number(cell(row)) * unit) : null);
  return {
    date: dateOf(workbook, cell(ROW.id)),
    country: name,
    coupon_frequency: parameter(ROW.frequency),
    llp: parameter(ROW.llp),
    convergence: parameter(ROW.convergence),
    ufr: parameter(ROW.ufr, 0.01),
    alpha: parameter(ROW.alpha),
    cra: parameter(ROW.cra, 0.0001),
    va: parameter(ROW.va, 0.0001),
    rates,
  };
}
