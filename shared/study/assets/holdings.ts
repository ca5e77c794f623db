import type { Holding } from "../../fund/fund.ts";
import { total } from "../../fund/portfolio.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { isBlock } from "../../io/yaml/fields.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { type Closing, readExtract } from "../common/extract.ts";
import { HOLDINGS } from "./schema.ts";

/** Equity or property: as the study states it, or the sum of a table's lines, which become its lots. */
export async function readHolding(
  closing: Closing,
  asset: "equity" | "property",
  keys: Draft<string | TableKeys | Holding>,
  needsOrder: boolean,
): Promise<Draft<Holding>> {
  if (isBlock(keys) && !("file" in keys)) return keys as Draft<Holding>;
  const key = ["assets", asset];
  const extract = await readExtract(closing, key, keys as Draft<string | TableKeys>, HOLDINGS);
  if (!extract) return null;
  const { rows, has, report, placeOf } = extract;
  if (rows.length === 0) {
    const message = `The table has no line, so the fund holds no ${asset}.`;
    closing.diagnostics.add(placeOf(), { message, remedy: "Check the export, or remove the key.", warning: true });
  }
  const dated = has("years_held") || has("purchase_date");
  const seen = new Set<string>();
  rows.forEach(({ id, book_value, impairment, years_held, purchase_date: bought }, i) => {
    // Lots of one security differ in when they were bought.
    const lot = JSON.stringify([id, years_held, bought]);
    if (id && seen.has(lot)) {
      const remedy = "Remove the row if it is a copy, or give it an id or a purchase date of its own.";
      report(i, "id", { message: `The id ${JSON.stringify(id)} is already used above.`, remedy });
    }
    seen.add(lot);
    if (dated && years_held === undefined && bought === undefined)
      report(i, "years_held", { message: "The value is missing.", remedy: "Fill the cell: it orders the lots." });
    if (bought && closing.valuationDate && bought > closing.valuationDate)
      report(i, "years_held", {
        message: `${bought} is after the valuation date.`,
        remedy: "Check the extract's date.",
      });
    if (impairment && book_value !== null && impairment > (book_value ?? 0))
      rows[i].impairment = report(i, "impairment", {
        message: "It is over the book value.",
        remedy: "Give the book value before impairment.",
      });
  });
  if (needsOrder && !dated && rows.length > 1) {
    const message = "The lines have no dates, so the first is taken to be the oldest and sold first.";
    closing.diagnostics.add(placeOf(), { message, remedy: "Give purchase_date or years_held.", warning: true });
  }
  if (!isWhole<object>(rows)) return null;

  const lots = rows
    .map(({ market_value, book_value, years_held, purchase_date }) => ({
      lot: { market_value: market_value ?? 0, book_value: book_value ?? 0 },
      bought: purchase_date ? Date.parse(purchase_date) : -(years_held ?? 0),
    }))
    .sort((a, b) => a.bought - b.bought)
    .map(({ lot }) => lot);
  const market_value = total(lots, (lot) => lot.market_value);
  const income = total(rows, (row) => (row.market_value ?? 0) * (row.income_yield ?? 0));
  const impairment = total(rows, (row) => row.impairment ?? 0);
  return {
    market_value,
    book_value: total(lots, (lot) => lot.book_value),
    income_yield: market_value > 0 ? Number((income / market_value).toPrecision(14)) : 0,
    ...(impairment > 0 && { impairment }),
    lots,
  };
}
