import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { workbook } from "../support/study-workbook.ts";
import {
  BONDS,
  bondsOf,
  POINTS,
  pointsOf,
  refusal,
  sheetOf,
  warningsOf,
  withBonds,
  withEquity,
  withPoints,
} from "./support.ts";

const HEADER = ["Code", "Quantité", "Pair", "Taux", "Échéance", "Cours", "VNC k€", "Type"];
const EXTRACT = `${HEADER.join(";")}\nA;2 000;500;3,9;31/12/2030;98,125;1 001,5;État`;
const columns = {
  id: "code",
  nominal: ["Quantite", "Pair"],
  coupon: { column: "Taux", unit: "percent" },
  maturity_date: "Échéance",
  market_value: { column: "Cours", unit: "percent_of_par" },
  book_value: { column: "VNC k€", unit: "thousands" },
  credit_step: { column: "Type", values: { État: "government", Privé: 3 } },
  frequency: { constant: 2 },
};
const BOND = {
  id: "A",
  nominal: 1e6,
  coupon: 0.039,
  term: 5,
  frequency: 2,
  market_value: 981250,
  book_value: 1001500,
  credit_step: "government",
};

describe("a mapping reads the same bond", () => {
  // 47,848 days after 30 December 1899, and 1,462 fewer after 1 January 1904.
  const book = (days) =>
    workbook({
      Notes: { A1: "x" },
      Obligations: sheetOf([["Inventaire"], [], HEADER, ["A", 2000, 500, 3.9, days, 98.125, 1001.5, "État"]]),
    });
  const parts = unzipSync(book(47848 - 1462));
  const settings = Buffer.from(parts["xl/workbook.xml"]).toString().replace("<sheets>", '<workbookPr date1904="1"/>$&');

  test.each([
    ["from French Excel", EXTRACT, {}],
    ["with a percent sign in a column of percent", EXTRACT.replace("3,9", "3,9 %"), {}],
    ["with a code in capitals", EXTRACT.replace("État", "ETAT"), {}],
    ["from a workbook's sheet", book(47848), { sheet: "obligations" }],
    [
      "from a workbook that counts days from 1904",
      zipSync({ ...parts, "xl/workbook.xml": strToU8(settings) }),
      { sheet: "Obligations" },
    ],
  ])("%s", async (_, table, keys) => {
    const { snapshot, warnings } = await withBonds(table, { columns, ...keys });
    expect(snapshot.assets.bonds).toStrictEqual([BOND]);
    expect(warnings).toEqual([]);
  });

  test("and names the sheet, row and column of a fault", async () => {
    expect(await refusal(withBonds(book(2030), { columns, sheet: "Obligations" }))).toEqual([
      'table, sheet Obligations, row 4, column Échéance: "2030" is not a date. Write it as YYYY-MM-DD.',
    ]);
  });
});

describe("a mapping", () => {
  test("leaves the fields that it does not name to their own columns, even one that is also a factor", async () => {
    const table = `${POINTS.replace("reserve", "mean")}\nA,4,50,2,250,0,6,0.02`;
    const mapping = { reserve: ["policies", "mean"], loading: { column: "loading", unit: "per_mille" } };
    expect(await pointsOf(table, { columns: mapping })).toMatchObject([{ policies: 4, reserve: 1000, loading: 0.006 }]);
  });

  test("fills empty cells only where it is told to", async () => {
    const table = `${BONDS},issuer\nA,1,,5,1,`;
    const [bond] = await bondsOf(table, { columns: { coupon: { column: "coupon", if_empty: "1%" } } });
    expect(bond).toStrictEqual({ id: "A", nominal: 1, coupon: 0.01, term: 5, book_value: 1 });
    expect(await refusal(withBonds(table))).toEqual([expect.stringMatching(/column coupon: The value is missing/)]);
  });

  test("keeps the sign of a rating, and takes no code from an object's prototype", async () => {
    const mapping = { columns: { credit_step: { column: "note", values: { BBB: 3 } } } };
    const problems = await refusal(
      withBonds(`${BONDS},note\nA,1,0,5,1,BBB-\nB,1,0,5,1,constructor\nC,1,0,5,1,__proto__`, mapping),
    );
    expect(problems).toEqual(Array(3).fill(expect.stringMatching(/column note: .* is not a listed code.*has: BBB\.$/)));
  });

  test("settles a date's order from the table, else from the study, and otherwise refuses it", async () => {
    const table = (...dates) =>
      [BONDS.replace("term", "maturity_date"), ...dates.map((date, i) => `B${i},1,0,${date},1`)].join("\n");
    const months = async (...given) => Math.round(12 * (await bondsOf(...given))[0].term);
    expect(await months(table("01/07/2026", "31/01/2030"))).toBe(6);
    expect(await months(table("01/07/2026", "01/31/2030"))).toBe(0);
    expect(await months(table("01/07/2026"), {}, { "tables.date_order": "day-first" })).toBe(6);
    expect(await refusal(withBonds(table("01/07/2026")))).toEqual([
      expect.stringMatching(/ambiguous.*tables.date_order/),
    ]);
  });

  test("does not let a workbook's own numbers settle 1,234 typed as text", async () => {
    const book = workbook({ Bonds: sheetOf([BONDS.split(","), ["A", "1,234", 0.035, 5, 1.25]]) });
    expect(await refusal(withBonds(book))).toEqual([expect.stringMatching(/column nominal: "1,234" is ambiguous/)]);
  });

  test("warns of decimals that are read as percent", async () => {
    const readContext = withBonds(`${BONDS}\nA,1,0.039,5,1`, {
      columns: { coupon: { column: "coupon", unit: "percent" } },
    });
    expect(await warningsOf(readContext)).toEqual([expect.stringMatching(/column coupon: .*under 0.1%/)]);
  });

  test.each([
    ["a field that does not exist", { cupon: "Taux" }, /columns.cupon: .*Did you mean coupon\?/],
    ["a column that does not exist", { id: "Codes" }, /columns.id: table has no column "Codes". Did you mean Code\?/],
    [
      "both a column and a constant",
      { id: { column: "Code", constant: "A" } },
      /columns.id: The field needs one source/,
    ],
    [
      "a unit that does not suit",
      { nominal: { column: "Pair", unit: "percent" } },
      /nominal cannot be in percent.*thousands, millions/,
    ],
    ["a constant out of range", { coupon: { constant: 3.9 } }, /columns.coupon.constant: 3.9 means 390%/],
    [
      "a listed value out of range",
      { credit_step: { column: "Type", values: { État: 9 } } },
      /values.État: 9 is out of range/,
    ],
    ["a percent with no unit", { coupon: "Taux" }, /row 2, column Taux: 3.9 means 390%.*unit: percent/],
    ["a product out of range", { coupon: ["Taux", "Pair"] }, /column Taux & Pair: "3,9" × "500" gives 1950/],
    ["a word that it was not told of", { credit_step: "Type" }, /column Type: "État" is not known.*values/],
    ["a term beside a maturity date", { term: { constant: 5 } }, /maturity_date and term say the same thing/],
  ])("is refused for %s", async (_, change, words) => {
    expect(await refusal(withBonds(EXTRACT, { columns: { ...columns, ...change } }))).toEqual([
      expect.stringMatching(words),
    ]);
  });

  test("lists the faults of every row and column at once, under the file's own names", async () => {
    const table = `${EXTRACT}\nA;x;500;3,9;30/06/2025;98;1;Autre`;
    const places = (await refusal(withBonds(table, { columns }))).map((line) => line.split(":")[0]);
    expect(places.sort()).toEqual(
      ["Code", "Quantité & Pair", "Type", "Échéance"].map((name) => `table, row 3, column ${name}`),
    );
  });
});

describe("what is not read is reported:", () => {
  const table = "classe,market_value,book_value,label,isin\nA,10,8,x,1\nI,20,15,y,2\nPE,5,5,z,3\nTotal,35,28,,";
  const property = { file: "table", where: { classe: "I" } };

  test("the columns and rows that no table of the study takes from a file", async () => {
    const readContext = withEquity(
      table,
      { where: { classe: "a" }, unread: ["label"] },
      { "assets.property": property },
    );
    expect(await warningsOf(readContext)).toEqual([
      expect.stringMatching(/^table, row 1, column isin: The column is not read/),
      expect.stringMatching(/^table: 2 rows are left out by where \(4, 5\), in which classe is "PE", "Total"/),
    ]);
    expect((await readContext).snapshot.assets).toMatchObject({
      equity: { market_value: 10 },
      property: { market_value: 20 },
    });
  });

  test("a filter that keeps nothing, as an error", async () => {
    expect(await refusal(withEquity(table, { where: { classe: "Actions" } }))).toEqual([
      expect.stringMatching(/assets.equity.where: No row of table is kept.*classe: "A"/),
    ]);
  });

  test("a misspelt optional column, with its right name", async () => {
    expect(await warningsOf(withBonds(`${BONDS},market_valeu\nA,1,0,5,1,1`))).toEqual([
      expect.stringContaining("Did you mean market_value?"),
    ]);
  });

  test("a sex that no mortality table uses", async () => {
    expect(await warningsOf(withPoints(`${POINTS},sex\nA,1,50,0,0,0,0,0,female`))).toEqual([
      expect.stringMatching(/column sex: No mortality table in use is by sex/),
    ]);
  });

  test("bonds in another currency than the study's", async () => {
    const bonds = `${BONDS},currency\nA,1,0,5,1,usd\nB,1,0,5,1,EUR\nC,1,0,5,1,USD`;
    expect(await warningsOf(withBonds(bonds))).toEqual([
      expect.stringMatching(/row 2, column currency: 2 lines are in USD/),
    ]);
    expect(await warningsOf(withBonds(bonds, {}, { "standard_formula.currency": "USD" }))).toEqual([
      expect.stringMatching(/row 3.* is in EUR/),
    ]);
  });
});
