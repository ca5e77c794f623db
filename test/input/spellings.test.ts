import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readDate } from "../../shared/io/dates.ts";
import { spell } from "../../shared/io/numbers.ts";
import { periodReader } from "../../shared/io/tables/date-cells.ts";
import { BONDS, bondsOf, refusal, sheetOf, warningsOf, withBonds } from "../portfolios/support.ts";
import { edits, expectSoundOrRefused, mistype } from "../support/fuzz.ts";
import { workbook } from "../support/study-workbook.ts";

describe("a date", () => {
  test.each([
    "20250314",
    "2025/3/14",
    "14.03.2025",
    "14. 3. 2025",
    "3/14/2025 12:00:00 AM",
    "2025-03-14T17:30:00",
    "2025-03-14T00:00:00+01:00",
    "14MAR2025",
    "14MAR2025:00:00:00",
    "14-Mrz-2025",
    "Freitag, 14. März 2025",
    "vendredi 14 mars 2025",
    "Friday, March 14th, 2025",
    "2025-Mar-14",
  ])("may be spelt %s", (text) => expect(readDate(text)).toBe("2025-03-14"));

  test.each([
    ["03/04/2025", /ambiguous/],
    ["14/03/25", /century/],
    ["45730", /count of days/],
    ["2025-03-13T23:00:00Z", /not a date/],
    ["14 jui 2025", /not a date/],
    ["29/02/2025", /not a date/],
  ])("is refused as %s", (text, cause) => expect(readDate(text).message).toMatch(cause));

  test.each([
    "2024-06",
    "2024M06",
    "06/2024",
    "6.2024",
    "juin 2024",
    "Jun-2024",
    "2024-Q2",
    "2024Q2",
    "T2 2024",
    "30 juin 2024",
  ])("of a series may be %s", (text) => expect(periodReader([], {}, {}, "last")(text)).toBe("2024-06-30"));
});

test.each([
  ["1 234,50 EUR", 1234.5],
  ["1.234,50-", -1234.5],
  ["(1 234,50) €", -1234.5],
  ["- 1 234,50", -1234.5],
  ["-   €", 0],
  ["-", undefined],
  ["-1-", undefined],
])("with a decimal comma, %s is %s", (text, value) => expect(spell(text).comma).toBe(value));

describe("a text table", () => {
  test("may wrap a name of its header", async () => {
    expect(await bondsOf('"Book\nvalue";id;nominal;coupon;term\n99;A;100;0;5')).toMatchObject([{ book_value: 99 }]);
  });

  test("warns of a note under it, and refuses a row with another separator", async () => {
    expect(await warningsOf(withBonds(`${BONDS}\nA,100,0,5,100\nSource: ledger`))).toEqual([
      expect.stringMatching(/row 3: .* a note/),
    ]);
    expect(await refusal(withBonds(`${BONDS}\nA,100,0,5,100\nOAT 2030;100;0;5;100`))).toEqual([
      expect.stringMatching(/row 3: .* single cell/),
    ]);
  });

  test("has one issuer, however its lines spell it", async () => {
    const names = ["État français", "ETAT FRANÇAIS", "État\u00a0français".normalize("NFD")];
    const bonds = await bondsOf([`${BONDS},issuer`, ...names.map((name, i) => `B${i},100,0,5,100,${name}`)].join("\n"));
    expect(bonds.map(({ issuer }) => issuer)).toEqual(Array(3).fill(names[0]));
  });

  test("keeps its UTF-8 when a line in a code page is added", async () => {
    const table = Buffer.concat([Buffer.from(`${BONDS}\nÉté,1,0,5,1\n`), Buffer.from("Noël,1,0,5,1", "latin1")]);
    expect((await bondsOf(table)).map(({ id }) => id)).toEqual(["Été", "Noël"]);
  });
});

describe("a workbook", () => {
  const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
  const HEADER = `<row>${["id", "nominal", "coupon", "maturity_date", "book_value", "market_value"].map(text).join("")}</row>`;
  const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/><numFmt numFmtId="165" formatCode="#,##0&quot; days %&quot;;[Red]0"/></numFmts>
    <cellStyleXfs><xf numFmtId="10"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`;
  const row = (last) =>
    `<row>${text("A &amp; B")}<c s="3"><v>100</v></c><c s="1"><v>3.125E-2</v></c><c s="2"><v>47848</v></c><c><v>100.00000000000001</v></c>${last}</row>`;
  const parts = unzipSync(workbook({ Bonds: {} }));
  const book = (xml) => zipSync({ ...parts, "xl/styles.xml": strToU8(STYLES), "xl/worksheets/s0.xml": strToU8(xml) });

  test.each([{}, { columns: { coupon: { column: "coupon", unit: "percent" } } }])(
    "is read as it shows, under %j",
    async (keys) => {
      expect(await bondsOf(book(HEADER + row("<c><f>1+98</f><v>99</v></c>")), keys)).toEqual([
        { id: "A & B", nominal: 100, coupon: 0.03125, term: 5, book_value: 100, market_value: 99 },
      ]);
    },
  );

  test.each([
    ["<c><f>1+98</f></c>", /formula without a stored value/],
    ['<c t="e"><v>#REF!</v></c>', /#REF!/],
    ['<c s="2"><v>47848</v></c>', /"2030-12-31" is not a number/],
  ])("is refused for %s", async (cell, message) => {
    expect(await refusal(withBonds(book(HEADER + row(cell))))).toEqual([expect.stringMatching(message)]);
  });

  test("must be told which of two like sheets to read", async () => {
    const [bond, header] = [["A", 100, 0, 5, 100], BONDS.split(",")];
    const two = workbook({ 2024: sheetOf([header, bond]), 2025: sheetOf([[...header, "issuer"], bond]) });
    expect(await refusal(withBonds(two))).toEqual([expect.stringMatching(/Set sheet to one of: 2024, 2025/)]);
  });

  test("whose XML is mistyped is sound or refused", async () => {
    const holds = (changes) => expectSoundOrRefused(withBonds(book(mistype(HEADER + row(""), changes))));
    await fc.assert(fc.asyncProperty(edits, holds), { seed: 20251231, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
  });
});
