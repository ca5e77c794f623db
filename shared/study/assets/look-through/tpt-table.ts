// The cells of FinDatEx's tripartite template (TPT). Managers word its headers as they please, but keep their numbers.

import type { Path } from "../../../io/diagnostics.ts";
import { quote, refuse } from "../../../io/diagnostics.ts";
import { LIMITS } from "../../../io/limits.ts";
import { isBlank } from "../../../io/tables/cells.ts";
import { placeOfGrid, readGrid } from "../../../io/tables/grid.ts";
import type { Grid } from "../../../io/tables/grid-types.ts";
import { Unread } from "../../../io/tables/mapping/unread.ts";
import { type Extract, readRows } from "../../../io/tables/rows.ts";
import type { Closing } from "../../common/extract.ts";
import * as q from "../../common/quantities.ts";
import { layout } from "../../common/schema.ts";
import type { HoldingKeys } from "./schema.ts";

const ANY_RATE = q.decimal([-10, 10]);

const TPT = layout({
  fields: {
    portfolio: "text",
    portfolio_currency: "text",
    net_assets: q.AMOUNT,
    priced_on: "date",
    reported_on: "date",
    share_price: q.AMOUNT,
    cic: "text",
    zone: "text",
    code: "text",
    legs: "text",
    name: "text",
    nominal: q.SIGNED_AMOUNT,
    currency: "text",
    quoted_value: q.SIGNED_AMOUNT,
    market_value: q.SIGNED_AMOUNT,
    clean_value: q.SIGNED_AMOUNT,
    rate_type: "text",
    coupon: ANY_RATE,
    reference: "text",
    reference_name: "text",
    floating_margin: ANY_RATE,
    frequency: q.whole([0, 366]),
    maturity_date: "date",
    redemption: "text",
    redemption_rate: q.plain([0, 1000]),
    option: "text",
    issuer: "text",
    group: "text",
    country: "text",
    covered: "text",
    securitisation: "text",
    guaranteed: "text",
    credit_step: {
      words: ["unrated"],
      or: q.whole([0, 9]),
      decode: (cell: string) => (/^nr$/i.test(cell) ? 9 : undefined),
    },
    infrastructure: "text",
  },
  required: ["net_assets", "currency", "market_value"],
});

export type Tpt = Extract<typeof TPT.fields>;

const NUMBERS: Record<keyof typeof TPT.fields, string> = {
  ...{ portfolio: "1", portfolio_currency: "4", net_assets: "5", priced_on: "6", reported_on: "7", share_price: "8" },
  ...{ cic: "12", zone: "13", code: "14", legs: "16", name: "17", nominal: "19", currency: "21" },
  ...{ quoted_value: "22", market_value: "24", clean_value: "25", rate_type: "32", coupon: "33" },
  ...{ reference: "34", reference_name: "36", floating_margin: "37", frequency: "38", maturity_date: "39" },
  ...{ redemption: "40", redemption_rate: "41", option: "42", issuer: "46", group: "49", country: "52" },
  ...{ covered: "55", securitisation: "56", guaranteed: "57", credit_step: "59", infrastructure: "132" },
};
const NEEDED = { 5: "net asset value", 12: "CIC code", 21: "quotation currency", 24: "market value" };
const KNOWN = new Set(Object.values(NUMBERS));

const numberOf = (header: string) => /^0*(\d{1,4}[a-z]?)[_ .-]+\p{L}/iu.exec(header)?.[1].toLowerCase();

/** The standard's date for a perpetual bond, which a workbook counts as day 2958465. */
const NEVER = /^(?:9999\D?12\D?31|(?:31\D12|12\D31)\D9999|2958465)(?!\d)/;

/** With the lines of one portfolio, and with an empty cell for each way of saying "none". */
function cleaned(grid: Grid, at: (field: string) => number, wanted: string | undefined): Grid {
  const codeOf = ({ cells }: Grid["header"]) => cells[at("1")] ?? "";
  const codes = [...new Set(grid.lines.map(codeOf))];
  const remedy = `Give portfolio: one of ${codes.slice(0, 12).map(quote).join(", ")}.`;
  if (wanted === undefined && codes.filter(Boolean).length > 1)
    refuse(placeOfGrid(grid), `The file holds ${codes.length} portfolios.`, remedy);
  if (wanted !== undefined && !codes.includes(wanted))
    refuse(placeOfGrid(grid), `The file has no portfolio ${quote(wanted)}.`, remedy);
  const maturity = at("39");
  const lines = grid.lines
    .filter((line) => wanted === undefined || codeOf(line) === wanted)
    .map(({ row, cells }) => ({
      row,
      cells: cells.map((cell, i) => (isBlank(cell) || (i === maturity && NEVER.test(cell)) ? "" : cell)),
    }));
  if (lines.length === 0) refuse(placeOfGrid(grid), "The file has no line.", "Check the export.");
  return { ...grid, lines };
}

/** Null once whatever prevents reading the file is reported. */
export function readTptTable(closing: Closing, key: Path, keys: HoldingKeys): Promise<Tpt | null> {
  const { readContext, diagnostics } = closing;
  const heading = {
    recognises: (name: string) => KNOWN.has(numberOf(name) ?? ""),
    expected: "the TPT's header line, whose names begin with their numbers, as 12_CIC_code_of_the_instrument does",
  };
  return readContext.open([...closing.at, ...key, "file"], keys.file, LIMITS.tableBytes, (bytes, file) => {
    const grid = readGrid(bytes, file, heading, diagnostics, keys.sheet);
    const numbers = grid.header.cells.map(numberOf);
    const header = { ...placeOfGrid(grid), row: grid.header.row };
    for (const [number, name] of Object.entries(NEEDED))
      if (!numbers.includes(number))
        refuse(header, `Field ${number}, the ${name}, is missing.`, "Ask the manager for it.");
    const twice = numbers.find((number, i) => number && KNOWN.has(number) && numbers.indexOf(number) < i);
    if (twice) refuse(header, `Field ${twice} is given twice.`, "Keep one.");

    const at = (number: string) => numbers.indexOf(number);
    const columns = Object.entries(NUMBERS).flatMap(([field, number]) => {
      const isRate = field === "coupon" || field === "floating_margin";
      const rule = { column: grid.header.cells[at(number)], ...(isRate && { unit: keys.rates ?? "percent" }) };
      return at(number) < 0 ? [] : [[field, rule]];
    });
    // Most of the template's 150 fields have no effect, so none gets a warning.
    const mapped = {
      key: [...closing.at, ...key],
      keys: { columns: Object.fromEntries(columns) },
      report: readContext.report,
      unread: new Unread(),
    };
    return readRows(cleaned(grid, at, keys.portfolio), TPT, closing, mapped);
  });
}
