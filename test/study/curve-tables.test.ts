import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { curveCsv } from "../../shared/commands/curve/method.ts";
import { describeProblem } from "../../shared/errors.ts";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { parseCurve } from "../../shared/study/curve/published.ts";
import { problemsOf, readChanged } from "../support/study.ts";
import { termStructures, workbook } from "../support/study-workbook.ts";

const parse = (content, options = {}, file = "curve") => parseCurve(Buffer.from(content), file, options);
const rows = (count, write) => Array.from({ length: count }, (_, i) => write(i + 1)).join("\n");
const PLAIN = `maturity,rate\n${rows(60, (year) => `${year},0.02`)}`;
/** Fund C is valued on 2024-12-31. */
async function study(content, keys = {}, file = "z.csv", more = {}) {
  const { snapshot, warnings } = await readChanged({ curve: { file, ...keys }, ...more }, { [file]: content });
  return { curve: snapshot.curve, warnings: warnings.map(describeProblem) };
}
const refusal = async (reading) => (await problemsOf(reading)).map(describeProblem).join("\n");

describe("a sheet's XML", () => {
  const cellsOf = (xml) => {
    const zip = zipSync({ ...unzipSync(workbook({ S: {} })), "xl/worksheets/s0.xml": strToU8(xml) });
    return Object.fromEntries(openWorkbook(openZip(zip, "w"), "w").sheet("S"));
  };
  const sheet = (cells, after = "") =>
    `<worksheet><sheetData><row r="1">${cells}</row></sheetData>${after}</worksheet>`;
  const ONE = '<c r="A1"><v>1</v></c>';

  test.each([
    [
      "a drop-down list after a blank cell",
      sheet(`${ONE}<c r="B1" s="1"/>`, "<extLst><xm:f>L!A1:A3</xm:f></extLst>"),
      {},
    ],
    ["a cell in a comment", sheet(`${ONE}<!-- <c r="B1"><v>2</v></c> -->`), {}],
    ["> in an attribute", sheet(`${ONE}<c x="a>b" r="C1"><v>2</v></c>`), { C1: 2 }],
    [
      "CDATA and references",
      sheet(`${ONE}<c t="inlineStr"><is><t><![CDATA[<a>]]>&amp;&#x1F600;</t></is></c>`),
      { B1: "<a>&😀" },
    ],
    [
      "a phonetic guide",
      sheet(`${ONE}<c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>`),
      { B1: "ab" },
    ],
    ["a text of many pieces", sheet(`${ONE}<c t="str"><v>${"é".repeat(99_999)}</v></c>`), { B1: "é".repeat(99_999) }],
  ])("may hold %s", (_, xml, others) => expect(cellsOf(xml)).toEqual({ A1: 1, ...others }));

  test("is refused if it is cut short", () => {
    expect(() => cellsOf(`<worksheet><sheetData><row>${ONE}`)).toThrow(/damaged/);
  });

  test("is refused if its packed bytes do not match their CRC", () => {
    const zip = Buffer.from(zipSync({ a: strToU8(PLAIN) }));
    zip[14] ^= 1;
    zip[zip.indexOf("PK\x01\x02") + 16] ^= 1;
    expect(openZip(zip, "w").get("a")).toThrow(/damaged/);
  });
});

describe("a curve's table", () => {
  const monthly = rows(24, (month) => `${month},${(200 + month) / 1e4},0.05`);
  test.each([
    ["months, by country", `Month,Euro,France\n${monthly}`, {}],
    ["months in a unit", `Term (months),rate,x\n${monthly}`, {}],
    ["months in a title", `Maturities in months\n\nmaturity,rate,x\n${monthly}`, {}],
    ["months that only the option states", `maturity,rate,x\n${monthly}`, { unit: "months" }],
    ["tenors", "tenor,rate\n1W,0.01\n6M,0.01\n12M,0.0212\n2Y,0.0224", {}],
    [
      "its own names and a year 0",
      "t,zero_spot\n0,0\n1,0.0212\n2,0.0224",
      { columns: { maturity: "t", rate: "zero_spot" } },
    ],
    ["no header", "1;9;2,12\n2;9;2,24", { columns: { rate: "#3" }, unit: "percent" }],
    ["a unit in its header", "maturity,rate (%)\n1,2.12\n2,2.24", {}],
    ["several curves", "ccy,maturity,rate\nEUR,1,212\nUSD,1,400\nEUR,2,224", { where: { ccy: "EUR" }, unit: "bp" }],
  ])("may have %s", async (_, content, options) => {
    expect((await parse(content, options)).rates).toEqual([0.0212, 0.0224]);
  });

  test("of a workbook is asked for by sheet and column", async () => {
    const book = workbook({
      Rates: { B1: "Base", C1: "Up", A2: 1, B2: 0.021, C2: 0.031, A3: 2, B3: 0.022, C3: 0.032 },
      Shocks: { A1: "Government", B1: "Country", C1: "1Y", A2: "Up", B2: "France", C2: 110.5 },
    });
    await expect(parse(book)).rejects.toThrow(/Set sheet to one of: Rates, Shocks/);
    await expect(parse(book, { sheet: "Rates" })).rejects.toThrow(/"Base", "Up".*--rate/);
    expect((await parse(book, { sheet: "Rates", columns: { rate: "Base" } })).rates).toEqual([0.021, 0.022]);
  });

  test("takes a mapping in a study, as liquid rates do", async () => {
    const keys = { columns: { maturity: { position: 1, unit: "months" }, rate: { column: "z", unit: "percent" } } };
    const finished = await study(`t,z\n0,0\n${rows(60, (year) => `${12 * year},2.1`)}`, keys);
    expect(finished).toEqual({ curve: { rates: Array(60).fill(0.021) }, warnings: [] });
    const extrapolation = { method: "smith-wilson", ufr: 0.033, llp: 5 };
    const built = await study("t,z\n12,2.1\n60,2.5", { ...keys, extrapolation });
    expect([built.curve.rates[0], built.curve.rates[4]]).toEqual([
      expect.closeTo(0.021, 10),
      expect.closeTo(0.025, 10),
    ]);
  });

  test("in another compounding is refused until the study says so, and then converted", async () => {
    const content = `Zero rates, continuously compounded\n${PLAIN}`;
    expect(await refusal(study(content))).toMatch(/Give compounding: continuous/);
    const { curve, warnings } = await study(content, { compounding: "continuous" });
    expect([curve.rates[0], warnings]).toEqual([expect.closeTo(0.02020134, 8), []]);
    expect((await parse(PLAIN, { compounding: "semi-annual" })).rates[0]).toBeCloseTo(0.0201, 12);
  });

  test.each([
    [`# As of 30/09/2024\n${PLAIN}`, "z.csv", /says 2024-09-30, but the valuation date is 2024-12-31/],
    [`Courbe de juin 2024\n${PLAIN}`, "z.csv", /says 2024-06/],
    [PLAIN, "curve_20231231.csv", /says 2023-12-31/],
    [PLAIN, "curve-2024Q3.csv", /says 2024-09/],
    [PLAIN, "usd.csv", /says USD, but the study is in EUR/],
    [`Forward rates\n${PLAIN}`, "z.csv", /says forward rates/],
    [`maturity,rate,currency\n${rows(60, (year) => `${year},0.02,GBP`)}`, "z.csv", /is in GBP/],
    [`maturity,rate\n${rows(360, (month) => `${month},0.02`)}`, "z.csv", /unit: months/],
    [`maturity,rate\n${rows(60, (year) => `${year},0.000${200 + year}`)}`, "z.csv", /divided by 100/],
    [PLAIN.replace("\n9,0.02", "\n9,0.002"), "z.csv", /row 10.*9-year rate is 0.2%/],
    [PLAIN.replace("\n1,", "\n0,0.02\n1,"), "z.csv", /maturity 0 is left out/],
  ])("is questioned for what contradicts the study: %#", async (content, file, message) => {
    expect((await study(content, {}, file)).warnings).toEqual([expect.stringMatching(message)]);
  });

  test("is not questioned for a title and a name that agree with the study", async () => {
    const title = "EUR zero rates from swaps at 31 December 2024, under Regulation 2015/35";
    expect((await study(`${title}\n${PLAIN}`, {}, "eur_2024-12.csv")).warnings).toEqual([]);
  });
});

describe("the table that nestcap curve writes", () => {
  const saved = async (options, date = "2024-12-31") => curveCsv(await parse(termStructures({ date }), options));

  test.each([false, true])("gives a study the workbook's curve, with VA %s", async (volatilityAdjustment) => {
    const table = await saved({ volatilityAdjustment });
    const keys = { file: undefined, eiopa: "e.xlsx", volatility_adjustment: volatilityAdjustment };
    expect(await study(table)).toEqual(await study(termStructures(), keys, "e.xlsx"));
    expect(curveCsv(await parse(table))).toBe(table);
    const shock = { volatilityAdjustment, shock: "down" };
    expect((await parse(table, shock)).rates).toEqual((await parse(termStructures(), shock)).rates);
  });

  test("has two columns if the file said nothing more", async () => {
    expect(curveCsv(await parse(PLAIN))).toBe(`${PLAIN}\n`);
  });

  test.each([
    [{}, "2024-06-30", /dated 2024-06-30, but the valuation date is 2024-12-31/],
    [{ country: "CZ" }, "2024-12-31", /is in CZK/],
    [{ shock: "up" }, "2024-12-31", /already shocked up/],
  ])("warns a study of %j at %s", async (options, date, message) => {
    expect((await study(await saved(options, date))).warnings).toEqual([expect.stringMatching(message)]);
  });

  test("loses its basic rates once its rates are edited, or the study states the VA", async () => {
    const table = await saved({ volatilityAdjustment: true });
    const edited = await study(table.replaceAll(",0.0207,", ",0.03,"));
    expect(edited).toEqual({
      curve: { rates: Array(150).fill(0.03) },
      warnings: [expect.stringMatching(/not basic_rate plus va/)],
    });
    const stated = await study(table, {}, "z.csv", { "standard_formula.curve.volatility_adjustment": 0.0007 });
    expect(stated).toEqual({ curve: { rates: Array(150).fill(0.0207) }, warnings: [] });
  });
});
