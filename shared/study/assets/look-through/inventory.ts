// One table of all a fund's assets, sorted by their CIC codes.

import { type Draft, isWhole } from "../../../io/yaml/validate.ts";
import { type Closing, readExtract } from "../../common/extract.ts";
import * as q from "../../common/quantities.ts";
import { layout } from "../../common/schema.ts";
import { readBondCredit } from "../bond-credit.ts";
import { checkFeatures } from "../bond-features.ts";
import { accepted, bondLines } from "../bonds.ts";
import { BONDS, type BondKeys, FEATURES } from "../schema.ts";
import { creditOf, kindOfCode, placementOf, unplaced } from "./cic.ts";
import { type BondRow, bondTable, type Lines, overnight, type Position, settled, withPlaces } from "./lines.ts";

const KEY = ["assets", "inventory"];

const INVENTORY = layout({
  ...BONDS,
  fields: {
    ...BONDS.fields,
    market_value: q.SIGNED_AMOUNT,
    book_value: q.SIGNED_AMOUNT,
    cic: "text",
    issuer_country: "text",
    income_yield: q.YIELD,
  },
  required: ["id", "cic", "market_value", "book_value"],
  priced: [],
  yearly: ["coupon", "income_yield"],
});

export async function readInventory(
  closing: Closing,
  keys: Draft<string | BondKeys>,
  ratings: Draft<readonly string[]> | undefined,
): Promise<Lines | null> {
  const table = await readExtract(closing, KEY, keys, INVENTORY);
  if (!table || !keys || !isWhole<object>(table.rows)) return null;
  const [bonds, positions, seen] = [new Map<number, BondRow>(), [] as Position[], new Set<string>()];
  for (const [i, { cic: code, issuer_country: country, income_yield, ...row }] of table.rows.entries()) {
    const [id, cic, currency] = [
      row.id ?? "",
      code?.toUpperCase() ?? "",
      row.currency?.toUpperCase() ?? closing.currency,
    ];
    const [market_value, book_value] = [row.market_value ?? 0, row.book_value ?? 0];
    if (seen.has(id))
      table.report(i, "id", { message: "The id is already used above.", remedy: "Give each line its own." });
    seen.add(id);
    const dated = row.term !== undefined || row.maturity_date !== undefined;
    const isNote = kindOfCode(cic)[0] === "5" && !accepted(keys).includes("structured");
    const first = isNote ? unplaced("structured") : placementOf(cic, dated);
    let placement = settled(first, market_value, currency !== closing.currency);
    if (placement.as === "bond" && !(dated && row.nominal && row.coupon !== undefined)) placement = unplaced("terms");
    if (placement.as === "cash" && book_value !== market_value)
      table.report(i, "book_value", { message: "Cash has one value.", remedy: "Give its market value here too." });
    else if (book_value < 0 && market_value >= 0)
      table.report(i, "book_value", { message: "It is negative, and the market value is not.", remedy: "Check both." });

    if (placement.as === "bond" || placement.as === "deposit") {
      const { id: _id, nominal: _nominal, coupon: _coupon, term: _term, maturity_date: _date, ...kept } = row;
      const terms = placement.as === "bond" ? row : { ...kept, id, ...overnight(market_value) };
      const byCode = row.spread_class
        ? {}
        : creditOf({ id, cic, currency, country, issuer: row.issuer }, closing.valuationDate);
      const silent = row.credit_step === undefined && row.rating === undefined;
      if (market_value > 0 || placement.as === "bond")
        bonds.set(i, { ...terms, ...(silent && { credit_step: "unrated" }), ...byCode });
      continue;
    }
    const issuer = row.issuer ?? undefined;
    const values = { market_value, book_value, income_yield: income_yield ?? 0 };
    positions.push({ id, cic, placement, currency, issuer, ...values, direct: true, place: table.placeOf(i, "cic") });
  }
  const source = bondTable(table, bonds);
  const floating = checkFeatures(source, closing, FEATURES, accepted(keys));
  readBondCredit(source, closing, ratings);
  return { bonds: withPlaces(bondLines(closing, KEY, source, keys, floating), source), positions };
}
